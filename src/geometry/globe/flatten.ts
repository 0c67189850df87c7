// Positions on a gnomonic chart, with a bound on the error. Great circles are straight there, so a turn on the chart is
// the turn of the rays wherever it is larger than that error can explain.

import type { Coordinates } from '../points.ts';
import { RADIANS, SMALL_ANGLE, smallSine, smallVersine } from './angles.ts';
import { toRays } from './rays.ts';
import { normal, toPosition, toVector, unit } from './vectors.ts';

/** In radians, about 13 nm. It is twice what the roundings of a ray and of its image on the chart can add up to. */
const ROUNDING = 2e-15;

/** The cosine of 87°. Farther from its middle, a chart stretches too much to tell neighbours apart. */
const LEAST_HEIGHT = 0.05;

/**
 * Writes the image of each position to `chart`, and gives how far a coordinate there may be from that of the exact image
 * of the position's ray. That is infinite if no chart was found that holds them all.
 */
export function flatten(positions: Coordinates, chart: Coordinates): number {
  return flattenNearby(positions, chart) ? ROUNDING : flattenWide(positions, chart);
}

/** A chart about the first position, from the differences in degrees. It fails if those are not all small. */
function flattenNearby(positions: Coordinates, chart: Coordinates): boolean {
  const firstLon = positions[0];
  const firstLat = positions[1];
  const firstSin = Math.sin(firstLat * RADIANS);
  const firstCos = Math.cos(firstLat * RADIANS);
  for (let i = 0; i < positions.length; i += 2) {
    const east = (positions[i] - firstLon) * RADIANS;
    const north = (positions[i + 1] - firstLat) * RADIANS;
    if (Math.abs(east) > SMALL_ANGLE || Math.abs(north) > SMALL_ANGLE) return false;
    const northSin = smallSine(north);
    const northCos = 1 - smallVersine(north);
    const parallel = firstCos * northCos - firstSin * northSin;
    const bend = parallel * smallVersine(east);
    const scale = 1 / (northCos - firstCos * bend);
    chart[i] = parallel * smallSine(east) * scale;
    chart[i + 1] = (northSin + firstSin * bend) * scale;
  }
  return true;
}

/** A chart about the middle of the box that holds the positions' unit vectors. */
function flattenWide(positions: Coordinates, chart: Coordinates): number {
  const rays = toRays(positions);
  const least = [1, 1, 1];
  const most = [-1, -1, -1];
  for (let i = 0; i < rays.length; i += 3) {
    const length = Math.sqrt(rays[i] ** 2 + rays[i + 1] ** 2 + rays[i + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) {
      rays[i + axis] /= length;
      least[axis] = Math.min(least[axis], rays[i + axis]);
      most[axis] = Math.max(most[axis], rays[i + axis]);
    }
  }
  const middle = unit([least[0] + most[0], least[1] + most[1], least[2] + most[2]]);
  const east = toVector([toPosition(middle)[0] + 90, 0]);
  const north = normal(middle, east);

  let lowest = 1;
  for (let i = 0, at = 0; i < rays.length; i += 3, at += 2) {
    const x = rays[i];
    const y = rays[i + 1];
    const z = rays[i + 2];
    const height = x * middle[0] + y * middle[1] + z * middle[2];
    lowest = Math.min(lowest, height);
    chart[at] = (x * east[0] + y * east[1] + z * east[2]) / height;
    chart[at + 1] = (x * north[0] + y * north[1] + z * north[2]) / height;
  }
  return lowest >= LEAST_HEIGHT ? ROUNDING / lowest ** 2 : Number.POSITIVE_INFINITY;
}
