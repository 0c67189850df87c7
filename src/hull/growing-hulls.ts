import { SlotTrees } from '../base/slot-trees.ts';
import { FloatColumn, grown, NONE, Slots } from '../base/slots.ts';
import { metresToPath, mostMetresBetween } from '../geometry/globe/distance.ts';
import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import { turn, writeRay } from '../geometry/globe/rays.ts';
import { distanceToSegment } from '../geometry/plane/distance.ts';
import { orient } from '../geometry/plane/orientation.ts';
import { type Coordinates, EMPTY, type Hull, type Point, startAtLeast } from '../geometry/points.ts';
import type { HullContext } from './context.ts';
import { PointLists } from './point-lists.ts';
import type { Summary } from './summary.ts';
import { thin, thinningPeriod } from './thinning/thin.ts';

/** The numbers of a corner: x and y, and on the globe its ray. */
const STRIDE = 5;
const RAY = 2;

/**
 * A hull for each slot that is exact after every point, and tells how far outside it each new point was. A point takes
 * logarithmic time, as in Preparata's on-line algorithm: the corners are a ring in a search tree.
 */
export class GrowingHulls {
  private readonly context: HullContext;
  private readonly rings = new SlotTrees();
  private readonly corners = new Slots();
  private numbers: Float64Array = new Float64Array(16 * STRIDE);
  /** The corner that stands for the new point. */
  private probe: number = this.corners.take();
  /** A hull without an area is no ring yet. */
  private readonly flat = new PointLists();
  private readonly wholeGlobe = new Set<number>();
  private readonly counts = new FloatColumn();

  constructor(context: HullContext) {
    this.context = context;
  }

  /** Adds a point. Gives how far outside the hull it was, if that has an area and it is more than `least`, or else 0. */
  add(slot: number, x: number, y: number, least: number): number {
    let distance = 0;
    if (this.rings.first(slot) !== NONE) distance = this.addToRing(slot, x, y, least);
    else if (!this.wholeGlobe.has(slot)) this.addToFlat(slot, x, y);
    if (Number.isFinite(this.context.maxVertices)) this.countAndThin(slot);
    return distance;
  }

  set(slot: number, { hull, count }: Summary): void {
    this.forget(slot);
    this.counts.set(slot, count);
    if (hull === WHOLE_GLOBE) this.wholeGlobe.add(slot);
    else if (hull.length < 6) this.flat.append(slot, hull, 0, hull.length);
    else {
      for (let i = 0, before = NONE; i < hull.length; i += 2) {
        this.setProbe(hull[i], hull[i + 1]);
        before = this.insertProbe(slot, before);
      }
    }
  }

  forget(slot: number): void {
    for (const corner of this.rings.list(slot)) this.remove(slot, corner);
    this.flat.clear(slot);
    this.wholeGlobe.delete(slot);
    this.counts.reset(slot);
  }

  private addToFlat(slot: number, x: number, y: number): void {
    const { surface, engine } = this.context;
    const before = this.flat.view(slot);
    if ((before[0] === x && before[1] === y) || (before[2] === x && before[3] === y)) return;
    const hull = surface.extend(EMPTY, Float64Array.of(...before, x + 0, y + 0), engine);
    this.set(slot, { hull, count: this.counts.get(slot) });
  }

  private addToRing(slot: number, x: number, y: number, least: number): number {
    this.setProbe(x, y);
    const edge = this.facingEdge(slot);
    if (edge === NONE) return 0;

    // The corners of all the edges that face the point. An edge goes by the corner at which it starts.
    const faces = (corner: number): boolean => this.side(corner, this.after(slot, corner)) <= 0;
    let first = edge;
    while (this.before(slot, first) !== edge && faces(this.before(slot, first))) first = this.before(slot, first);
    const path = [first];
    do path.push(this.after(slot, path[path.length - 1]));
    while (path[path.length - 1] !== first && faces(path[path.length - 1]));

    const distance = this.distanceTo(path, [x, y], least);
    if (path[path.length - 1] === first) this.set(slot, { hull: WHOLE_GLOBE, count: this.counts.get(slot) });
    else {
      for (const corner of path.slice(1, -1)) this.remove(slot, corner);
      this.insertProbe(slot, first);
    }
    return distance > least ? distance : 0;
  }

  /** An edge that the probe is strictly beyond, found by a search of the fan of triangles about the first corner. */
  private facingEdge(slot: number): number {
    const { rings } = this;
    const apex = rings.first(slot);
    const last = rings.last(slot);
    if (this.side(apex, rings.next(apex)) < 0) return apex;
    if (this.side(last, apex) < 0) return last;
    const edge = rings.lastWhere(
      slot,
      (corner) => corner === apex || (corner !== last && this.side(apex, corner) >= 0),
    );
    return this.side(edge, rings.next(edge)) < 0 ? edge : NONE;
  }

  /** It may give 0 in place of a distance that is at most `least`. */
  private distanceTo(corners: readonly number[], point: Point, least: number): number {
    const path = corners.map((corner): Point => [this.numbers[STRIDE * corner], this.numbers[STRIDE * corner + 1]]);
    if (this.context.surface.geo) {
      return path.some((corner) => mostMetresBetween(corner, point) <= least) ? 0 : metresToPath(path, point);
    }
    let nearest = Number.POSITIVE_INFINITY;
    for (let i = 1; i < path.length; i++)
      nearest = Math.min(nearest, distanceToSegment(...path[i - 1], ...path[i], ...point));
    return Math.max(nearest, Number.MIN_VALUE);
  }

  private countAndThin(slot: number): void {
    this.counts.add(slot, 1);
    const count = this.counts.get(slot);
    if (count % thinningPeriod(this.context) !== 0 || this.rings.first(slot) === NONE) return;
    this.set(slot, thin({ hull: this.hullOf(slot), count }, this.context));
  }

  hullOf(slot: number): Hull {
    if (this.wholeGlobe.has(slot)) return WHOLE_GLOBE;
    if (this.rings.first(slot) === NONE) return this.flat.view(slot);
    const corners = this.rings.list(slot);
    const ring: Coordinates = new Float64Array(2 * corners.length);
    for (const [i, corner] of corners.entries())
      ring.set(this.numbers.subarray(STRIDE * corner, STRIDE * corner + 2), 2 * i);
    return startAtLeast(ring);
  }

  /** Positive if the probe is left of the way from one corner to another. The sign is exact. */
  private side(from: number, to: number): number {
    const { numbers } = this;
    const a = STRIDE * from;
    const b = STRIDE * to;
    const c = STRIDE * this.probe;
    if (this.context.surface.geo) return turn(numbers, a + RAY, b + RAY, c + RAY);
    return orient(numbers[a], numbers[a + 1], numbers[b], numbers[b + 1], numbers[c], numbers[c + 1]);
  }

  private setProbe(x: number, y: number): void {
    const at = STRIDE * this.probe;
    this.numbers[at] = x + 0;
    this.numbers[at + 1] = y + 0;
    if (this.context.surface.geo) writeRay(x, y, this.numbers, at + RAY);
  }

  /** Makes the probe a corner, and gives that. */
  private insertProbe(slot: number, before: number): number {
    const corner = this.probe;
    this.rings.insertAfter(slot, before, corner);
    this.probe = this.corners.take();
    if (STRIDE * this.corners.end > this.numbers.length)
      this.numbers = grown(this.numbers, new Float64Array(2 * this.numbers.length));
    return corner;
  }

  private remove(slot: number, corner: number): void {
    this.rings.remove(slot, corner);
    this.corners.giveBack(corner);
  }

  private after(slot: number, corner: number): number {
    const next = this.rings.next(corner);
    return next === NONE ? this.rings.first(slot) : next;
  }

  private before(slot: number, corner: number): number {
    const previous = this.rings.previous(corner);
    return previous === NONE ? this.rings.last(slot) : previous;
  }
}
