// Rand-Hull of L. Shafer and W. Steiger, "Randomizing optimal geometric algorithms", section 4: Quickhull with a random
// vertex for the farthest one. Their introduction runs several ways of choosing it by turns. This is the one that they describe.

import { randomIndex } from '../base/random.ts';
import { type Coordinates, gather, type Hull } from '../geometry/points.ts';
import { supportingPoint } from './bhattacharya-sen.ts';
import { hullByChains, type Piece } from './chains.ts';
import { order, rise, turnAt } from './offsets.ts';
import type { Choices } from './pivots.ts';
import { divideAt } from './quickhull.ts';

export function shaferSteiger(points: Coordinates, { random }: Choices): Hull {
  return hullByChains(points, (piece) => {
    const count = (piece.end - piece.start) / 2;
    const i = randomIndex(random, count);
    const j = (i + 1 + randomIndex(random, count - 1)) % count;
    const pair = [i, j].map((index) => piece.start + 2 * index).sort((a, b) => order(points, a, b));
    const slope = gather(points, pair);
    const support = supportingPoint(piece, slope);
    if (rise(slope, points, support, piece.left) >= 0) return divideAt(piece, tangent(piece, piece.left, 1));
    if (rise(slope, points, support, piece.right) >= 0) return divideAt(piece, tangent(piece, piece.right, -1));
    return divideAt(piece, support);
  });
}

/** The point such that all others are below its line to the left end (`way` 1) or the right (−1). */
function tangent({ points, start, end }: Piece, from: number, way: number): number {
  let best = start;
  for (let i = start + 2; i < end; i += 2) {
    if (way * (turnAt(points, from, best, i) || order(points, i, best)) > 0) best = i;
  }
  return best;
}
