// Divide and conquer, as in D. Mount's lectures: sort by x, take the hulls of the two halves, and join them along their
// tangents, which are found by walking. O(n log n). The lower and the upper chain are made in turn.
import { type Coordinates, gather, type Hull } from '../geometry/points.ts';
import { sortedOffsets, turnAt } from './offsets.ts';

export function divideAndConquer(points: Coordinates): Hull {
  const sorted = sortedOffsets(points);
  if (sorted.length < 2) return gather(points, sorted);
  return gather(points, chainOf(points, sorted).concat(chainOf(points, sorted.reverse()).slice(1, -1)));
}

/** The chain that turns left from the first of these points to the last. */
function chainOf(points: Coordinates, sorted: readonly number[]): number[] {
  // The chain of a run of points is a linked list from its first point to its last.
  const next = new Uint32Array(sorted.length);
  const previous = new Uint32Array(sorted.length);
  const turnsLeft = (a: number, b: number, c: number): boolean => turnAt(points, sorted[a], sorted[b], sorted[c]) > 0;

  const conquer = (first: number, last: number): void => {
    if (first === last) return;
    let a = (first + last) >> 1;
    let b = a + 1;
    conquer(first, a);
    conquer(b, last);
    // From the two points nearest to each other, each end walks outward until the line is a tangent at both.
    for (;;) {
      if (a > first && !turnsLeft(previous[a], a, b)) a = previous[a];
      else if (b < last && !turnsLeft(a, b, next[b])) b = next[b];
      else break;
    }
    next[a] = b;
    previous[b] = a;
  };
  conquer(0, sorted.length - 1);

  const chain = [sorted[0]];
  for (let at = 0; at < sorted.length - 1; at = next[at]) chain.push(sorted[next[at]]);
  return chain;
}
