import { type Hull, precedes, samePoints } from '../points.ts';
import { orient } from './orientation.ts';

const scratch: Float64Array = new Float64Array(4096);

/**
 * The hull of two hulls, in linear time. The lower chains of both are already sorted, so one merge and one scan give
 * the lower chain of the result, and likewise the upper. If `b` adds nothing, the result is `a` itself.
 */
export function merge(a: Hull, b: Hull): Hull {
  if (b.length === 0) return a;
  if (a.length === 0) return b;
  const room = a.length + b.length + 8;
  const ring = room <= scratch.length ? scratch : new Float64Array(room);
  const aTurn = greatest(a);
  const bTurn = greatest(b);
  const lowerEnd = mergeChains(a, 0, aTurn, b, 0, bTurn, 1, ring, 0);
  // Each chain ends with the point that the other starts with.
  const end = lowerEnd === 2 ? 2 : mergeChains(a, aTurn, a.length, b, bTurn, b.length, -1, ring, lowerEnd - 2) - 2;
  return end === a.length && samePoints(a, ring.subarray(0, end)) ? a : ring.slice(0, end);
}

/** The offset of the greatest vertex, where the lower chain ends and the upper begins. */
export function greatest(hull: Hull): number {
  let at = 0;
  while (at + 2 < hull.length && precedes(hull[at], hull[at + 1], hull[at + 2], hull[at + 3])) at += 2;
  return at;
}

/** Walks both chains in order (`way` 1) or against it (−1), and stacks the left turns in `ring` from `base`. */
function mergeChains(
  a: Hull,
  aFirst: number,
  aLast: number,
  b: Hull,
  bFirst: number,
  bLast: number,
  way: number,
  ring: Float64Array,
  base: number,
): number {
  let top = base;
  for (let i = aFirst, j = bFirst; i <= aLast || j <= bLast; ) {
    const p = i < a.length ? i : 0;
    const q = j < b.length ? j : 0;
    const fromA = j > bLast || (i <= aLast && precedes(way * a[p], way * a[p + 1], way * b[q], way * b[q + 1]));
    const x = fromA ? a[p] : b[q];
    const y = fromA ? a[p + 1] : b[q + 1];
    if (fromA) i += 2;
    else j += 2;
    if (top > base && x === ring[top - 2] && y === ring[top - 1]) continue;
    while (top >= base + 4 && orient(ring[top - 4], ring[top - 3], ring[top - 2], ring[top - 1], x, y) <= 0) top -= 2;
    ring[top++] = x;
    ring[top++] = y;
  }
  return top;
}
