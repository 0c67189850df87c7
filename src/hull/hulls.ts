import { type Point, type PointLike, toCoordinates, toPoints } from '../geometry/points.ts';
import { HullContext } from './context.ts';
import type { HullOptions } from './options.ts';
import { asHull, filteredHull } from './plane-hull.ts';
import { RunningHull } from './running-hull.ts';

/**
 * The corners of the hull, counter-clockwise from the least in x (then y), with no repeated or collinear point.
 *
 * @example
 * convexHull([[0, 0], [4, 0], [1, 1], [0, 3]]); // [[0, 0], [4, 0], [0, 3]]
 *
 * @throws RangeError that names the index of a point that is not two numbers within ±1e150.
 */
export function convexHull(points: Iterable<PointLike>, options: HullOptions = {}): Point[] {
  return toPoints(filteredHull(toCoordinates(points), options).hull());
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
  return filteredHull(points, options).indices();
}

/**
 * The hull of several hulls. Two are merged in linear time. A list of points that is not a hull is made one first.
 *
 * @example
 * mergeHulls([[0, 0], [4, 0], [0, 3]], [[4, 3]]); // [[0, 0], [4, 0], [4, 3], [0, 3]]
 */
export function mergeHulls(...hulls: Iterable<PointLike>[]): Point[] {
  const all = new RunningHull(new HullContext({}));
  for (const points of hulls) all.absorb(asHull(toCoordinates(points)));
  return toPoints(all.hull);
}
