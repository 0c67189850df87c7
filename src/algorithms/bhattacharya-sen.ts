// B. K. Bhattacharya and S. Sen, "On a simple, practical, optimal, output-sensitive randomized planar convex hull
// algorithm": Randomized-Upper-Hull of section 2.1, in expected O(n log h) time. Steps 1 and 7 are the recursion, in
// chains.ts; steps 2 and 3 are in pivots.ts.
//
// The paper assumes general position. Here "left of" is the order by x and then y, a point on a line counts as below
// it, and the point that an odd count leaves without a partner goes straight to step 6.
import { cross, orient } from '../geometry/plane/orientation.ts';
import { type Coordinates, type Hull, precedence, precedes } from '../geometry/points.ts';
import { hullByChains, keep, type Piece, takeOut } from './chains.ts';
import { admitPair, type Choices } from './pivots.ts';

const pair: Coordinates = new Float64Array(4);

export function bhattacharyaSen(points: Coordinates, { pivot, random }: Choices): Hull {
  return hullByChains(points, (piece) => {
    // Steps 2 and 3 may delete all points but one, which is then the vertex.
    const support = pivot(piece, random, admitPair, pair) ? supportingPoint(piece, pair) : piece.start;
    const vertex = takeOut(piece, support);
    prunePairs(piece, vertex);
    pruneBelow(piece, vertex);
    return vertex;
  });
}

/** Step 4: the point p_m that supports a line parallel to `line`. Of several, the last is a corner. */
export function supportingPoint({ points, start, end }: Piece, line: Coordinates): number {
  const ax = line[0];
  const ay = line[1];
  const bx = line[2];
  const by = line[3];
  let best = start;
  let mx = points[start];
  let my = points[start + 1];
  for (let i = start + 2; i < end; i = (i + 2) | 0) {
    const x = points[i];
    const y = points[i + 1];
    const higher = cross(ax, ay, bx, by, mx, my, x, y);
    if (higher < 0 || (higher === 0 && !precedes(mx, my, x, y))) continue;
    best = i;
    mx = x;
    my = y;
  }
  return best;
}

/** Step 5: of a pair p, q on one side of p_m, the nearer is dropped if it lies under the line from the farther to p_m. */
export function prunePairs(piece: Piece, vertex: number): void {
  const { points, start, end } = piece;
  const mx = points[vertex];
  const my = points[vertex + 1];
  let split = start | 0;
  let kept = start | 0;
  let i = start | 0;
  for (; i + 2 < end; i = (i + 4) | 0) {
    const px = points[i];
    const py = points[i + 1];
    const qx = points[i + 2];
    const qy = points[i + 3];
    const pLeft = precedence(px, py, mx, my);
    const qLeft = precedence(qx, qy, mx, my);
    const inOrder = precedence(px, py, qx, qy);
    // One test serves cases 1 and 2, which mirror each other. Case 3, a pair that straddles p_m, needs none.
    if (pLeft !== qLeft || orient(mx, my, qx, qy, px, py) * (2 * inOrder - 1) > 0) {
      split = keep(points, split, kept, px, py, pLeft);
      split = keep(points, split, (kept + 2) | 0, qx, qy, qLeft);
      kept = (kept + 4) | 0;
    } else {
      const farther = i + 2 * (inOrder ^ pLeft);
      split = keep(points, split, kept, points[farther], points[farther + 1], pLeft);
      kept = (kept + 2) | 0;
    }
  }
  if (i < end) {
    split = keep(points, split, kept, points[i], points[i + 1], precedence(points[i], points[i + 1], mx, my));
    kept += 2;
  }
  piece.split = split;
  piece.end = kept;
}

/** Step 6: only points above p_l p_m stay on the left, and only those above p_m p_r on the right. */
export function pruneBelow(piece: Piece, vertex: number): void {
  const { points, left, right, start, split, end } = piece;
  piece.split = keepAbove(points, left, vertex, start, split, start);
  piece.end = keepAbove(points, vertex, right, split, end, piece.split);
}

function keepAbove(points: Coordinates, a: number, b: number, start: number, end: number, target: number): number {
  const ax = points[a];
  const ay = points[a + 1];
  const bx = points[b];
  const by = points[b + 1];
  let kept = target;
  for (let i = start; i < end; i = (i + 2) | 0) {
    const x = points[i];
    const y = points[i + 1];
    points[kept] = x;
    points[kept + 1] = y;
    kept = (kept + 2 * +(orient(ax, ay, bx, by, x, y) > 0)) | 0;
  }
  return kept;
}
