import { type Hull, type Point, toPoints } from '../points.ts';
import { geodesic, LONGEST_RADIAN } from './geodesy.ts';
import { RADIANS, WHOLE_GLOBE } from './positions.ts';
import { type Rays, sameRay, toRays, turn } from './rays.ts';
import { dot, normal, plus, squaredChord, toPosition, toVector, unit, type Vector } from './vectors.ts';

/** A point on an edge may come out so many metres from it. */
const ROUNDING = 1e-7;

/** A fence is asked about point after point. The rays have room for the point at their end. */
const prepared = new WeakMap<Hull, { rays: Rays; vertices: Vector[] }>();

/** Metres from a position to the nearest point of a hull: exactly 0 inside it, and infinite for an empty hull. */
export function metresOutside(hull: Hull, lon: number, lat: number): number {
  if (hull.length === 0) return hull === WHOLE_GLOBE ? 0 : Number.POSITIVE_INFINITY;
  const known = prepared.get(hull) ?? { rays: toRays(hull, 1), vertices: toPoints(hull).map(toVector) };
  prepared.set(hull, known);
  const { rays, vertices } = known;
  const point = rays.length - 3;
  rays.set(toRays(Float64Array.of(lon, lat)), point);

  const target = toVector([lon, lat]);
  let nearest: Vector | undefined;
  for (let i = 0; i < vertices.length; i++) {
    const next = (i + 1) % vertices.length;
    if (sameRay(rays, 3 * i, point)) return 0;
    if (vertices.length > 2 && turn(rays, 3 * i, 3 * next, point) >= 0) continue;
    const found = nearestOnEdge(vertices[i], vertices[next], target);
    if (!nearest || squaredChord(found, target) < squaredChord(nearest, target)) nearest = found;
  }
  const metres = nearest ? geodesic(toPosition(nearest), [lon, lat]) : 0;
  return metres > ROUNDING ? metres : 0;
}

function nearestOnEdge(a: Vector, b: Vector, target: Vector): Vector {
  const pole = unit(normal(a, b));
  if (dot(normal(a, target), pole) > 0 && dot(normal(target, b), pole) > 0) {
    return unit(plus(target, pole, -dot(plus(target, a, -1), pole)));
  }
  return squaredChord(a, target) <= squaredChord(b, target) ? a : b;
}

/** True if two positions are at most so many metres apart. Most pairs of fixes pass without trigonometry. */
export function isWithin(a: Point, b: Point, metres: number): boolean {
  const degrees = Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
  return degrees * RADIANS * LONGEST_RADIAN <= metres || geodesic(a, b) <= metres;
}
