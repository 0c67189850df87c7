import { DataError } from '../base/errors.ts';
import { FloatColumn, IntColumn, NONE } from '../base/slots.ts';
import { type PointBatch, timesOf } from '../model/batch.ts';
import type { KeyOptions } from '../model/key.ts';
import type { Ending } from '../model/records.ts';
import type { Run } from '../model/run.ts';
import type { KeyState } from '../model/saved.ts';
import { needsTime } from '../plan/windows.ts';
import type { Emit } from './cadence.ts';
import { KeySorter, SORTER_SIZE, type Visit, visitInOrder } from './key-sorter.ts';
import { KeySlots } from './keys.ts';
import type { Recorder, Scope } from './part.ts';
import { Totals } from './parts/totals.ts';
import type { TrailingHulls } from './parts/trailing/trailing.ts';
import type { WindowsPart } from './parts/windows/kinds.ts';
import type { Windows } from './parts/windows/windows.ts';
import type { Stage } from './stage.ts';
import type { Accumulator, Counted, PointColumns } from './values/accumulator.ts';

/** What an aggregator is made of, and what it writes. */
export interface Design<Value extends Counted> {
  readonly accumulator: Accumulator<Value>;
  readonly recorder: Recorder<Value>;
  readonly emit: Emit;
  /** True if it is known that the points have keys, so that no points make no record. */
  readonly keyed: boolean;
  /** When each key's total is written. Left out, none is kept. */
  readonly totals?: Emit;
  readonly windows?: WindowsPart;
  readonly trailing?: (scope: Scope<Counted>) => TrailingHulls;
}

/** Keyed batches of so many points go to the sorter, and wait there for so many milliseconds at most. */
const BULK = 256;
const SORTER_TIME = 50;

const FINAL: Ending = { final: true };
const EXPIRED: Ending = { final: true, expired: true };

/** The engine: takes each point to its key's total, windows and trailing hull, and has their records written when due. */
export class Aggregator<Value extends Counted> implements Stage {
  private readonly scope: Scope<Value>;
  private readonly keys: KeySlots;
  private readonly totals: Totals<Value> | undefined;
  private readonly windows: Windows<Value> | undefined;
  private readonly trailing: TrailingHulls | undefined;
  private readonly timed: boolean;
  private readonly sorts: boolean;
  private keyed: boolean;
  private sorter: KeySorter | undefined;
  private sortAt: number = Number.POSITIVE_INFINITY;
  /** In a live run, the keys that have got points and were not yet looked at. */
  private touched: number[] = [];
  private readonly isTouched = new IntColumn();
  /** Each key's count when {@link changedTotals} last gave it. */
  private readonly seen = new FloatColumn();

  constructor(design: Design<Value>, options: KeyOptions, run: Run) {
    const { accumulator, recorder, emit } = design;
    const keys = new KeySlots(options, (key) => this.expire(key));
    const counts = new FloatColumn();
    this.scope = { run, keys, counts, accumulator, recorder, live: emit !== 'final', now: 0, ticks: 0 };
    this.keys = keys;
    this.totals = design.totals === undefined ? undefined : new Totals(this.scope, design.totals);
    this.windows = design.windows?.create(this.scope, this.totals);
    this.trailing = design.trailing?.(this.scope);
    this.timed = needsTime(design.windows) || needsTime(this.trailing?.plan);
    this.sorts = emit !== 'change';
    this.keyed = design.keyed;
  }

  get wakeAt(): number {
    const never = Number.POSITIVE_INFINITY;
    const { keys, totals, windows, trailing } = this;
    return Math.min(
      this.sortAt,
      keys.wakeAt,
      totals?.cadence.wakeAt ?? never,
      windows?.wakeAt ?? never,
      trailing?.wakeAt ?? never,
    );
  }

  /** True if it has only totals, whose next records are due at the end or at a tick that is set. */
  get letsPointsWait(): boolean {
    const { totals } = this;
    if (!totals || this.windows || this.trailing || this.keys.expires) return false;
    return !this.scope.live || totals.cadence.wakeAt < Number.POSITIVE_INFINITY;
  }

  /** How much it holds, counted in windows. A key with its total takes about as much as three. */
  get held(): number {
    return 3 * this.keys.size + (this.windows?.size ?? 0);
  }

  /** The accumulator's slot for all points, where those have no keys, or else `NONE`. */
  get onlyTotal(): number {
    return this.keyed || this.keys.size === 0 ? NONE : (this.totals?.slotIfAny(0) ?? NONE);
  }

  push(batch: PointBatch, now: number, tags?: Uint32Array): void {
    const { coordinates } = batch;
    const count = coordinates.length >> 1;
    this.keyed ||= batch.keys !== undefined;
    if (count === 0) return;
    this.scope.run.checkMemory?.();
    this.scope.now = now;
    this.keys.expire(now);
    const points = { coordinates, times: this.timed ? timesOf(batch, now) : undefined, tags, places: undefined };
    const bulk = batch.keys !== undefined && count >= BULK && count <= SORTER_SIZE && this.sorts;
    if (!bulk || count + (this.sorter?.size ?? 0) > SORTER_SIZE) this.sort();

    if (bulk) {
      this.sorter ??= new KeySorter(points);
      this.keys.assign(batch, now, (owners, start, end) => this.sorter?.add(points, owners, start, end));
      if (this.scope.live) this.sortAt = Math.min(this.sortAt, now + SORTER_TIME);
      return;
    }
    if (batch.keys)
      this.keys.assign(batch, now, (owners, start, end) => visitInOrder(points, owners, start, end, this.add));
    else {
      const key = this.keys.slotOf(undefined, now);
      this.add(key, points, 0, count);
      this.scope.counts.add(key, batch.inside ?? 0);
    }
    this.afterAdding(count);
  }

  wake(now: number): void {
    this.scope.now = now;
    this.sort();
    this.keys.expire(now);
    this.windows?.wake();
    this.trailing?.wake();
    this.totals?.cadence.wake(now);
  }

  *finish(complete: boolean): Generator<void> {
    const { keys, totals, windows, trailing } = this;
    this.sort();
    if (complete && !this.keyed && keys.arrivals === 0) keys.slotOf(undefined, this.scope.now);
    const all = keys.inOrder();
    if (windows) yield* windows.finish(all, complete);
    if (!complete && this.scope.recorder.needsAllPoints) return;
    const ending = complete ? FINAL : {};
    for (const key of totals || trailing ? all : []) {
      trailing?.finish(key, ending);
      if (complete || totals?.hasNews(key)) totals?.write(key, ending);
      yield;
    }
  }

  /** Gives the totals that have got points since the last call. Each is right until the next is asked for. */
  *changedTotals(): Generator<Pick<KeyState<Value>, 'key' | 'total'>> {
    const { keys, totals, seen } = this;
    this.sort();
    for (const key of keys.inOrder()) {
      const count = this.scope.counts.get(key);
      if (totals && count > seen.get(key)) yield { key: keys.nameOf(key), total: totals.read(key) };
      seen.set(key, count);
    }
  }

  /** All that it knows, key by key. It must keep totals. */
  *save(): Generator<KeyState<Value>> {
    const { keys, totals, windows, trailing } = this;
    this.sort();
    for (const key of keys.inOrder()) {
      if (!totals || this.scope.counts.get(key) === 0) continue;
      const own = { key: keys.nameOf(key), heard: keys.lastHeard(key), total: totals.read(key) };
      yield { ...own, windows: windows?.save(key), trailing: trailing?.save(key) };
    }
  }

  /** Goes on from what an earlier run has saved. */
  restore(states: Iterable<KeyState<Value>>, now: number): void {
    this.scope.now = now;
    for (const state of states) {
      const key = this.keys.resume(state.key, state.heard, now);
      this.mergeTotal(key, state.total);
      if (state.windows) this.windows?.restore(key, state.windows);
      if (state.trailing) this.trailing?.absorb(key, state.trailing);
    }
    this.keys.sortBySilence();
  }

  /** Adds points that another thread or worker has reduced, under the same keys and windows. */
  absorb(states: Iterable<KeyState<Value>>, now: number): void {
    const { windows, scope } = this;
    scope.now = now;
    this.sort();
    let count = 0;
    const absorbAll = (): void => {
      for (const state of states) {
        const key = this.keys.slotOf(state.key, now);
        this.mergeTotal(key, state.total);
        if (state.windows) windows?.absorb(key, state.windows);
        if (state.trailing) this.trailing?.absorb(key, state.trailing);
        count += state.total.count;
      }
    };
    if (windows) windows.holdAll(absorbAll);
    else absorbAll();
    scope.ticks += count;
  }

  private mergeTotal(key: number, total: Value): void {
    this.scope.run.checkMemory?.();
    this.totals?.merge(key, total);
    this.scope.counts.add(key, total.count);
  }

  private readonly add: Visit = (key: number, points: PointColumns, start: number, end: number): void => {
    if (this.windows) this.windows.add(key, points, start, end);
    else this.totals?.add(key, points, start, end);
    this.trailing?.add(key, points, start, end);
    this.scope.counts.add(key, end - start);
    if (!this.scope.live || this.isTouched.get(key) === 1) return;
    this.isTouched.set(key, 1);
    this.touched.push(key);
  };

  /** Takes the points that wait in the sorter to their keys. */
  private sort(): void {
    const { sorter, windows } = this;
    this.sortAt = Number.POSITIVE_INFINITY;
    if (!sorter?.size) return;
    const count = sorter.size;
    const sorted = sorter.take();
    if (!windows) sorted.byKey(this.add);
    else if (windows.hasRoomFor(sorted)) windows.holdAll(() => sorted.byKey(this.add));
    else sorted.asTheyCame(this.add);
    this.afterAdding(count);
  }

  /** Writes what `count` new points have made due. */
  private afterAdding(count: number): void {
    const { scope, touched } = this;
    scope.ticks += count;
    const { overflow } = scope.accumulator;
    if (overflow) throw new DataError(overflow);
    if (touched.length > 0) this.touched = [];
    for (const key of touched) {
      // It may have expired within the batch.
      if (this.isTouched.get(key) === 0) continue;
      this.isTouched.set(key, 0);
      this.windows?.writeDue(key);
      this.trailing?.note(key);
      this.totals?.cadence.note(key, scope.now);
    }
  }

  private expire(key: number): void {
    if (this.sorter?.holds(key)) this.sort();
    this.windows?.expire(key);
    this.trailing?.finish(key, EXPIRED);
    this.trailing?.forget(key);
    this.totals?.write(key, EXPIRED);
    this.totals?.forget(key);
    this.scope.counts.reset(key);
    this.isTouched.reset(key);
    this.seen.reset(key);
  }
}
