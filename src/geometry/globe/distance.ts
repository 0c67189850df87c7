import { type Hull, type Point, toPoints } from '../points.ts';
import { RADIANS } from './angles.ts';
import { geodesic, LONGEST_RADIAN } from './geodesy.ts';
import { WHOLE_GLOBE } from './positions.ts';
import { type Rays, sameRay, toRays, turn, writeRay } from './rays.ts';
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
  writeRay(lon, lat, rays, point);

  const target = toVector([lon, lat]);
  let nearest: Vector | undefined;
  for (let i = 0; i < vertices.length; i++) {
    const next = (i + 1) % vertices.length;
    if (sameRay(rays, 3 * i, point)) return 0;
    if (vertices.length > 2 && turn(rays, 3 * i, 3 * next, point) >= 0) continue;
    const found = nearestOnEdge(vertices[i], vertices[next], target);
    if (!nearest || squaredChord(found, target) < squaredChord(nearest, target)) nearest = found;
  }
  return nearest ? metresFrom(nearest, [lon, lat]) : 0;
}

/** Metres from a position to the nearest point of the great circles that join some others. */
export function metresToPath(path: readonly Point[], position: Point): number {
  const target = toVector(position);
  const vertices = path.map(toVector);
  const onEdges = vertices.slice(1).map((vertex, i) => nearestOnEdge(vertices[i], vertex, target));
  const nearest = onEdges.reduce((a, b) => (squaredChord(b, target) < squaredChord(a, target) ? b : a));
  return metresFrom(nearest, position);
}

function metresFrom(nearest: Vector, position: Point): number {
  const metres = geodesic(toPosition(nearest), position);
  return metres > ROUNDING ? metres : 0;
}

export function nearestOnEdge(a: Vector, b: Vector, target: Vector): Vector {
  const pole = unit(normal(a, b));
  if (dot(normal(a, target), pole) > 0 && dot(normal(target, b), pole) > 0) {
    return unit(plus(target, pole, -dot(plus(target, a, -1), pole)));
  }
  return squaredChord(a, target) <= squaredChord(b, target) ? a : b;
}

/** True if two positions are at most so many metres apart. Most pairs of fixes pass without trigonometry. */
export function isWithin(a: Point, b: Point, metres: number): boolean {
  return mostMetresBetween(a, b) <= metres || geodesic(a, b) <= metres;
}

/** No less than the distance between two positions, and near it only if they are close and far from the poles. */
export function mostMetresBetween(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) * RADIANS * LONGEST_RADIAN;
}
