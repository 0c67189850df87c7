// Positions as rays from the centre of a sphere. A position is rounded once, to its ray, and all that follows is exact.

import { orient3d } from 'robust-predicates';
import type { Coordinates } from '../points.ts';
import { RADIANS } from './angles.ts';

/** x, y and z of each ray in turn. The *offset* of a ray is the index of its x. */
export type Rays = Float64Array;

/**
 * A ray is (cos lon, sin lon, tan lat) and not a unit vector, so that the points of one meridian lie exactly in one
 * plane, as do those of the equator. `spare` leaves room for more rays at the end.
 */
export function toRays(positions: Coordinates, spare = 0): Rays {
  const rays = new Float64Array(1.5 * positions.length + 3 * spare);
  for (let i = 0, at = 0; i < positions.length; i += 2, at += 3) writeRay(positions[i], positions[i + 1], rays, at);
  return rays;
}

export function writeRay(lon: number, lat: number, rays: Rays, at: number): void {
  if (Math.abs(lat) === 90) {
    rays[at] = rays[at + 1] = 0;
    rays[at + 2] = Math.sign(lat);
    return;
  }
  // Whole quarter turns are taken off exactly, so that opposite meridians get opposite rays.
  const quarters = Math.round(lon / 90);
  const rest = flushed(lon - 90 * quarters) * RADIANS;
  const cos = quarters & 2 ? -Math.cos(rest) : Math.cos(rest);
  const sin = quarters & 2 ? -Math.sin(rest) : Math.sin(rest);
  rays[at] = quarters & 1 ? -sin : cos;
  rays[at + 1] = quarters & 1 ? cos : sin;
  rays[at + 2] = Math.tan(flushed(lat) * RADIANS);
}

/** Keeps the products in {@link turn} clear of underflow. */
function flushed(degrees: number): number {
  return Math.abs(degrees) < 1e-50 ? 0 : degrees;
}

/** Positive if c is left of the great circle from a to b, seen from outside, and 0 if it is on it. The sign is exact. */
export function turn(rays: Rays, a: number, b: number, c: number): number {
  // With a as the last point, the rounding is relative to the small differences between neighbouring rays.
  // biome-ignore format: one point on each line
  return orient3d(
    rays[c], rays[c + 1], rays[c + 2],
    rays[b], rays[b + 1], rays[b + 2],
    0, 0, 0,
    rays[a], rays[a + 1], rays[a + 2],
  );
}

export function sameRay(rays: Rays, a: number, b: number): boolean {
  return rays[a] === rays[b] && rays[a + 1] === rays[b + 1] && rays[a + 2] === rays[b + 2];
}
