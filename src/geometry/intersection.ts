// The intersection of two convex polygons, in linear time and on either surface. Its corners are those of each polygon that
// lie in the other, and the crossings of their edges. Which those are follows from exact turns of the given points alone.

import { NONE } from '../base/slots.ts';
import { type Coordinates, gather, type Hull, joined, type Point, startAtLeast, toCoordinates } from './points.ts';

/** Flat points as a surface sees them. A point goes by its index. */
export interface Figure {
  /** Positive if c is left of the line from a to b, and 0 if it is on it. The sign is exact. */
  turn(a: number, b: number, c: number): number;
  /** Where the edges a–b and p–q cross, which they must. */
  crossing(a: number, b: number, p: number, q: number): Point;
}

export type MakeFigure = (points: Coordinates) => Figure;

/** The points from index `first` on, as a closed ring. */
interface Ring {
  readonly first: number;
  readonly size: number;
}

/**
 * The corners of the intersection, where `a` has at least three and `b` at least one. If the rounding of crossings has left
 * them no hull, `repair` makes one of them.
 */
export function intersectPolygons(
  a: Hull,
  b: Hull,
  makeFigure: MakeFigure,
  repair: (points: Coordinates) => Hull,
): Hull {
  const points = joined([a, b]);
  const figure = makeFigure(points);
  const ringA = { first: 0, size: a.length >> 1 };
  const ringB = { first: ringA.size, size: b.length >> 1 };
  const pointAt = (index: number): Point => [points[2 * index], points[2 * index + 1]];

  const alongB: Point[] = [];
  new Fan(figure, ringA).trace(
    ringB,
    (corner) => alongB.push(pointAt(corner)),
    (crossing) => alongB.push(crossing),
  );
  const ofA: Point[] = [];
  if (ringB.size >= 3) new Fan(figure, ringB).trace(ringA, (corner) => ofA.push(pointAt(corner)));
  else if (ringB.size === 2) ofA.push(...cornersOnSegment(figure, ringA, ringB).map(pointAt));

  const corners = toCoordinates([...alongB, ...ofA]);
  return joinRings(corners, alongB.length, makeFigure(corners)) ?? repair(corners);
}

/** True if the edges cross at a point that ends neither. On the globe, the signs also rule out the point opposite. */
export function crosses({ turn }: Figure, a: number, b: number, p: number, q: number): boolean {
  const side = Math.sign(turn(a, b, p));
  return (
    side * Math.sign(turn(a, b, q)) < 0 && side * Math.sign(turn(p, q, a)) < 0 && side * Math.sign(turn(p, q, b)) > 0
  );
}

/**
 * A polygon as wedges about its first corner. Wedge i lies between the rays to corners i and i + 1, and the last is all
 * that is left of the full turn. Seen from there, another convex ring turns through a full turn at most, back and forth
 * together. So following it takes a step for each of its edges, and a few for each wedge.
 */
class Fan {
  private readonly figure: Figure;
  private readonly apex: number;
  private readonly last: number;
  private wedge: number;

  constructor(figure: Figure, { first, size }: Ring) {
    this.figure = figure;
    this.apex = first;
    this.last = first + size - 1;
    this.wedge = this.last;
  }

  /** Goes round a ring, and tells in order of its corners that the polygon holds, and of where it enters and leaves. */
  trace({ first, size }: Ring, onCorner: (corner: number) => void, onCrossing?: (crossing: Point) => void): void {
    const { figure } = this;
    this.find(first);
    for (let p = first; p < first + size; p++) {
      const q = p + 1 < first + size ? p + 1 : first;
      if (this.holds(p)) onCorner(p);
      let [entry, exit] = [NONE, NONE];
      this.follow(p, q, (edge) => {
        if (!onCrossing || !crosses(figure, edge, this.after(edge), p, q)) return;
        if (figure.turn(edge, this.after(edge), p) < 0) entry = edge;
        else exit = edge;
      });
      for (const edge of [entry, exit]) if (edge !== NONE) onCrossing?.(figure.crossing(edge, this.after(edge), p, q));
    }
  }

  /** The point must be in the current wedge. */
  private holds(point: number): boolean {
    const { turn } = this.figure;
    const from = Math.min(this.wedge, this.last - 1);
    return (
      turn(from, from + 1, point) >= 0 && turn(this.apex, from, point) >= 0 && turn(from + 1, this.apex, point) >= 0
    );
  }

  /** Moves from the wedge of p to that of q, and visits each edge, by its first corner, that p–q could cross. */
  private follow(p: number, q: number, visit: (edge: number) => void): void {
    const { apex, last } = this;
    const { turn } = this.figure;
    const way = turn(apex, p, q);
    if (way === 0) {
      // At most two edges of a convex ring are in line with the apex.
      for (let edge = apex; edge <= last; edge++) visit(edge);
      this.find(q);
      return;
    }
    visit(apex);
    visit(last);
    visit(this.wedge);
    const [from, to] = way > 0 ? [p, q] : [q, p];
    for (let steps = apex; steps < last; steps++) {
      const next = this.wedge < last ? this.wedge + 1 : apex + 1;
      const previous = this.wedge > apex + 1 ? this.wedge - 1 : last;
      const ray = way > 0 ? next : this.wedge;
      if (!(turn(apex, from, ray) > 0 && turn(apex, ray, to) >= 0)) return;
      this.wedge = way > 0 ? next : previous;
      visit(this.wedge);
    }
  }

  private find(point: number): void {
    const { turn } = this.figure;
    const isIn = (wedge: number): boolean =>
      turn(this.apex, wedge, point) >= 0 && turn(this.apex, wedge + 1, point) < 0;
    this.wedge = this.apex + 1;
    while (this.wedge < this.last && !isIn(this.wedge)) this.wedge++;
  }

  private after(corner: number): number {
    return corner < this.last ? corner + 1 : this.apex;
  }
}

function cornersOnSegment({ turn }: Figure, polygon: Ring, { first: p }: Ring): number[] {
  const q = p + 1;
  const corners = Array.from({ length: polygon.size }, (_, i) => polygon.first + i);
  const aside = corners.find((corner) => turn(p, q, corner) !== 0) ?? NONE;
  const side = Math.sign(turn(p, q, aside));
  return corners.filter(
    (corner) => turn(p, q, corner) === 0 && side * turn(p, corner, aside) >= 0 && side * turn(corner, q, aside) >= 0,
  );
}

/**
 * Interleaves two rings of one convex polygon's corners, of which the second starts at index `seam`. Seen from the first
 * corner, both are in order of angle. Gives nothing if the result is no hull.
 */
function joinRings(corners: Coordinates, seam: number, { turn }: Figure): Hull | undefined {
  const count = corners.length >> 1;
  const isAt = (a: number, b: number): boolean =>
    corners[2 * a] === corners[2 * b] && corners[2 * a + 1] === corners[2 * b + 1];
  const indices = Array.from({ length: count }, (_, i) => i);
  const ofFirst = indices.slice(1, seam);
  const others = indices.slice(seam).filter((corner) => !isAt(corner, 0));
  const start = others.reduce((least, corner, i) => (turn(0, corner, others[least]) > 0 ? i : least), 0);
  const ofSecond = [...others.slice(start), ...others.slice(0, start)];

  const ring = [0];
  for (let i = 0, j = 0; i < ofFirst.length || j < ofSecond.length; ) {
    const takesFirst = j === ofSecond.length || (i < ofFirst.length && turn(0, ofFirst[i], ofSecond[j]) >= 0);
    const next = takesFirst ? ofFirst[i++] : ofSecond[j++];
    if (!isAt(next, ring[ring.length - 1])) ring.push(next);
  }
  const turnsLeft = (corner: number, i: number): boolean =>
    i < 2 ||
    (turn(ring[i - 2], ring[i - 1], corner) > 0 && turn(0, ring[i - 1], corner) > 0 && turn(0, ring[1], corner) > 0);
  if (ring.length < 3 || !ring.every(turnsLeft)) return undefined;
  return startAtLeast(
    gather(
      corners,
      ring.map((corner) => 2 * corner),
    ),
  );
}
