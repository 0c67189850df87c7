import type { Engine } from '../algorithms/engine.ts';
import { createEngine } from '../algorithms/engine.ts';
import type { PositionLike } from '../geometry/globe/positions.ts';
import { toPositions, WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import type { Coordinates, Hull } from '../geometry/points.ts';
import { asList, type Point, type PointLike, toCoordinates, toPoints } from '../geometry/points.ts';
import { HullContext } from './context.ts';
import { GLOBE } from './globe.ts';
import { intersect } from './intersect.ts';
import { hullOfList } from './list-hull.ts';
import type { HullOptions } from './options.ts';
import { asHull, filteredHull } from './plane-hull.ts';
import { RunningHull } from './running-hull.ts';
import { PLANE } from './surface.ts';

/** Where the points of a function lie. */
export interface SurfaceOption {
  /** Points are longitudes and latitudes, and edges are great circles. */
  geo?: boolean;
}

/**
 * The corners of the hull, counter-clockwise from the least in x (then y), with no repeated or collinear point.
 *
 * @example
 * convexHull([[0, 0], [4, 0], [1, 1], [0, 3]]); // [[0, 0], [4, 0], [0, 3]]
 * convexHull([[179, 0], [-179, 0], [180, 1], [180, 2]], { geo: true }).length; // 3
 *
 * @throws RangeError that names the index of a point out of range, and for positions that fit no hemisphere.
 */
export function convexHull(points: Iterable<PositionLike>, options: HullOptions & { geo: true }): Point[];
export function convexHull(points: Iterable<PointLike>, options?: HullOptions & SurfaceOption): Point[];
export function convexHull(points: Iterable<PositionLike>, options?: HullOptions & SurfaceOption): Point[] {
  if (options?.geo) return toPoints(hullOnGlobe(toPositions(points), options));
  return hullOfList(asList(points) as PointLike[], options);
}

export function hullOnGlobe(positions: Coordinates, options: HullOptions): Hull {
  const all = runningHullOn(true, options);
  all.addAll(positions, 0, positions.length);
  return cornersIn(all);
}

function runningHullOn(geo: boolean | undefined, options: HullOptions): RunningHull {
  const context = new HullContext({ ...options, maxVertices: undefined });
  context.useSurface(geo);
  return new RunningHull(context);
}

/** No corners would pass for no points. */
function cornersIn({ hull }: RunningHull): Hull {
  if (hull !== WHOLE_GLOBE) return hull;
  throw new RangeError(
    'the positions fit no hemisphere, so their hull is the whole globe; split them, or use an Envelope',
  );
}

/**
 * The indices of the hull's corners among points laid out as x₀, y₀, x₁, y₁, … Of equal points it names the first.
 * The input is left as it was.
 *
 * @example
 * hullIndices(new Float64Array([0, 0, 4, 0, 1, 1, 0, 3])); // Uint32Array.of(0, 1, 3)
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
 * A last argument `{ geo: true }` puts them on the globe.
 *
 * @example
 * mergeHulls([[0, 0], [4, 0], [0, 3]], [[4, 3]]); // [[0, 0], [4, 0], [4, 3], [0, 3]]
 */
export function mergeHulls(...hullsAndOptions: [...Iterable<PositionLike>[], SurfaceOption]): Point[];
export function mergeHulls(...hulls: Iterable<PointLike>[]): Point[];
export function mergeHulls(...given: (Iterable<PositionLike> | SurfaceOption)[]): Point[] {
  const last = given.at(-1);
  const hasOptions = typeof last === 'object' && last !== null && !(Symbol.iterator in last);
  const { geo } = hasOptions ? last : {};
  const all = runningHullOn(geo, {});
  for (const points of (hasOptions ? given.slice(0, -1) : given) as Iterable<PointLike>[]) {
    if (geo) {
      const positions = toPositions(points);
      all.addAll(positions, 0, positions.length);
    } else all.absorb(asHull(toCoordinates(points)));
  }
  return toPoints(cornersIn(all));
}

/**
 * What two hulls share, in linear time. Hulls that only touch share one or two corners, and hulls apart share none. A list of
 * points that is not a hull is made one first.
 *
 * @example
 * intersectHulls([[0, 0], [4, 0], [4, 4], [0, 4]], [[2, 2], [10, 2], [2, 10]]); // [[2, 2], [4, 2], [4, 4], [2, 4]]
 */
export function intersectHulls(a: Iterable<PositionLike>, b: Iterable<PositionLike>, options: { geo: true }): Point[];
export function intersectHulls(a: Iterable<PointLike>, b: Iterable<PointLike>, options?: SurfaceOption): Point[];
export function intersectHulls(
  a: Iterable<PositionLike>,
  b: Iterable<PositionLike>,
  { geo }: SurfaceOption = {},
): Point[] {
  const hullOf = (points: Iterable<PositionLike>): Hull =>
    geo ? hullOnGlobe(toPositions(points), {}) : asHull(toCoordinates(points as Iterable<PointLike>));
  // Only a repair needs an engine, and seeding one costs more than a small intersection.
  const engine: Engine = (points) => createEngine()(points);
  return toPoints(intersect(hullOf(a), hullOf(b), geo ? GLOBE : PLANE, engine));
}
