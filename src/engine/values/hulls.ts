import { FloatColumn, IntColumn, Slots } from '../../base/slots.ts';
import { WHOLE_GLOBE } from '../../geometry/globe/positions.ts';
import { type Coordinates, EMPTY, type Hull } from '../../geometry/points.ts';
import { Scratch } from '../../geometry/scratch.ts';
import type { HullContext } from '../../hull/context.ts';
import type { SlabTable } from '../../hull/filter/slab-table.ts';
import { PointLists } from '../../hull/point-lists.ts';
import { RunningHull } from '../../hull/running-hull.ts';
import type { Summary } from '../../hull/summary.ts';
import { thin, thinningPeriod } from '../../hull/thinning/thin.ts';
import type { SavedValue } from '../../model/saved.ts';
import { decodeHull, encodeHull } from '../../model/saved.ts';
import type { Accumulator, Overlaps, PointColumns, Tagged } from './accumulator.ts';

/** A hull with more corners than this is a `RunningHull`, whose merges are linear. */
const MOST_CORNERS = 256;

/** So is one that has taken this many points without a rest, since a table then pays. There are only so many of those. */
const BUSY_POINTS = 8192;
const MOST_BUSY = 1024;

/** A list holds its corners, as many points again, and so many more, before its hull is taken. */
const SPARE = 32;

/** A first run of so many points is most likely a whole window, and does not wait. */
const WHOLE_RUN = 12;

/** In `corners`, for a slot that is a `RunningHull`. */
const APART = -1;

/** From so many numbers on, `set` is faster than a loop. */
const LONG_COPY = 48;

const LONGEST_PASS = 2 * BUSY_POINTS;
const scratch: Scratch = new Scratch(LONGEST_PASS + 2 * (2 * MOST_CORNERS + SPARE));
const gathered: Coordinates = new Float64Array(LONGEST_PASS);

/**
 * A hull for each slot. Nearly all are short lists in one shared store: the corners so far, and then the points that wait.
 * When a list is full, the filter and the algorithm make a hull of it again.
 */
export class HullAccumulator implements Accumulator<Summary>, Overlaps {
  readonly holdsPoints = false;
  /** A thinned total must see the points themselves, or it would depend on when it caught up with its panes. */
  readonly overlaps: Overlaps | undefined;
  private readonly context: HullContext;
  private readonly slots = new Slots();
  private readonly lists = new PointLists();
  private readonly counts = new FloatColumn();
  /** How many of a list's first points are a hull. */
  private readonly corners = new IntColumn();
  /** How many of those that wait were added as points, and so count as survivors if they pass the filter. */
  private readonly unfiltered = new IntColumn();
  private readonly sinceRest = new FloatColumn();
  private readonly apart = new Map<number, RunningHull>();
  /** For a hull that was ever thinned, in this run or an earlier one: how far out the lost points may lie. */
  private readonly bounds = new Map<number, Pick<Summary, 'outer' | 'slack'>>();

  constructor(context: HullContext) {
    this.context = context;
    this.overlaps = Number.isFinite(context.maxVertices) ? undefined : this;
  }

  open(): number {
    return this.slots.take();
  }

  close(slot: number): void {
    this.replace(slot, EMPTY);
    this.lists.shrink(slot);
    this.counts.reset(slot);
    this.sinceRest.reset(slot);
    if (this.bounds.size > 0) this.bounds.delete(slot);
    this.slots.giveBack(slot);
  }

  add(slot: number, { coordinates }: PointColumns, start: number, end: number): void {
    if (this.overlaps) {
      this.addPoints(slot, coordinates, start, end);
      return;
    }
    const period = thinningPeriod(this.context);
    for (let first = start; first < end; ) {
      const next = Math.min(end, first + period - (this.counts.get(slot) % period));
      this.addPoints(slot, coordinates, first, next);
      if (this.counts.get(slot) % period === 0) this.thin(slot);
      first = next;
    }
  }

  merge(slot: number, { hull, count, outer, slack = 0 }: Summary): void {
    this.counts.add(slot, count);
    this.addHull(slot, hull);
    if (!outer && slack === 0) return;
    const known = this.bounds.get(slot);
    this.bounds.set(slot, {
      outer: outer ? this.context.merge(known?.outer ?? EMPTY, outer) : known?.outer,
      slack: Math.max(slack, known?.slack ?? 0),
    });
  }

  cover(slot: number, sources: readonly number[]): void {
    // The corners of many panes go through the filter together, which drops far more than it would of each.
    let end = 0;
    for (const source of sources) {
      if (this.corners.get(source) === APART || this.corners.get(slot) === APART)
        this.addHull(slot, this.hullOf(source));
      else {
        if (end + 2 * this.lists.sizeOf(source) > LONGEST_PASS) end = this.addGathered(slot, end);
        end = this.lists.copyTo(source, gathered, end);
      }
    }
    this.addGathered(slot, end);
  }

  recount(slot: number, count: number): void {
    this.counts.set(slot, count);
  }

  countOf(slot: number): number {
    return this.counts.get(slot);
  }

  read(slot: number): Summary {
    const summary = { hull: this.hullOf(slot), count: this.counts.get(slot) };
    return this.bounds.size > 0 ? { ...summary, ...this.bounds.get(slot) } : summary;
  }

  rest(slot: number): void {
    const running = this.runningOf(slot);
    if (!running) this.reduce(slot, EMPTY, 0, 0);
    else if (running.size <= BUSY_POINTS && running.hull.length <= 2 * MOST_CORNERS) this.replace(slot, running.hull);
    this.lists.shrink(slot);
    this.sinceRest.reset(slot);
  }

  /** It is never thinned. */
  combine({ coordinates }: Tagged, values: readonly Summary[]): Summary {
    const count = values.reduce((sum, value) => sum + value.count, coordinates.length >> 1);
    if (values.some(({ hull }) => hull === WHOLE_GLOBE)) return { hull: WHOLE_GLOBE, count };
    const length = values.reduce((sum, { hull }) => sum + hull.length, coordinates.length);
    const room = length <= scratch.all.length ? scratch : new Scratch(length);
    room.all.set(coordinates);
    let end = coordinates.length;
    for (const { hull } of values) {
      room.all.set(hull, end);
      end += hull.length;
    }
    const hull = this.context.lendHull(room, end);
    return { hull: hull === WHOLE_GLOBE ? hull : hull.slice(), count };
  }

  encode({ hull, count, outer, slack }: Summary): SavedValue {
    const saved: SavedValue = { hull: encodeHull(hull), count };
    if (outer) saved.outer = encodeHull(outer);
    if (slack) saved.slack = slack;
    return saved;
  }

  decode({ hull = [], count, outer, slack }: SavedValue): Summary {
    return { hull: decodeHull(hull), count, outer: outer && decodeHull(outer), slack };
  }

  /** A table of the inside of a slot's hull, if that is busy enough to have one. */
  tableOf(slot: number): SlabTable | undefined {
    return this.apart.get(slot)?.table;
  }

  private runningOf(slot: number): RunningHull | undefined {
    return this.corners.get(slot) === APART ? this.apart.get(slot) : undefined;
  }

  private hullOf(slot: number): Hull {
    if (this.corners.get(slot) !== APART) this.reduce(slot, EMPTY, 0, 0);
    return this.runningOf(slot)?.hull ?? this.lists.view(slot);
  }

  private addPoints(slot: number, coordinates: Coordinates, start: number, end: number): void {
    this.counts.add(slot, end - start);
    this.sinceRest.add(slot, end - start);
    const busy = this.sinceRest.get(slot) >= BUSY_POINTS && this.apart.size < MOST_BUSY;
    if (busy && this.corners.get(slot) !== APART) this.setApart(slot, this.hullOf(slot));
    for (let from = 2 * start; from < 2 * end; from += LONGEST_PASS) {
      const to = Math.min(from + LONGEST_PASS, 2 * end);
      const running = this.runningOf(slot);
      if (running) running.addAll(coordinates, from, to);
      else {
        this.unfiltered.set(slot, this.unfiltered.get(slot) + ((to - from) >> 1));
        this.addToList(slot, coordinates, from, to);
      }
    }
  }

  /** Gives the offset from which to gather anew. */
  private addGathered(slot: number, end: number): number {
    const running = this.runningOf(slot);
    if (running) running.absorb(this.context.surface.lendHull(gathered.subarray(0, end), this.context.engine));
    else this.addToList(slot, gathered, 0, end);
    return 0;
  }

  private addHull(slot: number, hull: Hull): void {
    if (this.corners.get(slot) !== APART && this.lists.sizeOf(slot) === 0) {
      this.replace(slot, hull);
      return;
    }
    if (!fitsList(hull) && this.corners.get(slot) !== APART) this.setApart(slot, this.hullOf(slot));
    const running = this.runningOf(slot);
    if (running) running.absorb(hull);
    else this.addToList(slot, hull, 0, hull.length);
  }

  private addToList(slot: number, points: Coordinates, from: number, to: number): void {
    const size = this.lists.sizeOf(slot) + ((to - from) >> 1);
    const corners = this.corners.get(slot);
    if (size <= 2 * corners + SPARE && (corners > 0 || to - from < 2 * WHOLE_RUN))
      this.lists.append(slot, points, from, to);
    else this.reduce(slot, points, from, to);
  }

  /** Makes a hull of a list and the points from offset `from` up to `to`. */
  private reduce(slot: number, points: Coordinates, from: number, to: number): void {
    if (from === to && this.lists.sizeOf(slot) === this.corners.get(slot)) return;
    const { all } = scratch;
    let end = this.lists.copyTo(slot, all, 0);
    const known = end + to - from - 2 * this.unfiltered.get(slot);
    if (to - from > LONG_COPY) all.set(points.subarray(from, to), end);
    else for (let i = from; i < to; i++) all[end + i - from] = points[i];
    end += to - from;
    this.replace(slot, this.context.lendHull(scratch, end, known));
  }

  private thin(slot: number): void {
    const whole = this.read(slot);
    const { hull, outer, slack } = thin(whole, this.context);
    if (hull === whole.hull) return;
    // Where the hull is its own bound, that is a view of the list which is about to change.
    this.bounds.set(slot, { outer: outer === whole.hull ? outer.slice() : outer, slack });
    this.replace(slot, hull);
  }

  private replace(slot: number, hull: Hull): void {
    if (!fitsList(hull)) {
      this.setApart(slot, hull);
      return;
    }
    this.empty(slot);
    this.lists.append(slot, hull, 0, hull.length);
    this.corners.set(slot, hull.length >> 1);
  }

  private setApart(slot: number, hull: Hull): void {
    const running = new RunningHull(this.context);
    running.absorb(hull);
    this.empty(slot);
    this.lists.shrink(slot);
    this.apart.set(slot, running);
    this.corners.set(slot, APART);
  }

  private empty(slot: number): void {
    const running = this.runningOf(slot);
    if (running) {
      this.context.setTable(running, undefined);
      this.apart.delete(slot);
    }
    this.lists.clear(slot);
    this.unfiltered.reset(slot);
  }
}

function fitsList(hull: Hull): boolean {
  return hull.length <= 2 * MOST_CORNERS && hull !== WHOLE_GLOBE;
}
