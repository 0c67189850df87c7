// Slope selection after L. Shafer and W. Steiger, "Randomizing optimal geometric algorithms", section 2, in expected
// O(n log n). Sorted by intercept along a slope, two points change places as that slope passes their own. So the slopes
// between two others are the inversions between two orders, which a merge sort counts.
//
// Their step 3 rests on an approximate ranking that they only cite, and their step 4 is a sweep. Both are replaced: as in
// their step 3′, a sample says where to look; exact ranks narrow the range, as in Matoušek's algorithm; and once few
// slopes are left, all are listed and one is selected.

import { DataError, UsageError } from '../base/errors.ts';
import type { Random } from '../base/random.ts';
import { quotient, toIntegers } from '../geometry/exact.ts';
import { type Coordinates, gather, offsetsOf, swapPoints } from '../geometry/points.ts';
import { invert } from './inversions.ts';
import { order, rise, type Slope, slopeOfRank } from './offsets.ts';
import { medianRank, select } from './select.ts';

/** The line y = slope · x + intercept. Both are null if no two points differ in x. */
export interface Trend {
  slope: number | null;
  intercept: number | null;
}

const VERTICAL: Slope = Float64Array.of(0, 0, 0, 1);

/** `rank` counts from 1, and is the lower median's if it is left out. */
export function trendOf(points: Coordinates, rank: number | undefined, random: Random): Trend {
  const byX = gather(
    points,
    Array.from(offsetsOf(points)).sort((a, b) => order(points, a, b)),
  );
  const total = pairsApartInX(byX, 0, byX.length);
  if (total === 0) return { slope: null, intercept: null };
  if (rank !== undefined && rank > total)
    throw new UsageError(`{ rank } ${rank} is past the last slope; give one from 1 to ${total}`);

  const [ax, ay, bx, by] = toIntegers(
    findSlope(byX, total, rank === undefined ? medianRank(total) : rank - 1, random),
  ).integers;
  const slope = quotient(by - ay, bx - ax);
  const intercepts = Float64Array.from(offsetsOf(points), (at) => points[at + 1] - slope * points[at]);
  const intercept = Number.isFinite(slope)
    ? select(intercepts, medianRank(intercepts.length), (a, b) => a - b, random)
    : slope;
  if (!Number.isFinite(intercept)) throw new DataError('the line is too steep for a double; scale x or y');
  return { slope, intercept };
}

function findSlope(byX: Coordinates, total: number, wanted: number, random: Random): Slope {
  const size = Math.max(byX.length / 2, 32);
  // The slope lies among the `count` that are steeper than those which `points` is sorted past, and less so than `high`.
  let [points, high, count, rank] = [byX, VERTICAL, total, wanted];
  for (;;) {
    // Steps 1 and 2: a sample of those slopes, or all of them.
    const all = count <= 2 * size;
    const picks = Float64Array.from({ length: all ? count : size }, (_, i) => (all ? i : Math.floor(random() * count)));
    const sample = invert(points, high, picks.sort()).slopes;
    if (all) return slopeOfRank(sample, rank, random);

    // Step 3′: the slope is most likely between two of the sample, three standard deviations to either side.
    const expected = (rank / count) * size;
    const ranks = [-1.5, 1.5].map((side) =>
      Math.min(Math.max(Math.round(expected + side * Math.sqrt(size)), 0), size - 1),
    );
    const [low, up] = ranks.map((at) => slopeOfRank(sample, at, random));
    for (const candidate of rise(low, up, 0, 2) > 0 ? [low, up] : [low]) {
      const { sorted, inversions } = invert(points, candidate);
      if (rank < inversions) {
        [high, count] = [candidate, inversions];
        break;
      }
      const passed = inversions + passTies(sorted, candidate);
      if (rank < passed) return candidate;
      [points, count, rank] = [sorted, count - passed, rank - passed];
    }
  }
}

/** Turns round each run of points on one line of this slope, and counts the pairs that have it. */
function passTies(sorted: Coordinates, slope: Slope): number {
  let ties = 0;
  for (let start = 0, end = 2; start < sorted.length; start = end, end += 2) {
    while (end < sorted.length && rise(slope, sorted, start, end) === 0) end += 2;
    ties += pairsApartInX(sorted, start, end);
    for (let a = start, b = end - 2; a < b; a += 2, b -= 2) swapPoints(sorted, a, b);
  }
  return ties;
}

/** The points from `start` up to `end` must be in order of x. */
function pairsApartInX(points: Coordinates, start: number, end: number): number {
  let pairs = 0;
  for (let at = start, run = start; at < end; at += 2) {
    if (points[at] !== points[run]) run = at;
    pairs += (run - start) / 2;
  }
  return pairs;
}
