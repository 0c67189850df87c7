// R. A. Jarvis's march (1973): from each vertex, the next is the point that has all others on its left. O(nh).
import { type Coordinates, EMPTY, gather, type Hull } from '../geometry/points.ts';
import { leastOf, order, turnAt } from './offsets.ts';

export function jarvis(points: Coordinates): Hull {
  if (points.length === 0) return EMPTY;
  const first = leastOf(points);
  const ring: number[] = [];
  let vertex = first;
  do {
    ring.push(vertex);
    let next = vertex;
    for (let at = 0; at < points.length; at += 2) if (wrapsTighter(points, vertex, next, at)) next = at;
    vertex = next;
  } while (order(points, vertex, first) !== 0);
  return gather(points, ring);
}

/** True if `other` is a better next vertex after `from` than `best`: to its right, or farther along the same line. */
export function wrapsTighter(points: Coordinates, from: number, best: number, other: number): boolean {
  const way = Math.sign(order(points, best, from));
  if (way === 0) return true;
  return (turnAt(points, from, best, other) || way * order(points, best, other)) < 0;
}
