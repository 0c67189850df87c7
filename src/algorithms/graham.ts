// R. L. Graham (1972): sort the points by their angle about one of them, and scan. O(n log n).
import { type Coordinates, EMPTY, gather, type Hull, offsetsOf } from '../geometry/points.ts';
import { leastOf, leftTurns, order, turnAt } from './offsets.ts';

export function graham(points: Coordinates): Hull {
  if (points.length === 0) return EMPTY;
  // From the least point all others lie within half a turn, so a left turn orders them. On one ray the nearer is less.
  const centre = leastOf(points);
  const others = Array.from(offsetsOf(points)).filter((at) => order(points, centre, at) !== 0);
  others.sort((a, b) => turnAt(points, centre, b, a) || order(points, a, b));
  return gather(points, leftTurns(points, [centre, ...others]));
}
