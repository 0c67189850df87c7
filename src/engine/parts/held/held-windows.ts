import type { Spool } from '../../../base/spool.ts';
import type { Summary } from '../../../hull/summary.ts';
import type { Group } from '../../../kernel/groups.ts';
import { ALL_TIME } from '../../../kernel/printer.ts';
import type { PointBatch } from '../../../model/batch.ts';
import { STORED, timesOf } from '../../../model/batch.ts';

import type { SavedHulls, Share } from '../../../model/saved.ts';
import type { Scale } from '../../../plan/calendar.ts';
import { scaleOf } from '../../../plan/calendar.ts';
import type { HeldSizes } from '../../../plan/plan.ts';
import type { WindowPlan } from '../../../plan/windows.ts';
import type { Part, Recorder, Scope } from '../../part.ts';
import { shownAxes } from '../../records/hull-recorder.ts';
import type { Totals } from '../totals.ts';
import type { Piles } from './piles.ts';
import type { Printing, PrintJob } from './printing.ts';
import { printPiles } from './printing.ts';

import { Stock } from './stock.ts';
import type { Times } from './window-groups.ts';
import { exactTierOf, spansOf } from './window-groups.ts';

export interface HeldSetup {
  readonly printing: Printing | undefined;
  readonly recorder: Recorder<Summary>;
  /** Present if the totals are to be made of the windows, at the end. */
  readonly totals: Totals<Summary> | undefined;
  readonly sizes: HeldSizes;
}

/**
 * The fast tier of windows by time that do not overlap, and whose hulls are all held to the end. They need no clocks and no
 * table. Points become rows of the kernel, which reduces them a pile at a time, and merges the piles at the end.
 */
export class HeldWindows implements Part {
  private readonly plan: WindowPlan;
  private readonly scope: Scope;
  private readonly setup: HeldSetup;
  private readonly sizes: HeldSizes;
  private readonly scale: Scale;
  private readonly spanOf: (window: number) => Times;
  /** It is made at the first point, which shows the surface. */
  private stock: Stock | undefined;
  private units: Float64Array = new Float64Array(0);

  constructor(plan: WindowPlan, scope: Scope, setup: HeldSetup) {
    this.plan = plan;
    this.scope = scope;
    this.setup = setup;
    this.sizes = setup.sizes;
    this.scale = scaleOf(plan.calendar);
    this.spanOf = spansOf(plan);
    setup.totals?.makeAtTheEnd();
  }

  see(batch: PointBatch, owners: Uint32Array, start: number, end: number): void {
    const units = this.unitsOf(timesOf(batch, this.scope.now), start, end);
    this.open(batch[STORED]?.spool).addPoints(batch.coordinates, units, owners, [start, end], this.plan.step);
  }

  share(): Pick<Share, 'piles' | 'sums'> {
    this.stock?.settle();
    return { piles: this.stock?.windows.takeAll(), sums: this.stock?.totals.takeAll() };
  }

  absorbShare({ piles = [], sums = [] }: SavedHulls, slots: readonly number[]): void {
    this.open(undefined).absorb([...piles, ...sums], slots);
  }

  *flush(_keys: Int32Array, complete: boolean): Generator<void> {
    const { stock } = this;
    const { printing, totals } = this.setup;
    if (!stock) return;
    this.stock = undefined;
    stock.settle();
    if (totals && printing?.takesTotals && complete) {
      totals.leaveRecordsToAnother();
      yield* this.printAll([stock.windows, stock.totals], printing);
      return;
    }
    for (const { key, hull, count } of stock.groupsIn(stock.totals)) totals?.merge(key, { hull, count });
    if (printing) yield* this.printAll([stock.windows], printing);
    else for (const group of stock.groupsIn(stock.windows)) yield this.record(group);
  }

  /** No key expires, and a state takes the other kind of windows. */
  forget(): void {}

  save(): undefined {}

  restore(): void {}

  private open(ofInput: (() => Spool) | undefined): Stock {
    const { context, run } = this.scope;
    const { sizes, totals } = this.setup;
    const setup = { sizes, hasTotals: totals !== undefined, spool: run.spool ?? ofInput, tally: run.stats };
    this.stock ??= new Stock(exactTierOf(context), setup);
    return this.stock;
  }

  private *printAll(all: readonly Piles[], printing: Printing): Generator<void> {
    const { scope } = this;
    const job: PrintJob = {
      format: printing.format,
      windows: this.plan,
      geo: scope.context.surface.geo,
      keys: Array.from(scope.keys.inOrder(), (slot) => scope.keys.nameOf(slot)),
      axes: shownAxes(scope),
      rows: this.sizes.rows,
    };
    for (const piece of printPiles(all, job, scope.context, printing)) {
      scope.run.checkMemory?.();
      yield piece instanceof Uint8Array ? printing.write(piece) : this.record(piece);
    }
  }

  /** The times in the units of the windows' step. */
  private unitsOf(times: Float64Array, start: number, end: number): Float64Array {
    if (!this.plan.calendar) return times;
    if (this.units.length < end) this.units = new Float64Array(2 * end);
    for (let i = start; i < end; i++) this.units[i] = this.scale.unitOf(times[i]);
    return this.units;
  }

  private record({ key, window, hull, count }: Group): void {
    const { recorder } = this.setup;
    const name = this.scope.keys.nameOf(key);
    this.scope.run.checkMemory?.();
    if (window === ALL_TIME) recorder.total(name, { hull, count }, { final: true });
    else {
      const { start, end } = this.spanOf(window);
      recorder.window(name, { start, end, revision: 0, replaces: undefined }, { hull, count });
    }
  }
}
