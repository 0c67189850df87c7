// Steps 2 and 3 of Bhattacharya and Sen's algorithm: the pair of points whose slope picks the next vertex.
import { cross, orient } from '../geometry/orientation.ts';
import { type Coordinates, precedence } from '../geometry/points.ts';
import { type Random, randomIndex } from '../random.ts';
import type { Piece } from './chains.ts';

/**
 * Writes to `pair` two points, in order, whose line passes above both ends of the piece. It may delete points that
 * are no vertices on the way, and returns false if that leaves only one.
 */
export type Pivot = (piece: Piece, random: Random, pair: Coordinates) => boolean;

/** What a randomized algorithm needs besides its points. */
export interface Choices {
  readonly pivot: Pivot;
  readonly random: Random;
}

/** Strategy 1: a pair at random. */
function randomPair(piece: Piece, random: Random, pair: Coordinates): boolean {
  while (piece.end - piece.start >= 4) {
    const pairs = (piece.end - piece.start) >> 2;
    if (admitPair(piece, piece.start + (pairs > 1 ? 4 * randomIndex(random, pairs) : 0), pair)) return true;
  }
  return false;
}

/**
 * Strategy 2: the median slope of about √(n/2) random pairs. Each pair passes step 3 as it is drawn. Testing only the
 * median, and drawing a new sample after each deletion, could cost √n for every deleted point.
 */
function sampleMedian(piece: Piece, random: Random, pair: Coordinates): boolean {
  const size = Math.floor(Math.sqrt((piece.end - piece.start) / 4));
  if (size < 3) return randomPair(piece, random, pair);
  const sample = new Float64Array(4 * size);
  for (let i = 0; i < sample.length; i += 4) {
    if (!randomPair(piece, random, pair)) return false;
    sample.set(pair, i);
  }
  medianSlope(sample, pair);
  return true;
}

function medianSlope(pairs: Coordinates, median: Coordinates): void {
  const offsets = Array.from({ length: pairs.length / 4 }, (_, i) => 4 * i);
  offsets.sort((a, b) =>
    cross(pairs[b], pairs[b + 1], pairs[b + 2], pairs[b + 3], pairs[a], pairs[a + 1], pairs[a + 2], pairs[a + 3]),
  );
  const middle = offsets[(offsets.length - 1) >> 1];
  median.set(pairs.subarray(middle, middle + 4));
}

/** Step 3: deletes a point of the pair at `at` if it lies in the triangle of the other with p_l and p_r. */
function admitPair(piece: Piece, at: number, pair: Coordinates): boolean {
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

function deletePoint(piece: Piece, at: number): false {
  piece.end -= 2;
  piece.points[at] = piece.points[piece.end];
  piece.points[at + 1] = piece.points[piece.end + 1];
  return false;
}

export type PivotName = 'random' | 'sample-median';

export const PIVOTS: Readonly<Record<PivotName, Pivot>> = { random: randomPair, 'sample-median': sampleMedian };
