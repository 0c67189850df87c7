import { DataError, quote, UsageError } from '../base/errors.ts';
import { Heap } from '../base/heap.ts';
import { wholeNumber } from '../base/options.ts';
import type { Coordinates } from '../geometry/points.ts';
import { PointBuffer } from '../hull/point-buffer.ts';
import { type KeyLimit, type PointBatch, timesOf } from '../model/batch.ts';
import { type Key, keyField } from '../model/key.ts';
import type { Gathered } from '../model/records.ts';
import type { Reporting } from '../model/stats.ts';
import { Keyed } from './keyed.ts';
import type { Stage } from './stage.ts';
import { Clock } from './windows/clock.ts';
import { boundary, planWindows, type WindowOptions, type WindowPlan } from './windows/plan.ts';
import { WindowSchedule } from './windows/schedule.ts';
import { type Owner, Window } from './windows/window.ts';

export interface GatherOptions extends Pick<WindowOptions, 'window' | 'lateness' | 'keepWindows'>, KeyLimit, Reporting {
  /** With `'final'`, windows are held to the end and written once. */
  emit?: 'final' | 'change' | (string & {}) | number;
  /** The most points that are held at once, over all keys and windows. Default 10,000,000. */
  maxPoints?: number;
}

/** Makes a record of all the points of a key or a window, by group. It may throw, to say why there is none. */
export type Conclude = (gathered: Gathered, groups: Map<string, Coordinates>) => void;

interface KeyBuckets extends Owner {
  readonly buckets: Map<number, Bucket>;
  count: number;
  /** The start of the latest window that was let go. */
  goneTo: number;
  latest?: Bucket;
}

class Bucket extends Window {
  declare readonly owner: KeyBuckets;
  readonly groups: Map<string, PointBuffer> = new Map();
  count = 0;
}

/** A key without windows is one window that never fills. */
const WHOLE: WindowPlan = {
  kind: 'count',
  size: Number.MAX_SAFE_INTEGER,
  step: 0,
  lateness: 0,
  keep: Number.POSITIVE_INFINITY,
};

/** Holds every point of each key and tumbling window, for results that a hull is not enough for. */
export class PointCollector implements Stage {
  private readonly options: GatherOptions;
  private readonly conclude: Conclude;
  private readonly grouped: boolean;
  private readonly limit: number;
  private readonly plan: WindowPlan;
  private readonly schedule: WindowSchedule;
  private readonly shelves: Keyed<KeyBuckets>;
  /** By the key that a batch gives, whose last part is the group if the points are `grouped`. */
  private readonly members: Keyed<{ shelf: KeyBuckets; group: string }>;
  /** Oldest first. */
  private readonly buckets = new Set<Bucket>();
  private held = 0;
  private keyed: boolean;
  private failure: Error | undefined;
  private told = { late: false, geo: false };

  constructor(options: GatherOptions & { key?: unknown }, grouped: boolean, conclude: Conclude) {
    const { window, lateness, keepWindows, maxPoints = 10_000_000, emit } = options;
    this.options = options;
    this.conclude = conclude;
    this.grouped = grouped;
    this.keyed = options.key !== undefined;
    this.limit = wholeNumber('maxPoints', maxPoints, 1, 100_000_000);
    this.plan = planWindows({ window, lateness, keepWindows }) ?? WHOLE;
    this.schedule = new WindowSchedule(this.plan, emit !== 'final', (bucket) => this.write(bucket as Bucket));
    this.shelves = new Keyed(options, (key, order) => createKeyBuckets(key, order, this.plan));
    this.members = new Keyed(options, (given) => {
      const parts = [given ?? []].flat();
      const group = grouped ? (parts.pop() ?? '') : '';
      return { shelf: this.shelves.of(parts.length > 1 ? parts : parts[0]), group };
    });
  }

  get wakeAt(): number {
    return this.schedule.wakeAt;
  }

  push(batch: PointBatch, now: number): void {
    const { schedule, plan } = this;
    const { coordinates } = batch;
    this.keyed ||= batch.keys !== undefined && !this.grouped;
    if (coordinates.length === 0) return;
    if (batch.geo) this.tell('geo', 'lines are straight in longitude and latitude, as with { planar }');
    const times = plan.kind === 'time' ? timesOf(batch, now) : undefined;
    const touched = new Set<KeyBuckets>();
    schedule.now = now;
    for (const [i, member] of this.members.ownersOf(batch).entries()) {
      const { shelf, group } = this.members.all[member];
      const position = times ? times[i] : shelf.count;
      shelf.count++;
      if (times) shelf.clock.observe(position, now);
      if (times && schedule.live) touched.add(shelf);
      const bucket = this.bucketAt(shelf, position);
      if (!bucket) continue;
      const buffer = bucket.groups.get(group) ?? new PointBuffer();
      if (buffer.size === 0) bucket.groups.set(group, buffer);
      buffer.push(coordinates[2 * i], coordinates[2 * i + 1]);
      bucket.count++;
      schedule.mark(bucket, position);
      if (++this.held > this.limit || this.buckets.size > plan.keep) this.makeRoom();
      if (!times && bucket.count === plan.size) this.letGo(bucket);
    }
    for (const shelf of touched) schedule.writeDue(shelf);
  }

  wake(now: number): void {
    this.schedule.now = now;
    this.schedule.wake();
  }

  /** A result has no mark to say that it is of part of the input, so a failed run writes only the windows that closed. */
  finish(complete: boolean): void {
    if (complete && this.plan === WHOLE && !this.keyed && this.buckets.size === 0)
      this.conclude({ count: 0 }, new Map());
    if (complete) this.schedule.finish();
    else for (const bucket of this.buckets) if (bucket !== bucket.owner.latest) this.schedule.write(bucket);
    if (complete && this.failure) throw this.failure;
  }

  private bucketAt(shelf: KeyBuckets, position: number): Bucket | undefined {
    const start = Math.floor(position / this.plan.size) * this.plan.size;
    let bucket = shelf.latest?.start === start ? shelf.latest : shelf.buckets.get(start);
    if (!bucket && start <= shelf.goneTo) {
      const cause = 'points came for windows that were let go; raise { maxPoints } or { keepWindows }';
      if (!this.schedule.live) throw new DataError(cause);
      if (this.options.stats) this.options.stats.late++;
      this.tell('late', cause);
      this.failure ??= new DataError(cause);
      return undefined;
    }
    if (!bucket) {
      bucket = new Bucket(shelf, start, start + this.plan.size);
      shelf.buckets.set(start, bucket);
      this.buckets.add(bucket);
      this.schedule.hold(bucket);
    }
    shelf.latest = bucket;
    return bucket;
  }

  private makeRoom(): void {
    for (const bucket of this.buckets) {
      if (bucket !== bucket.owner.latest || !bucket.dirty) this.letGo(bucket);
      if (this.held <= this.limit && this.buckets.size <= this.plan.keep) return;
    }
    if (this.held <= this.limit) return;
    throw new DataError(
      `more than ${this.limit} points must be held at once; use a shorter { window }, or raise { maxPoints }`,
    );
  }

  private letGo(bucket: Bucket): void {
    const { owner, start, count } = bucket;
    this.schedule.write(bucket);
    this.schedule.forget(bucket);
    this.buckets.delete(bucket);
    this.held -= count;
    owner.buckets.delete(start);
    owner.goneTo = Math.max(owner.goneTo, start);
    if (owner.latest === bucket) owner.latest = undefined;
  }

  /** One key or window that has no result must not cost the others theirs. The run fails at its end. */
  private write({ owner: { key }, start, end, revision, count, groups }: Bucket): void {
    const { plan } = this;
    const span = plan !== WHOLE && {
      start: boundary(plan, start),
      end: boundary(plan, plan.kind === 'count' ? start + count : end),
      revision,
    };
    try {
      this.conclude(
        { ...keyField(key), ...span, count },
        new Map(Array.from(groups, ([name, points]) => [name, points.view()])),
      );
    } catch (error) {
      if (!(error instanceof DataError || error instanceof UsageError)) throw error;
      const where = [key !== undefined && `key ${quote(key)}`, span && `window ${span.start}`]
        .filter(Boolean)
        .join(', ');
      if (where) this.options.onNotice?.(`${where}: ${error.message}`, 'warning');
      this.failure ??= new DataError(where ? `not all have a result; the first without is ${where}` : error.message);
    }
  }

  private tell(about: 'late' | 'geo', message: string): void {
    if (!this.told[about]) this.options.onNotice?.(message, 'warning');
    this.told[about] = true;
  }
}

function createKeyBuckets(key: Key | undefined, order: number, { size, lateness }: WindowPlan): KeyBuckets {
  const clock = new Clock(size + lateness);
  return { key, order, clock, open: new Heap(), buckets: new Map(), count: 0, goneTo: Number.NEGATIVE_INFINITY };
}
