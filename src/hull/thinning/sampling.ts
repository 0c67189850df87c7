// J. Hershberger and S. Suri, "Adaptive sampling for geometric problems over data streams". A hull is sampled in
// directions that are halved where the edge between two samples is long, for an error of O(diameter ÷ N²).
// Directions come from one fixed binary tree, so a later sampling keeps the extremes of an earlier one.

import { Entry, Heap } from '../../base/heap.ts';
import { norm, perimeter } from '../../geometry/plane/size.ts';
import type { Coordinates } from '../../geometry/points.ts';

/** The vertices that are extreme at the two ends of a range of directions. `last` may count on past the ring's end. */
interface Arc {
  first: number;
  last: number;
  angle: number;
  span: number;
}

/** The offsets, in order, of at most `most` vertices of a convex ring. */
export function sampleVertices(ring: Coordinates, most: number): number[] {
  const { length } = ring;
  const extreme = (angle: number, first: number, last: number): number => {
    const [ux, uy] = [Math.cos(angle), Math.sin(angle)];
    let best = first % length;
    let found = first;
    for (let at = first + 2; at <= last; at += 2) {
      const i = at % length;
      if ((ring[i] - ring[best]) * ux + (ring[i + 1] - ring[best + 1]) * uy > 0) [best, found] = [i, at];
    }
    return found;
  };

  // The paper spends half its samples on even directions. Here every edge is given an even share of the length.
  const share = perimeter(ring) / most;
  const arcs = new Heap<Arc>();
  const consider = (arc: Arc): void => {
    if (arc.last - arc.first <= 2 || arc.span < 1e-15) return;
    const [a, b] = [arc.first % length, arc.last % length];
    arcs.set(new Entry(arc), -arc.span * (share + norm(ring[a] - ring[b], ring[a + 1] - ring[b + 1])));
  };
  const start = extreme(0, 0, length - 2);
  const chosen = new Set([start]);
  consider({ first: start, last: start + length, angle: 0, span: 2 * Math.PI });
  for (let entry = arcs.first; entry && chosen.size < most; entry = arcs.first) {
    arcs.remove(entry);
    const { first, last, angle } = entry.item;
    const span = entry.item.span / 2;
    const middle = extreme(angle + span, first, last);
    chosen.add(middle % length);
    consider({ first, last: middle, angle, span });
    consider({ first: middle, last, angle: angle + span, span });
  }
  return [...chosen].sort((a, b) => a - b);
}
