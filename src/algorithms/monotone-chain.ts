// A. M. Andrew (1979): sort the points by x, and scan them forwards for the lower chain and back for the upper. O(n log n).
import { type Coordinates, gather, type Hull } from '../geometry/points.ts';
import { leftTurns, sortedOffsets } from './offsets.ts';

export function monotoneChain(points: Coordinates): Hull {
  const sorted = sortedOffsets(points);
  const lower = leftTurns(points, sorted);
  const upper = leftTurns(points, sorted.reverse());
  return gather(points, lower.concat(upper.slice(1, -1)));
}
