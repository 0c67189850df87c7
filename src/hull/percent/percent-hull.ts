import { createRandom } from '../../base/random.ts';
import { type PositionLike, toPositions } from '../../geometry/globe/positions.ts';
import { type Point, type PointLike, toCoordinates, toPoints } from '../../geometry/points.ts';
import { hullOnGlobe, type SurfaceOption } from '../hulls.ts';
import type { HullOptions } from '../options.ts';
import { filteredHull } from '../plane-hull.ts';
import { NearestPoints } from './nearest.ts';
import { readPercents } from './percents.ts';

/**
 * The hull of the points that are nearest to their mean, such as an animal's 95% home range. It keeps those no farther than
 * the k-th nearest, where k = ⌊(n − 1) · percent ÷ 100⌋ + 1.
 *
 * @example
 * percentHull([[0, 0], [4, 0], [0, 3], [1, 1], [90, 90]], 80); // [[0, 0], [4, 0], [0, 3]]
 *
 * @throws RangeError for a percent or a point out of range, and for kept positions that fit no hemisphere.
 */
export function percentHull(
  points: Iterable<PositionLike>,
  percent: number,
  options: HullOptions & { geo: true },
): Point[];
export function percentHull(
  points: Iterable<PointLike>,
  percent: number,
  options?: HullOptions & SurfaceOption,
): Point[];
export function percentHull(
  points: Iterable<PositionLike>,
  percent: number,
  options: HullOptions & SurfaceOption = {},
): Point[] {
  const { geo = false, seed } = options;
  const all = geo ? toPositions(points) : toCoordinates(points as Iterable<PointLike>);
  const [kept] = new NearestPoints(createRandom(seed)).keep(all, readPercents([percent]), geo);
  return toPoints(geo ? hullOnGlobe(kept, options) : filteredHull(kept, options).hull());
}
