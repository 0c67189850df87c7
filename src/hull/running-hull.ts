import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import { type Coordinates, EMPTY, type Hull } from '../geometry/points.ts';
import type { HullContext } from './context.ts';
import { Extremes } from './filter/extremes.ts';
import type { SlabTable } from './filter/slab-table.ts';
import { PointBuffer } from './point-buffer.ts';

const FIRST_CAPACITY = 32;

/** A run of so many points is worth a look ahead. */
const LONG_RUN = 64;

/** A hull is busy, and gets a table, when it has taken this many points. */
const FIRST_TABLE = 1024;

/**
 * The hull of a growing set of points: a filter, a buffer of its survivors, and the hull so far. A full buffer goes
 * to the engine, and the hull of that is merged in. Points must be in range.
 */
export class RunningHull {
  /** How many points were added. */
  count = 0;
  /** The tight tier of the filter. The context may take it away. */
  table: SlabTable | undefined = undefined;
  private readonly context: HullContext;
  private readonly survivors = new PointBuffer();
  private readonly passed: PointBuffer | undefined;
  private merged: Hull = EMPTY;
  private extremes: Extremes | undefined = undefined;
  private capacity: number = FIRST_CAPACITY;
  /** Points that the table failed to drop since it was made. They pay for the next one. */
  private misses = 0;
  private patience: number = FIRST_TABLE;
  /** A parked vehicle sends one point again and again, and no polygon holds it. */
  private lastX: number = Number.NaN;
  private lastY: number = Number.NaN;

  /** `passed` gets a copy of each point that passes the filter, repeats too, and the filter then works from the first point on. */
  constructor(context: HullContext, passed?: PointBuffer) {
    this.context = context;
    this.passed = passed;
    if (passed) this.filter();
  }

  get hull(): Hull {
    this.flush();
    return this.merged;
  }

  /** At least the number of corners. It takes no work to tell. */
  get size(): number {
    return (this.merged.length >> 1) + this.survivors.size;
  }

  /** Adds the corners of another hull, whose array it does not keep. It counts no point. */
  absorb(hull: Hull): void {
    // A merge costs the size of both, so a small hull waits in the buffer until more have come.
    if (hull === WHOLE_GLOBE || 4 * hull.length >= this.merged.length) this.merge(hull);
    else for (let i = 0; i < hull.length; i += 2) this.buffer(hull[i], hull[i + 1]);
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
      if (++missed === 4 && (!this.table || i - start < 32) && end - i >= LONG_RUN)
        this.filter().include(points, i, end);
      this.count++;
      this.consider(points[i], points[i + 1]);
    }
    if (this.misses >= this.patience) this.tighten();
  }

  private merge(hull: Hull): void {
    const merged = this.context.merge(this.merged, hull);
    this.merged = merged === hull && hull !== WHOLE_GLOBE ? hull.slice() : merged;
  }

  private consider(x: number, y: number): void {
    if (x === this.lastX && y === this.lastY && !this.passed) return;
    this.lastX = x;
    this.lastY = y;
    if (this.buffer(x, y)) this.context.tally.survivors++;
    if (++this.misses >= this.patience) this.tighten();
  }

  /** True if the point has passed the filter. */
  private buffer(x: number, y: number): boolean {
    if (this.extremes?.drops(x, y)) return false;
    this.survivors.push(x, y);
    this.passed?.push(x, y);
    if (this.survivors.size >= this.capacity) this.drain();
    return true;
  }

  private drain(): void {
    this.flush();
    // A merge costs the size of the hull. Where every point is a vertex, a fixed buffer would make the whole quadratic.
    this.capacity = Math.max(this.merged.length, Math.min(Math.floor(this.count / 2), 1024), LONG_RUN);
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
    if (this.survivors.size === 0) return;
    this.merged = this.context.surface.extend(this.merged, this.survivors.view(), this.context.engine);
    this.survivors.clear();
  }
}
