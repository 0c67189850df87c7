import { createEngine } from '../algorithms/engine.ts';
import { locateVertices } from '../geometry/plane/locate.ts';
import { merge } from '../geometry/plane/merge.ts';
import { orient } from '../geometry/plane/orientation.ts';
import {
  type Coordinates,
  EMPTY,
  type Hull,
  type Point,
  type PointLike,
  precedes,
  toCoordinates,
  toPoints,
} from '../geometry/points.ts';
import { compass } from './filter/extremes.ts';
import { sieve } from './filter/sieve.ts';
import type { HullOptions } from './options.ts';

/**
 * The corners of the hull, counter-clockwise from the least in x (then y), with no repeated or collinear point.
 *
 * @example
 * convexHull([[0, 0], [4, 0], [1, 1], [0, 3]]); // [[0, 0], [4, 0], [0, 3]]
 *
 * @throws RangeError that names the index of a point that is not two numbers within ±1e150.
 */
export function convexHull(points: Iterable<PointLike>, options: HullOptions = {}): Point[] {
  return toPoints(filteredHull(toCoordinates(points), options).hull);
}

/**
 * The indices of the hull's corners among points laid out as x₀, y₀, x₁, y₁, … Of equal points it names the first.
 * The input is left as it was.
 *
 * @example
 * hullIndices(new Float64Array([0, 0, 4, 0, 1, 1, 0, 3])); // Uint32Array [0, 1, 3]
 *
 * @throws RangeError that names the index of a point out of range.
 */
export function hullIndices(coordinates: ArrayLike<number>, options: HullOptions = {}): Uint32Array {
  if (coordinates.length % 2 !== 0) {
    throw new RangeError(`got ${coordinates.length} coordinates; expected an x and a y for each point`);
  }
  const points =
    coordinates instanceof Float64Array
      ? coordinates
      : Float64Array.from(coordinates, (value) => (typeof value === 'number' ? value : Number.NaN));
  const { hull, survivors } = filteredHull(points, options);
  return locateVertices(hull, points, survivors);
}

/**
 * The hull of several hulls. Each merge takes linear time. A list of points that is not a hull is made one first.
 *
 * @example
 * mergeHulls([[0, 0], [4, 0], [0, 3]], [[4, 3]]); // [[0, 0], [4, 0], [4, 3], [0, 3]]
 */
export function mergeHulls(...hulls: Iterable<PointLike>[]): Point[] {
  return toPoints(hulls.reduce<Hull>((all, points) => merge(all, asHull(toCoordinates(points))), EMPTY));
}

/** The points themselves if they are a hull already, which takes one pass to see, and otherwise their hull. */
export function asHull(points: Coordinates): Hull {
  return isHull(points) ? points : filteredHull(points, {}).hull;
}

function filteredHull(points: Coordinates, options: HullOptions): { hull: Hull; survivors: Uint32Array } {
  return sieve(points, createEngine(options), compass(options));
}

/** A ring is a hull if it turns left at every vertex, and goes up the order of points once and then down. */
function isHull(ring: Coordinates): boolean {
  if (ring.length <= 2) return true;
  let descending = false;
  for (let a = 0; a < ring.length; a += 2) {
    const b = (a + 2) % ring.length;
    const c = (a + 4) % ring.length;
    const ascends = precedes(ring[a], ring[a + 1], ring[b], ring[b + 1]);
    if (ascends ? descending : a === 0) return false;
    descending = !ascends;
    if (a !== c && orient(ring[a], ring[a + 1], ring[b], ring[b + 1], ring[c], ring[c + 1]) <= 0) return false;
  }
  return true;
}
