// The polygon round all points that were ever accepted, from which a thinned hull's tolerance is measured. Adding up
// the error of each thinning would be true too, but would grow without end.

import { Entry, Heap } from '../../base/heap.ts';
import { distanceToSegment } from '../../geometry/plane/distance.ts';
import { norm } from '../../geometry/plane/size.ts';
import type { Coordinates } from '../../geometry/points.ts';

class Corner {
  x: number;
  y: number;
  before: Corner = this;
  after: Corner = this;
  /** For the edge that starts here. */
  readonly edge: Entry<Corner> = new Entry(this);

  constructor(x: number, y: number) {
    this.x = x;
    this.y = y;
  }
}

/** A ring of `most` corners round a convex ring. Again and again, the cheapest edge gives way to its two neighbours. */
export function enclose(ring: Coordinates, most: number): Coordinates {
  const corners = Array.from({ length: ring.length / 2 }, (_, i) => new Corner(ring[2 * i], ring[2 * i + 1]));
  for (const [i, corner] of corners.entries()) link(corner, corners[(i + 1) % corners.length]);
  const edges = new Heap<Corner>();
  const price = (corner: Corner): void => edges.set(corner.edge, apex(corner).height);
  corners.forEach(price);

  const left = new Set(corners);
  for (let cheapest = edges.first; cheapest && left.size > most; cheapest = edges.first) {
    if (!Number.isFinite(cheapest.priority)) break;
    const corner = cheapest.item;
    ({ x: corner.x, y: corner.y } = apex(corner));
    edges.remove(corner.after.edge);
    left.delete(corner.after);
    link(corner, corner.after.after);
    [corner.before.before, corner.before, corner, corner.after].forEach(price);
  }
  return Float64Array.from([...left].flatMap(({ x, y }) => [x, y]));
}

function link(a: Corner, b: Corner): void {
  a.after = b;
  b.before = a;
}

/** Where the edges before and after an edge meet, and how far that is from it. */
function apex(b: Corner): { x: number; y: number; height: number } {
  const c = b.after;
  const [[ux, uy], [ex, ey], [vx, vy]] = [b.before, b, c].map(direction);
  if (!(ux * ex + uy * ey > 0 && ex * vx + ey * vy > 0)) return { x: b.x, y: b.y, height: Number.POSITIVE_INFINITY };
  const [sinB, sinC] = [Math.max(ux * ey - uy * ex, 0), Math.max(ex * vy - ey * vx, 0)];
  const sinBoth = sinB * (ex * vx + ey * vy) + sinC * (ux * ex + uy * ey);
  const reach = sinBoth > 0 ? norm(c.x - b.x, c.y - b.y) * (sinC / sinBoth) : 0;
  return { x: b.x + reach * ux, y: b.y + reach * uy, height: reach * sinB };
}

function direction({ x, y, after }: Corner): [number, number] {
  const length = norm(after.x - x, after.y - y);
  return [(after.x - x) / length, (after.y - y) / length];
}

/** The greatest distance from a corner of `outer` to the edges of `inner`. No point within `outer` is farther out. */
export function farthestCorner(outer: Coordinates, inner: Coordinates): number {
  const next = (at: number): number => (at + 2) % inner.length;
  let farthest = 0;
  let edge = 0;
  for (let i = 0; i < outer.length; i += 2) {
    const to = (a: number): number =>
      distanceToSegment(inner[a], inner[a + 1], inner[next(a)], inner[next(a) + 1], outer[i], outer[i + 1]);
    // The nearest edge moves on as the corner does. Only a corner that might set a record needs the full search.
    let nearest = to(edge);
    for (let steps = 0, at = edge; nearest > farthest && steps < inner.length; steps += 2) {
      at = next(at);
      if (to(at) < nearest) [nearest, edge] = [to(at), at];
    }
    farthest = Math.max(farthest, nearest);
  }
  return farthest;
}
