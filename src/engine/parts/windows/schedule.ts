import { SlotHeap } from '../../../base/slot-heap.ts';
import { SlotTrees } from '../../../base/slot-trees.ts';
import { IntColumn, NONE } from '../../../base/slots.ts';
import type { WindowPlan } from '../../../plan/windows.ts';
import type { Clocks } from '../../clocks.ts';
import type { Scope } from '../../part.ts';
import type { WindowTable } from './window-table.ts';

/** How long a window with a late point waits for the rest of the burst, in milliseconds. */
const BURST = 1000;

/** Decides when each window is written: when its key's clock has passed it, and again soon after a late point. */
export class WindowSchedule {
  private readonly plan: WindowPlan;
  private readonly scope: Scope;
  private readonly table: WindowTable;
  private readonly clocks: Clocks;
  private readonly record: (window: number) => void;
  /** For each key, the windows that wait for their first record, in order. */
  private readonly open = new SlotTrees();
  private readonly isOpen = new IntColumn();
  /** Every window that waits to be written, by the wall time at which to look at it again. */
  private readonly timers = new SlotHeap();

  constructor(plan: WindowPlan, scope: Scope, table: WindowTable, clocks: Clocks, record: (window: number) => void) {
    this.plan = plan;
    this.scope = scope;
    this.table = table;
    this.clocks = clocks;
    this.record = record;
  }

  get wakeAt(): number {
    return this.timers.least;
  }

  firstOpen(key: number): number {
    return this.open.first(key);
  }

  /** Notes that a window got a point at `time`. */
  mark(window: number, time: number): void {
    const { table, scope } = this;
    if (table.isDirty(window)) return;
    table.dirty.set(window, 1);
    if (!scope.live) return;
    if (this.plan.kind === 'count') this.addToOpen(window);
    else if (table.wasWritten(window)) this.timers.set(window, scope.now + BURST);
    else {
      const left = this.closesAt(window) - Math.max(this.clocks.read(table.keys.get(window), scope.now), time);
      this.wait(window, left > 0 ? left : BURST);
    }
  }

  unmark(window: number): void {
    this.table.dirty.reset(window);
    this.timers.remove(window);
    if (this.isOpen.get(window) === 1) this.open.remove(this.table.keys.get(window), window);
    this.isOpen.reset(window);
  }

  /** Writes a window, if it has anything new. */
  write(window: number): void {
    if (!this.table.isDirty(window)) return;
    this.unmark(window);
    this.record(window);
    this.table.revisions.add(window, 1);
  }

  /** Writes the windows that a key's clock has passed, and sets the timer of the next. */
  writeDue(key: number): void {
    const { clocks, timers, open } = this;
    const { now } = this.scope;
    const time = clocks.read(key, now);
    for (let window = open.first(key); window !== NONE; window = open.first(key)) {
      const left = this.closesAt(window) - time;
      if (clocks.isWavering(key) && timers.priorityOf(window) <= now + BURST) return;
      if (left <= 0) this.write(window);
      else {
        if (now + left < timers.priorityOf(window)) timers.set(window, now + left);
        return;
      }
    }
  }

  /** Writes the windows whose time has come by the wall clock. */
  wake(): void {
    const { table, timers } = this;
    const { now, keys } = this.scope;
    const due: number[] = [];
    while (timers.least <= now) {
      const window = timers.first;
      const time = this.clocks.read(table.keys.get(window), now);
      // A window that lies ahead of its clock is from a wild point, or from before the clock went back.
      const current = time >= table.starts.get(window) && time < this.closesAt(window) && !table.wasWritten(window);
      if (current) this.wait(window, this.closesAt(window) - time);
      else {
        timers.remove(window);
        due.push(window);
      }
    }
    const orderOf = (window: number): number => keys.orderOf(table.keys.get(window));
    due.sort((a, b) => table.starts.get(a) - table.starts.get(b) || orderOf(a) - orderOf(b));
    for (const window of due) this.write(window);
    for (const window of due) this.writeDue(table.keys.get(window));
  }

  /** The windows that have anything new and start `before` a time, in order of time. Those that start together are in the order of `keys`. */
  unwritten(keys: Iterable<number>, before = Number.POSITIVE_INFINITY): number[] {
    const { table } = this;
    const byStart = new Map<number, number[]>();
    for (const key of keys) {
      for (let window = table.byKey.first(key); window !== NONE; window = table.byKey.next(window)) {
        if (table.starts.get(window) >= before) break;
        if (!table.isDirty(window)) continue;
        const together = byStart.get(table.starts.get(window));
        if (together) together.push(window);
        else byStart.set(table.starts.get(window), [window]);
      }
    }
    const ordered: number[] = [];
    for (const start of Float64Array.from(byStart.keys()).sort()) {
      for (const window of byStart.get(start) ?? []) ordered.push(window);
    }
    return ordered;
  }

  private wait(window: number, left: number): void {
    this.addToOpen(window);
    this.timers.set(window, Math.ceil(this.scope.now + left));
  }

  private addToOpen(window: number): void {
    if (this.isOpen.get(window) === 1) return;
    const { keys, starts } = this.table;
    this.open.insertAfter(keys.get(window), this.open.floor(keys.get(window), starts, starts.get(window)), window);
    this.isOpen.set(window, 1);
  }

  private closesAt(window: number): number {
    const { kind, size, lateness } = this.plan;
    return this.table.ends.get(window) + lateness + (kind === 'session' ? size + 1 : 0);
  }
}
