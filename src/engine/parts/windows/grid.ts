import { SlotTrees } from '../../../base/slot-trees.ts';
import { FloatColumn, IntColumn, NONE } from '../../../base/slots.ts';
import type { SavedWindows } from '../../../model/saved.ts';
import type { Counted, PointColumns } from '../../values/accumulator.ts';
import { Sliding } from './sliding.ts';
import { Windows } from './windows.ts';

/**
 * Windows of one size at even steps. Window number k starts at k steps. Where the step divides the size, each step is a
 * pane. Otherwise windows end within a step, and it is two panes.
 */
export class GridWindows<Value extends Counted> extends Windows<Value> {
  private readonly remainder: number = this.plan.size % this.plan.step;
  protected readonly panesPerStep: number = this.remainder > 0 ? 2 : 1;
  private readonly panesPerWindow: number = (Math.floor(this.plan.size / this.plan.step) + 1) * this.panesPerStep - 1;
  /** Of each window. */
  protected readonly numbers: FloatColumn = new FloatColumn();
  /** Where windows do not overlap, the pane of each. */
  private readonly soleOf = new IntColumn();
  /** The place of each pane on the grid, and each key's panes in that order. */
  private readonly indices = new FloatColumn();
  private readonly panesByKey = new SlotTrees();
  /** For each key, a run of windows that need no marking, so that a new pane costs one window and not all that it is in. */
  private readonly markedFirst = new FloatColumn(Number.POSITIVE_INFINITY);
  private readonly markedLast = new FloatColumn(Number.NEGATIVE_INFINITY);
  private readonly sliding = new Map<number, Sliding<Value>>();
  /** The accumulator's slot with the points of the last overlapping window that was written. */
  private sum: number = NONE;

  protected place(key: number, points: PointColumns, start: number, end: number): void {
    const { live, now } = this.scope;
    const times = points.times as Float64Array;
    for (let first = start, next = start + 1; first < end; first = next++) {
      if (live) this.clocks.observe(key, times, first, next, now);
      this.reach(key, times[first]);
      const from = this.from.get(key);
      const to = this.to.get(key);
      while (next < end && times[next] >= from && times[next] < to) next++;
      if (live && next > first + 1) this.clocks.observe(key, times, first + 1, next, now);
      this.fill(key, points, first, next);
    }
  }

  protected reach(key: number, time: number): void {
    if (!(time >= this.from.get(key) && time < this.to.get(key))) this.enter(key, time);
  }

  protected enter(key: number, time: number): void {
    const { remainder, scale } = this;
    const unit = scale.unitOf(time);
    const steps = Math.floor(unit / this.plan.step);
    const index = steps * this.panesPerStep + (remainder > 0 && unit - steps * this.plan.step >= remainder ? 1 : 0);
    const first = this.firstWindowOf(index);
    const lost = this.gone.touches(key, first, steps) ? this.countLost(key, first, steps) : 0;

    const pane = lost > steps - first ? NONE : this.findOrCreatePane(key, index);
    this.moveTo(key, pane, this.paneStart(index), this.paneStart(index + 1), lost > 0);
    if (pane === NONE) return;
    if (this.panesPerWindow > 1) this.sliding.get(key)?.change(index);
    this.markAll(key, first, steps, time);
  }

  protected collect(key: number, window: number): Value {
    const { accumulator } = this;
    const number = this.numbers.get(window);
    if (number >= this.markedFirst.get(key) && number <= this.markedLast.get(key))
      this.markedFirst.set(key, number + 1);
    if (this.panesPerWindow === 1) {
      const pane = this.soleOf.get(window);
      accumulator.rest?.(pane);
      return accumulator.read(pane);
    }
    if (this.sum !== NONE) accumulator.close(this.sum);
    const first = number * this.panesPerStep;
    this.sum = accumulator.holdsPoints ? this.sumAnew(key, first) : this.sumSliding(key, first);
    return accumulator.read(this.sum);
  }

  protected letGo(key: number, pane: number): void {
    const index = this.indices.get(pane);
    const last = Math.floor(index / this.panesPerStep);
    let window = this.windowFrom(key, this.firstWindowOf(index));
    while (window !== NONE && this.numbers.get(window) <= last) {
      const next = this.table.byKey.next(window);
      this.dropWindow(key, window);
      window = next;
    }
    this.dropPane(key, pane);
  }

  protected startOf(pane: number): number {
    return this.paneStart(this.indices.get(pane));
  }

  protected usesGap(key: number, after: number, before: number): boolean {
    const window = this.windowFrom(key, after + 1);
    if (window !== NONE && this.numbers.get(window) < before) return true;
    const present = Number.isNaN(this.from.get(key)) ? Number.NaN : this.numberAt(this.from.get(key));
    return present >= after && present < before;
  }

  protected panesOf(key: number): [number, number][] {
    return this.panesByKey.list(key).map((pane) => [pane, this.indices.get(pane)]);
  }

  protected spanOf({ panes }: SavedWindows, place: number): [number, number] {
    const time = this.paneStart(panes[place].index);
    return [time, time];
  }

  protected adopt(key: number, state: SavedWindows, windows: number[], panes: number[]): void {
    for (const window of windows) this.numbers.set(window, this.numberAt(this.table.starts.get(window)));
    for (const [place, pane] of panes.entries()) {
      const { index } = state.panes[place];
      this.insertPane(key, this.panesByKey.floor(key, this.indices, index), pane, index);
    }
    if (this.panesPerWindow > 1) return;
    for (const window of windows) this.soleOf.set(window, this.paneAt(key, this.numbers.get(window)));
  }

  protected dropWindow(key: number, window: number): void {
    this.schedule.write(window);
    this.gone.add(key, this.numbers.get(window));
    this.table.remove(window);
    if (this.panesPerWindow > 1 && this.table.byKey.first(key) === NONE) this.forgetSums(key);
  }

  protected override dropPane(key: number, pane: number): void {
    this.panesByKey.remove(key, pane);
    super.dropPane(key, pane);
  }

  protected override forgetPanes(key: number): void {
    super.forgetPanes(key);
    this.forgetSums(key);
    this.markedFirst.reset(key);
    this.markedLast.reset(key);
  }

  /** The number of the first window that holds a pane. */
  protected firstWindowOf(index: number): number {
    return Math.floor((index - this.panesPerWindow) / this.panesPerStep) + 1;
  }

  protected paneAt(key: number, index: number): number {
    const pane = this.panesByKey.floor(key, this.indices, index);
    return pane !== NONE && this.indices.get(pane) === index ? pane : NONE;
  }

  private sumSliding(key: number, first: number): number {
    const sliding = this.sliding.get(key) ?? new Sliding(this.accumulator, this.panesPerWindow);
    this.sliding.set(key, sliding);
    return sliding.sum(first, (index) => this.paneAt(key, index));
  }

  /** Kept sums would hold each point many times over, and save nothing. */
  private sumAnew(key: number, first: number): number {
    const { panesByKey, indices } = this;
    const { accumulator } = this;
    const sum = accumulator.open();
    const before = panesByKey.floor(key, indices, first - 1);
    let pane = before === NONE ? panesByKey.first(key) : panesByKey.next(before);
    for (; pane !== NONE && indices.get(pane) < first + this.panesPerWindow; pane = panesByKey.next(pane))
      accumulator.merge(sum, accumulator.read(pane));
    return sum;
  }

  private paneStart(index: number): number {
    const steps = Math.floor(index / this.panesPerStep);
    return this.scale.startOf(steps * this.plan.step + (index > steps * this.panesPerStep ? this.remainder : 0));
  }

  /** The number of the last window that starts at this time or before. */
  private numberAt(time: number): number {
    return Math.floor(this.scale.unitOf(time) / this.plan.step);
  }

  /** The first window that is held, of this number or a later one. */
  private windowFrom(key: number, number: number): number {
    const { byKey } = this.table;
    const before = byKey.floor(key, this.numbers, number - 1);
    return before === NONE ? byKey.first(key) : byKey.next(before);
  }

  private findOrCreatePane(key: number, index: number): number {
    const before = this.panesByKey.floor(key, this.indices, index);
    if (before !== NONE && this.indices.get(before) === index) return before;
    const pane = this.createPane(key);
    this.insertPane(key, before, pane, index);
    return pane;
  }

  private insertPane(key: number, before: number, pane: number, index: number): void {
    this.indices.set(pane, index);
    this.panesByKey.insertAfter(key, before, pane);
  }

  private forgetSums(key: number): void {
    this.sliding.get(key)?.clear();
    this.sliding.delete(key);
  }

  private countLost(key: number, first: number, last: number): number {
    let lost = 0;
    let held = this.windowFrom(key, first);
    for (let number = first; number <= last; number++) {
      if (held !== NONE && this.numbers.get(held) === number) held = this.table.byKey.next(held);
      else if (this.gone.touches(key, number)) lost++;
    }
    return lost;
  }

  private markAll(key: number, first: number, last: number, time: number): void {
    const markedFirst = this.markedFirst.get(key);
    const markedLast = this.markedLast.get(key);
    const joins = markedFirst <= markedLast && first <= markedLast + 1 && last >= markedFirst - 1;
    for (let number = first; number <= last; number++) {
      if (joins && number >= markedFirst && number <= markedLast) number = markedLast;
      else this.mark(key, number, time);
    }
    this.markedFirst.set(key, joins ? Math.min(first, markedFirst) : first);
    this.markedLast.set(key, joins ? Math.max(last, markedLast) : last);
  }

  private mark(key: number, number: number, time: number): void {
    const { table, scale, plan } = this;
    let window = table.byKey.floor(key, this.numbers, number);
    if (window === NONE || this.numbers.get(window) !== number) {
      if (this.gone.touches(key, number)) return;
      window = table.create(
        key,
        window,
        scale.startOf(number * plan.step),
        scale.startOf(number * plan.step + plan.size),
      );
      this.numbers.set(window, number);
      if (this.panesPerWindow === 1) this.soleOf.set(window, this.current.get(key));
    }
    this.schedule.mark(window, time);
  }
}
