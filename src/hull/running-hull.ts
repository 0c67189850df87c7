import { type Coordinates, EMPTY, type Hull } from '../geometry/points.ts';
import type { HullContext } from './context.ts';
import { Extremes } from './filter/extremes.ts';
import type { SlabTable } from './filter/slab-table.ts';
import type { Summary } from './summary.ts';

const FIRST_CAPACITY = 32;

/** A hull gets a filter after this many points. Most keys and windows of a wide feed never need one. */
const FIRST_FILTER = 64;

/** A hull is busy, and gets a table, when it has taken this many points. */
const FIRST_TABLE = 1024;

const scratch: Coordinates = new Float64Array(8192);

/**
 * The hull of a growing set of points: a filter, a buffer of its survivors, and the hull so far. A full buffer goes
 * to the engine, and the hull of that is merged in. Points must be in range.
 */
export class RunningHull {
  /** How many points were added. */
  count = 0;
  /** The tight tier of the filter. The context may take it away. */
  table: SlabTable | undefined = undefined;
  protected readonly context: HullContext;
  /** The survivors. A plain array is much cheaper to make and to grow than a typed one, and each key has its own. */
  private buffer: number[] = [];
  private buffered = 0;
  protected merged: Hull = EMPTY;
  private extremes: Extremes | undefined = undefined;
  private capacity: number = FIRST_CAPACITY;
  /** Points that the table failed to drop since it was made. They pay for the next one. */
  private misses = 0;
  private patience: number = FIRST_TABLE;
  /** A parked vehicle sends one point again and again, and no polygon holds it. */
  private lastX: number = Number.NaN;
  private lastY: number = Number.NaN;

  constructor(context: HullContext) {
    this.context = context;
  }

  get hull(): Hull {
    this.flush();
    return this.merged;
  }

  get summary(): Summary {
    return { hull: this.hull, count: this.count };
  }

  /** Adds all the points of another hull. */
  absorb({ hull, count }: Summary): void {
    this.merged = this.context.merge(this.merged, hull);
    this.count += count;
  }

  add(x: number, y: number): void {
    this.count++;
    if (!this.table?.holds(x, y)) this.consider(x, y);
  }

  /** Adds the points from offset `start` up to `end`. */
  addAll(points: Coordinates, start: number, end: number): void {
    for (let i = start, missed = 0; i < end; i += 2) {
      const next = this.table
        ? this.table.skipInside(points, i, end)
        : (this.extremes?.skipInside(points, i, end) ?? i);
      this.count += (next - i) >> 1;
      if (!this.table) this.misses += (next - i) >> 1;
      if (next === end) break;
      i = next;
      // On a track that moves on, each point is outside all before it. The extremes of those to come drop far more.
      if (++missed === 4 && (!this.table || i - start < 32) && end - i >= FIRST_FILTER)
        this.filter().include(points, i, end);
      this.count++;
      this.consider(points[i], points[i + 1]);
    }
    if (this.misses >= this.patience) this.tighten();
  }

  /** Keeps the hull and frees all else, for a hull that is unlikely to see more points. */
  rest(): void {
    this.flush();
    if (this.buffer.length > 0) this.buffer = [];
    this.extremes = undefined;
    this.lastX = Number.NaN;
    this.context.setTable(this, undefined);
  }

  private consider(x: number, y: number): void {
    if (x === this.lastX && y === this.lastY) return;
    this.lastX = x;
    this.lastY = y;
    if (!this.extremes?.drops(x, y)) {
      this.context.survivors++;
      // Past a few points it takes its full size at once. Growing by steps would leave twice that as garbage.
      if (this.buffered === 16 && this.buffer.length === 16) this.buffer.length = 2 * FIRST_CAPACITY;
      // Adding 0 turns −0 into 0, so that equal points have equal bits whichever came first.
      this.buffer[this.buffered++] = x + 0;
      this.buffer[this.buffered++] = y + 0;
      if (this.buffered >= 2 * this.capacity) this.drain();
    }
    if (++this.misses >= this.patience) this.tighten();
  }

  private drain(): void {
    this.flush();
    if (this.count < FIRST_FILTER && this.merged.length > 0 && this.merged.length < 1.5 * FIRST_CAPACITY) {
      // Many keys get no further. Their hulls go back into the buffer, which halves their memory.
      for (const value of this.merged) this.buffer[this.buffered++] = value;
      this.merged = EMPTY;
      return;
    }
    // A merge costs the size of the hull. Where every point is a vertex, a fixed buffer would make the whole quadratic.
    this.capacity = Math.max(this.merged.length, Math.min(Math.floor(this.count / 2), 1024), FIRST_FILTER);
    this.filter();
  }

  private filter(): Extremes {
    if (this.extremes) return this.extremes;
    this.extremes = new Extremes(this.context.directions, this.context.surface.clearance);
    this.extremes.include(this.merged, 0, this.merged.length);
    return this.extremes;
  }

  private tighten(): void {
    this.drain();
    const slabs = Math.min(1024, Math.ceil(this.count / 16));
    this.context.setTable(this, this.context.surface.table(this.merged, slabs));
    this.misses = 0;
    this.patience = Math.max(FIRST_TABLE, 8 * slabs, 2 * this.merged.length);
  }

  private flush(): void {
    const { buffer, buffered } = this;
    if (buffered === 0) return;
    const points = buffered <= scratch.length ? scratch.subarray(0, buffered) : new Float64Array(buffered);
    for (let i = 0; i < buffered; i++) points[i] = buffer[i];
    this.buffered = 0;
    this.merged = this.context.surface.extend(this.merged, points, this.context.engine);
  }
}
