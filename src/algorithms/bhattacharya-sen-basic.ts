// Basic-Randomized-Upper-Hull of Bhattacharya and Sen's section 2. It takes any pair for its slope, so the supporting
// point may be an end of the piece. Its steps 3, 4 and 5 are steps 4, 5 and 6 of the final form.
import { type Coordinates, type Hull, swapPoints } from '../geometry/points.ts';
import { pruneBelow, prunePairs, supportingPoint } from './bhattacharya-sen.ts';
import { hullByChains, type Piece, takeOut } from './chains.ts';
import { order, rise } from './offsets.ts';
import { type Choices, deletePoint } from './pivots.ts';

export function bhattacharyaSenBasic(points: Coordinates, { pivot, random }: Choices): Hull {
  const pair = new Float64Array(4);
  const nextVertex = (piece: Piece): number => {
    while (pivot(piece, random, anyPair, pair)) {
      const support = supportingPoint(piece, pair);
      const { left, right } = piece;
      const end = rise(pair, points, support, left) > 0 ? left : rise(pair, points, support, right) >= 0 ? right : -1;
      if (end < 0) return support;
      // An end is no new vertex, but it prunes the pairs all the same: at least the one that gave the slope.
      prunePairs(piece, end);
    }
    return piece.start;
  };
  return hullByChains(points, (piece) => {
    const vertex = takeOut(piece, nextVertex(piece));
    prunePairs(piece, vertex);
    pruneBelow(piece, vertex);
    return vertex;
  });
}

/** Only a pair of equal points has no slope. */
function anyPair(piece: Piece, at: number, pair: Coordinates): boolean {
  const sign = order(piece.points, at, at + 2);
  if (sign === 0) return deletePoint(piece, at);
  pair.set(piece.points.subarray(at, at + 4));
  if (sign > 0) swapPoints(pair, 0, 2);
  return true;
}
