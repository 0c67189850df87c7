import { isoTime } from '../../../base/iso-time.ts';
import { FloatColumn, IntColumn, NONE } from '../../../base/slots.ts';
import type { Ending } from '../../../model/records.ts';
import type { SavedKey, SavedPane, SavedWindow, SavedWindows } from '../../../model/saved.ts';
import { type Scale, scaleOf } from '../../../plan/calendar.ts';
import type { WindowPlan } from '../../../plan/windows.ts';
import { Clocks } from '../../clocks.ts';
import type { SortedPoints } from '../../key-sorter.ts';
import type { Part, Recorder, Scope, Values } from '../../part.ts';
import type { Accumulator, Counted, PointColumns } from '../../values/accumulator.ts';
import type { Totals } from '../totals.ts';
import { GoneRanges } from './gone.ts';
import { Overflow } from './overflow.ts';
import { PaneTable } from './pane-table.ts';
import { WindowSchedule } from './schedule.ts';
import { WindowTable } from './window-table.ts';

/** Below every count of points. Restored panes get their ages from here on, so they are let go first, in order of time. */
const LONG_AGO = -(2 ** 50);

/**
 * What every kind of window shares: filling panes, letting the oldest go, and saving. A kind says which pane a point is
 * for, and which panes make a window.
 *
 * Each key has a *current* pane, whose windows are marked. Points from `from` up to `to` go there without a search.
 */
export abstract class Windows<Value extends Counted> implements Part {
  protected readonly plan: WindowPlan;
  protected readonly scope: Scope;
  protected readonly accumulator: Accumulator<Value>;
  protected readonly scale: Scale;
  protected readonly table: WindowTable = new WindowTable();
  protected readonly panes: PaneTable = new PaneTable();
  protected readonly clocks: Clocks;
  protected readonly schedule: WindowSchedule;
  protected readonly gone: GoneRanges = new GoneRanges((key, after, before) => this.usesGap(key, after, before));
  /** `NONE` if all the windows of the key's last point were gone. */
  protected readonly current: IntColumn = new IntColumn(NONE);
  protected readonly from: FloatColumn = new FloatColumn(Number.NaN);
  protected readonly to: FloatColumn = new FloatColumn(Number.NaN);
  /** 1 if any of them was gone. */
  protected readonly late: IntColumn = new IntColumn();
  /** True once a window was let go to make room for points. */
  private hasOverflowed = false;
  /** Present once more windows must be held than the plan has room for. */
  private overflow: Overflow | undefined;
  private readonly totals: Totals<Value> | undefined;
  private readonly recorder: Recorder<Value>;
  /** While a key expires: how far its clock had got. */
  private expiredAt: number = Number.POSITIVE_INFINITY;

  constructor(
    plan: WindowPlan,
    scope: Scope,
    { accumulator, recorder }: Values<Value>,
    totals: Totals<Value> | undefined,
  ) {
    this.plan = plan;
    this.scope = scope;
    this.accumulator = accumulator;
    this.recorder = recorder;
    this.totals = totals;
    totals?.makeOfPanes();
    this.scale = scaleOf(plan.calendar);
    this.clocks = new Clocks(plan.size * this.scale.length + plan.lateness);
    this.schedule = new WindowSchedule(plan, scope, this.table, this.clocks, (window) => this.record(window));
  }

  /** Puts a key's points from index `start` up to `end` in their panes. */
  protected abstract place(key: number, points: PointColumns, start: number, end: number): void;

  /** Makes the pane for times from `first` to `last` the current one, and marks its windows. */
  protected abstract enter(key: number, first: number, last: number): void;

  /** The points of a window that is being written. */
  protected abstract collect(key: number, window: number): Value;

  /** Writes and forgets the windows that need a pane, and then the pane. */
  protected abstract letGo(key: number, pane: number): void;

  /** The earliest time that a pane may have. */
  protected abstract startOf(pane: number): number;

  /** True if a key has windows, or its last point, between two numbers of its gone ranges. */
  protected abstract usesGap(key: number, after: number, before: number): boolean;

  /** A key's panes in order, each with the index under which it is saved. */
  protected abstract panesOf(key: number): [pane: number, index: number][];

  /** Times that span a saved pane's points, and no other pane's. */
  protected abstract spanOf(state: SavedWindows, place: number): [first: number, last: number];

  /** Takes restored windows and panes, which are in the order of the state, into its own tables. */
  protected abstract adopt(key: number, state: SavedWindows, windows: number[], panes: number[]): void;

  get size(): number {
    return this.table.size;
  }

  get wakeAt(): number {
    return this.schedule.wakeAt;
  }

  add(key: number, points: PointColumns, start: number, end: number): void {
    const { room } = this.plan;
    const { spool, savedState } = this.scope.run;
    if (room !== undefined && this.table.size >= room && spool && !savedState)
      this.overflow ??= new Overflow(spool, Math.ceil(room / 4));
    if (!this.overflow) {
      this.place(key, points, start, end);
      return;
    }
    this.overflow.add(key, points, start, end);
    this.totals?.addOfPane(key, points, start, end, NONE);
  }

  wake(): void {
    this.schedule.wake();
  }

  /** Writes the windows that a key's latest points have closed. */
  writeDue(key: number): void {
    this.schedule.writeDue(key);
  }

  /** True if these points make so few windows that letting go can wait until all are in. */
  hasRoomFor(sorted: SortedPoints): boolean {
    if (this.keepsAll) return true;
    const { size, step, keep } = this.plan;
    const stride = (step || size) * this.scale.length;
    const overlap = Math.ceil(size / (step || size));
    let most = 0;
    sorted.byKey((_key, { times }, start, end) => {
      const span = times && this.plan.kind !== 'count' ? spanOfTimes(times, start, end) : end - start;
      most += Math.min(overlap * (end - start), span / stride + overlap + 1);
    });
    return most <= Math.max(keep - this.table.size, keep / 2);
  }

  afterAdding(): void {
    this.trim();
  }

  /** Writes the windows of these keys that have anything new. */
  *flush(keys: Int32Array, complete: boolean): Generator<void> {
    const { overflow } = this;
    this.overflow = undefined;
    for (const time of overflow?.replay((...points) => this.place(...points)) ?? [])
      yield* this.finishBefore(time, keys);
    const partial = !complete && this.recorder.needsAllPoints;
    for (const window of this.schedule.unwritten(keys)) {
      if (!(partial && this.isCurrent(window))) this.schedule.write(window);
      yield;
    }
    if (this.scope.run.savedState) this.trim(this.plan.keep);
  }

  conclude(key: number, { expired }: Ending): void {
    if (!expired) return;
    this.expiredAt = this.reachOf(key);
    for (const window of this.table.byKey.list(key)) this.schedule.write(window);
    this.expiredAt = Number.POSITIVE_INFINITY;
  }

  forget(key: number): void {
    const windows = this.table.byKey.list(key);
    this.forgetPanes(key);
    for (const window of windows) this.table.remove(window);
    this.gone.forget(key);
    this.clocks.forget(key);
    this.from.reset(key);
    this.to.reset(key);
  }

  save(key: number): SavedWindows {
    const clock = this.clocks.told(key);
    return {
      clock: Number.isFinite(clock) ? clock : null,
      gone: this.gone.list(key),
      windows: this.table.byKey.list(key).map((window) => this.table.save(window)),
      panes: this.panesOf(key).map(([pane, index]) => this.savePane(pane, index)),
    };
  }

  restore(key: number, state: SavedKey): void {
    if (!hasWindows(state)) return;
    const { clock, gone = [] } = state;
    // The wall time in which no run was looking does not count.
    if (clock !== null) this.clocks.set(key, clock, this.scope.now);
    const windows = state.windows.map((saved) => this.restoreWindow(key, saved));
    const panes = state.panes.map((saved, place) => {
      const [, last] = this.spanOf(state, place);
      const age = this.plan.kind === 'count' ? last - this.scope.counts.get(key) : last;
      const pane = this.createPane(key, LONG_AGO + age);
      this.accumulator.merge(pane, this.accumulator.decode(saved));
      return pane;
    });
    this.adopt(key, state, windows, panes);
    for (let i = 0; i < gone.length; i += 2) this.gone.add(key, gone[i], gone[i + 1]);
  }

  /** Adds the panes that another thread or worker has filled. The key's total is no concern of this. */
  absorb(key: number, state: SavedKey): void {
    if (!hasWindows(state)) return;
    const { accumulator } = this;
    const { ticks } = this.scope;
    for (const [place, saved] of state.panes.entries()) {
      this.enter(key, ...this.spanOf(state, place));
      const pane = this.current.get(key);
      if (pane !== NONE) accumulator.merge(pane, accumulator.decode(saved));
      if (pane !== NONE) this.panes.touched.set(pane, ticks + (saved.touched ?? 0));
      if (this.late.get(key) === 1) this.countLate(key, saved.count);
    }
  }

  /** How far a key has got: its clock, or where no clock runs, the start of its latest window. */
  protected reachOf(key: number): number {
    const { live, now } = this.scope;
    const latest = this.table.byKey.last(key);
    if (live || latest === NONE) return this.clocks.read(key, now);
    return (this.plan.kind === 'session' ? this.table.ends : this.table.starts).get(latest);
  }

  /** Adds points that are all for the key's current pane. */
  protected fill(key: number, points: PointColumns, start: number, end: number): void {
    const { accumulator } = this;
    const { ticks } = this.scope;
    const pane = this.current.get(key);
    if (pane !== NONE) {
      accumulator.add(pane, points, start, end);
      this.panes.touched.set(pane, ticks + (points.places ? points.places[end - 1] : end - 1));
    }
    this.totals?.addOfPane(key, points, start, end, pane);
    if (this.late.get(key) === 1) this.countLate(key, end - start);
    // Among points that were sorted, ages are right only once all are in.
    if (!points.places) this.trim();
  }

  /** A key that needs a new pane is most likely done with its last. */
  protected createPane(key: number, touched: number = this.scope.ticks): number {
    const { accumulator } = this;
    if (this.current.get(key) !== NONE) accumulator.rest?.(this.current.get(key));
    const pane = accumulator.open();
    this.panes.add(pane, key, touched);
    return pane;
  }

  protected moveTo(key: number, pane: number, from: number, to: number, late: boolean): void {
    this.leave(key);
    this.current.set(key, pane);
    this.from.set(key, from);
    this.to.set(key, to);
    this.late.set(key, Number(late));
  }

  /** The key's next point must find its pane anew. */
  protected leave(key: number): void {
    this.to.reset(key);
    if (this.current.get(key) !== NONE) this.panes.requeue(this.current.get(key));
  }

  /** `heir` is the pane that has taken over its points, if there is one. */
  protected dropPane(key: number, pane: number, heir: number = NONE): void {
    this.totals?.leave(key, pane, heir);
    if (this.current.get(key) === pane) this.current.reset(key);
    this.leave(key);
    this.panes.dequeue(pane);
    this.accumulator.close(pane);
  }

  protected forgetPanes(key: number): void {
    for (const [pane] of this.panesOf(key)) this.dropPane(key, pane);
  }

  private get keepsAll(): boolean {
    const { keepsAll } = this.plan;
    return keepsAll === 'always' || (keepsAll === 'of stored input' && this.scope.stored);
  }

  /** Lets windows go until there are few enough. */
  private trim(most: number = this.keepsAll ? Number.POSITIVE_INFINITY : this.plan.keep): void {
    const { accumulator } = this;
    while (this.table.size > most || accumulator.overflow) {
      const pane = this.panes.oldest();
      if (pane === NONE) return;
      const key = this.panes.keys.get(pane);
      const filling = pane === this.current.get(key) && !Number.isNaN(this.to.get(key));
      if (filling && accumulator.holdsPoints) this.panes.dequeue(pane);
      else {
        this.hasOverflowed ||= this.table.size <= most;
        this.letGo(key, pane);
      }
    }
  }

  /** No point before this time is still to come. Writes the windows that are then whole and first in order, and lets them go. */
  private *finishBefore(time: number, keys: Int32Array): Generator<void> {
    const { byKey, starts } = this.table;
    let firstOpen = time;
    for (const key of keys) {
      let window = byKey.first(key);
      while (window !== NONE && this.closesAt(window) <= time) window = byKey.next(window);
      if (window !== NONE) firstOpen = Math.min(firstOpen, starts.get(window));
    }
    for (const window of this.schedule.unwritten(keys, firstOpen)) yield this.schedule.write(window);
    for (const key of keys) {
      for (const [pane] of this.panesOf(key)) {
        if (this.startOf(pane) >= firstOpen) break;
        this.letGo(key, pane);
      }
    }
  }

  /** The first time that cannot be in a window, or join it. */
  private closesAt(window: number): number {
    const end = this.table.ends.get(window);
    return this.plan.kind === 'session' ? end + this.plan.size + 1 : end;
  }

  private isCurrent(window: number): boolean {
    const from = this.from.get(this.table.keys.get(window));
    return from >= this.table.starts.get(window) && from < this.table.ends.get(window);
  }

  private countLate(key: number, count: number): void {
    this.scope.run.stats.late += count;
    this.recorder.late(this.scope.keys.nameOf(key), this.hasOverflowed && this.keepsAll);
  }

  private savePane(pane: number, index: number): SavedPane {
    const saved: SavedPane = { index, ...this.accumulator.encode(this.accumulator.read(pane)) };
    // Only a share keeps every window.
    if (!Number.isFinite(this.plan.keep)) saved.touched = this.panes.touched.get(pane);
    return saved;
  }

  private restoreWindow(key: number, { start, end, revision, dirty, replaces }: SavedWindow): number {
    const { table } = this;
    const before = table.byKey.floor(key, table.starts, start);
    // A window of points may have been saved with the end that its last record had.
    const window = table.create(key, before, start, this.plan.kind === 'count' ? start + this.plan.size : end);
    table.revisions.set(window, revision);
    if (replaces) table.replaces.set(window, replaces);
    if (dirty) this.schedule.mark(window, start);
    return window;
  }

  private record(window: number): void {
    const { table } = this;
    const key = table.keys.get(window);
    const value = this.collect(key, window);
    const start = table.starts.get(window);
    const end = table.ends.get(window);
    const byCount = this.plan.kind === 'count';
    const isCutShort = this.expiredAt < this.closesAt(window);
    this.leave(key);
    const head = {
      start: byCount ? start : isoTime(start),
      end: byCount ? Math.min(end, this.reachOf(key)) : isoTime(end),
      revision: table.revisions.get(window),
      replaces: table.replaces.get(window)?.map(isoTime),
      expired: isCutShort || undefined,
    };
    this.recorder.window(this.scope.keys.nameOf(key), head, value);
  }
}

function hasWindows(saved: SavedKey): saved is SavedKey & SavedWindows {
  return saved.windows !== undefined;
}

function spanOfTimes(times: Float64Array, start: number, end: number): number {
  let earliest = times[start];
  let latest = earliest;
  for (let i = start + 1; i < end; i++) {
    if (times[i] < earliest) earliest = times[i];
    if (times[i] > latest) latest = times[i];
  }
  return latest - earliest;
}
