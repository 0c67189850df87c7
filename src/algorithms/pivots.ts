// Steps 2 and 3 of Bhattacharya and Sen's algorithm: the pair of points whose slope picks the next vertex.

import { type Random, randomIndex } from '../base/random.ts';
import { orient } from '../geometry/plane/orientation.ts';
import { type Coordinates, precedence } from '../geometry/points.ts';
import type { Piece } from './chains.ts';
import { slopeOfRank } from './offsets.ts';
import { medianRank } from './select.ts';

/** Copies the pair at `at` to `pair`, in order. Or it deletes one of the two, which is no vertex, and gives false. */
export type Admit = (piece: Piece, at: number, pair: Coordinates) => boolean;

/** Writes an admitted pair to `pair`. It gives false if so many points were deleted on the way that only one is left. */
export type Pivot = (piece: Piece, random: Random, admit: Admit, pair: Coordinates) => boolean;

/** What a randomized algorithm needs besides its points. */
export interface Choices {
  readonly pivot: Pivot;
  readonly random: Random;
}

/** Strategy 1: a pair at random. */
function randomPair(piece: Piece, random: Random, admit: Admit, pair: Coordinates): boolean {
  while (piece.end - piece.start >= 4) {
    const pairs = (piece.end - piece.start) >> 2;
    if (admit(piece, piece.start + (pairs > 1 ? 4 * randomIndex(random, pairs) : 0), pair)) return true;
  }
  return false;
}

/**
 * Strategy 2: the median slope of about √(n/2) random pairs. Each pair passes step 3 as it is drawn. Testing only the
 * median, and drawing a new sample after each deletion, could cost √n for every deleted point.
 */
function sampleMedian(piece: Piece, random: Random, admit: Admit, pair: Coordinates): boolean {
  const size = Math.floor(Math.sqrt((piece.end - piece.start) / 4));
  if (size < 3) return randomPair(piece, random, admit, pair);
  const sample = new Float64Array(4 * size);
  for (let i = 0; i < sample.length; i += 4) {
    if (!randomPair(piece, random, admit, pair)) return false;
    sample.set(pair, i);
  }
  pair.set(slopeOfRank(sample, medianRank(size), random));
  return true;
}

/** T. M. Chan, J. Snoeyink and C. Yap (1995): the median slope of all pairs, which leaves at most ¾ on either side. */
function exactMedian(piece: Piece, random: Random, admit: Admit, pair: Coordinates): boolean {
  const all = new Float64Array(piece.end - piece.start);
  let size = 0;
  while (piece.start + 4 * size + 4 <= piece.end)
    if (admit(piece, piece.start + 4 * size, pair)) all.set(pair, 4 * size++);
  if (size > 0) pair.set(slopeOfRank(all.subarray(0, 4 * size), medianRank(size), random));
  return size > 0;
}

/**
 * Step 3: deletes a point of the pair at `at` if it lies in the triangle of the other with p_l and p_r. The line of a
 * pair that is admitted passes above both of those.
 */
export function admitPair(piece: Piece, at: number, pair: Coordinates): boolean {
  const { points, left, right } = piece;
  const swap = 2 * precedence(points[at + 2], points[at + 3], points[at], points[at + 1]);
  const p = at + swap;
  const q = at + 2 - swap;
  const px = points[p];
  const py = points[p + 1];
  const qx = points[q];
  const qy = points[q + 1];
  if (orient(points[left], points[left + 1], qx, qy, px, py) <= 0) return deletePoint(piece, p);
  if (orient(px, py, points[right], points[right + 1], qx, qy) <= 0) return deletePoint(piece, q);
  pair[0] = px;
  pair[1] = py;
  pair[2] = qx;
  pair[3] = qy;
  return true;
}

export function deletePoint(piece: Piece, at: number): false {
  piece.end -= 2;
  piece.points[at] = piece.points[piece.end];
  piece.points[at + 1] = piece.points[piece.end + 1];
  return false;
}

/** The ways in which Bhattacharya–Sen may pick a slope. */
export type PivotName = 'random' | 'sample-median' | 'median';

export const PIVOTS: Readonly<Record<PivotName, Pivot>> = {
  random: randomPair,
  'sample-median': sampleMedian,
  median: exactMedian,
};
