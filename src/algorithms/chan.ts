// T. M. Chan's algorithm (1996), as in D. Mount's lectures: Graham's scan on groups of m points, then Jarvis's march over
// the groups' hulls for at most m steps, with m squared after each failure. O(n log h).
import { greatest } from '../geometry/plane/merge.ts';
import { type Coordinates, EMPTY, gather, type Hull } from '../geometry/points.ts';
import { graham } from './graham.ts';
import { wrapsTighter } from './jarvis.ts';
import { leastOf, order, turnAt } from './offsets.ts';

/** The offsets at which a group's hull starts, turns from its lower chain to its upper, and is back at its first point. */
type Group = readonly [start: number, turn: number, end: number];

export function chan(points: Coordinates): Hull {
  if (points.length === 0) return EMPTY;
  for (let m = 4; ; m *= m) {
    const hull = partialHull(points, m);
    if (hull) return hull;
  }
}

/** The hull, if it has at most `m` vertices. */
function partialHull(points: Coordinates, m: number): Hull | undefined {
  const room = new Float64Array(points.length + 2 * Math.ceil(points.length / (2 * m)));
  const groups: Group[] = [];
  let end = 0;
  for (let at = 0; at < points.length; at += 2 * m) {
    const hull = graham(points.subarray(at, at + 2 * m));
    room.set(hull, end);
    room.set(hull.subarray(0, 2), end + hull.length);
    groups.push([end, end + greatest(hull), end + hull.length]);
    end += hull.length + 2;
  }

  const rings = room.subarray(0, end);
  const march = [leastOf(rings)];
  // The march goes up the order of points along lower chains, and then down it along upper ones.
  for (let way = 1; way >= -1 && march.length <= m + 1; ) {
    const from = march[march.length - 1];
    let next = from;
    for (const [start, turn, closed] of groups) {
      const found = way > 0 ? tangent(rings, from, start, turn, way) : tangent(rings, from, turn, closed, way);
      if (found !== undefined && wrapsTighter(rings, from, next, found)) next = found;
    }
    if (next === from) way -= 2;
    else march.push(next);
  }
  return march.length <= m + 1 ? gather(rings, march.length > 1 ? march.slice(0, -1) : march) : undefined;
}

/** Where the tangent from a point touches the part of a chain that lies ahead of it, if any does. */
function tangent(rings: Coordinates, from: number, first: number, last: number, way: number): number | undefined {
  const isAhead = (at: number): boolean => way * order(rings, at, from) > 0;
  if (!isAhead(last)) return undefined;
  // Seen from the point, the chain runs to the right up to the tangent, and to the left after it.
  let [low, high] = [first, last];
  while (low < high) {
    const middle = ((low + high) >> 2) << 1;
    if (isAhead(middle) && turnAt(rings, from, middle, middle + 2) > 0) high = middle;
    else low = middle + 2;
  }
  return low;
}
