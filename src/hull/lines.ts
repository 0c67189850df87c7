import { cutOf } from '../algorithms/ham-sandwich.ts';
import { type Trend, trendOf } from '../algorithms/slope.ts';
import { wholeNumber } from '../base/options.ts';
import { createRandom, type Seed } from '../base/random.ts';
import { type Point, type PointLike, toCoordinates } from '../geometry/points.ts';

/** The options of `selectSlope`. */
export interface SlopeOptions {
  /** From 1 for the least slope. Pairs with equal x have none. Default: the lower median. */
  rank?: number;
  /** Makes the random choices repeat. The result does not depend on it. */
  seed?: Seed;
}

export function checkRank({ rank }: SlopeOptions): number | undefined {
  return rank === undefined ? undefined : wholeNumber('rank', rank, 1);
}

/**
 * The slope of a rank among those of all pairs of points, and the median intercept, in expected O(n log n) time. The
 * median slope is the Theil–Sen trend, which outliers do not bend.
 *
 * @example
 * selectSlope([[0, 1], [1, 3], [2, 5], [3, 90], [4, 9]]); // { slope: 2, intercept: 1 }
 *
 * @throws RangeError for a point out of range, or a rank past the last.
 */
export function selectSlope(points: Iterable<PointLike>, options: SlopeOptions = {}): Trend {
  return trendOf(toCoordinates(points), checkRank(options), createRandom(options.seed));
}

/**
 * Two points of a line that has at most half of each set strictly on either side, in expected linear time. There may be
 * several such lines, and `seed` picks one.
 *
 * @example
 * hamSandwich([[0, 0], [0, 1], [0, 2]], [[5, 3]]); // [[0, 1], [5, 3]]
 *
 * @throws RangeError for a point out of range, or an empty set.
 */
export function hamSandwich(
  a: Iterable<PointLike>,
  b: Iterable<PointLike>,
  { seed = 0 }: { seed?: Seed } = {},
): [Point, Point] {
  const [first, second] = [toCoordinates(a), toCoordinates(b)];
  if (first.length === 0 || second.length === 0)
    throw new RangeError('a set is empty; expected a point in each of the two');
  return cutOf(first, second, createRandom(seed));
}
