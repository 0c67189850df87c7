import type { Spool } from '../../../base/spool.ts';
import type { Summary } from '../../../hull/summary.ts';
import type { Group } from '../../../kernel/groups.ts';
import { Groups, renumberKeys } from '../../../kernel/groups.ts';
import { Printer } from '../../../kernel/printer.ts';
import type { PointBatch } from '../../../model/batch.ts';
import { STORED, timesOf } from '../../../model/batch.ts';
import type { Key } from '../../../model/key.ts';
import type { SavedHulls, Share } from '../../../model/saved.ts';
import type { Scale } from '../../../plan/calendar.ts';
import { scaleOf } from '../../../plan/calendar.ts';
import type { HeldSizes } from '../../../plan/plan.ts';
import type { WindowPlan } from '../../../plan/windows.ts';
import type { Part, Recorder, Scope } from '../../part.ts';
import type { Totals } from '../totals.ts';
import { Piles } from './piles.ts';
import type { Times } from './window-groups.ts';
import { exactTierOf, phrasesOf, spansOf } from './window-groups.ts';

/** Takes whole lines of NDJSON, which are valid until it returns. */
export type Print = (lines: Uint8Array) => void;

/** The rows of some whole groups, in pieces. */
export type Range = Iterable<Float64Array>;

/** What another thread must know to write the records of ranges. */
export interface PrintJob {
  readonly windows: WindowPlan;
  readonly geo: boolean;
  readonly keys: readonly (Key | undefined)[];
  /** The most rows of the usual range. */
  readonly rows: number;
}

/** Gives for each range, in order, its lines, or else the range back. Either is valid until the next is asked for. */
export type Crew = (job: PrintJob, ranges: Iterable<Range>) => Iterable<Range | Uint8Array>;

export interface Printing {
  /** Present if no one wants the records as objects. */
  readonly print?: Print;
  /** Gives other threads to write them with, if so many rows of so many keys are worth it. */
  readonly crewFor?: (rows: number, keys: number) => Crew | undefined;
}

export interface HeldSetup extends Printing {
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
  /** Both are made at the first point, which shows the surface. */
  private incoming: Groups | undefined;
  private piles: Piles | undefined;
  /** Each key's rows of all windows, if it makes the totals. */
  private sums: Groups | undefined;
  private units: Float64Array = new Float64Array(0);

  constructor(plan: WindowPlan, scope: Scope, setup: HeldSetup) {
    this.plan = plan;
    this.scope = scope;
    this.setup = setup;
    this.sizes = setup.sizes;
    this.scale = scaleOf(plan.calendar);
    this.spanOf = spansOf(plan);
    setup.totals?.makeOfPanes();
  }

  see(batch: PointBatch, owners: Uint32Array, start: number, end: number): void {
    this.incoming ??= this.createGroups(this.sizes.rows);
    this.piles ??= this.createPiles(batch[STORED]?.spool);
    const { incoming } = this;
    const units = this.unitsOf(timesOf(batch, this.scope.now), start, end);
    for (let next = start; next < end; ) {
      next = incoming.addPoints(batch.coordinates, units, owners, next, end, this.plan.step);
      if (incoming.size === incoming.capacity) this.pileUp();
    }
    this.piles.checkSpool();
  }

  share(): Pick<Share, 'piles' | 'sums'> {
    this.pileUp();
    this.sums?.reduce();
    return { piles: this.piles?.takeAll(), sums: this.sums?.rows.slice() };
  }

  absorbShare({ piles = [], sums }: SavedHulls, slots: readonly number[]): void {
    this.piles ??= this.createPiles(undefined);
    this.pileUp();
    for (const rows of piles) {
      renumberKeys(rows, slots);
      this.sortInPlace(rows);
      this.piles.add(rows, true);
    }
    if (sums) {
      renumberKeys(sums, slots);
      this.addToTotals(sums);
    }
    this.piles.checkSpool();
  }

  *flush(): Generator<void> {
    const { piles, plan, scope, sizes } = this;
    const { print, crewFor } = this.setup;
    if (!piles) return;
    this.pileUp();
    this.piles = undefined;
    this.handOverTotals();

    const { geo } = scope.context.surface;
    const keys = print ? Array.from(scope.keys.inOrder(), (slot) => scope.keys.nameOf(slot)) : [];
    const printer = print && new Printer(exactTierOf(scope.context), sizes.rows, phrasesOf(plan, geo, keys));
    const groups = printer?.groups ?? this.incoming ?? this.createGroups(sizes.rows);
    const crew = print && crewFor?.(piles.rows, keys.length);
    const ranges = piles.ranges(sizes.rows);
    for (const work of crew?.({ windows: plan, geo, keys, rows: sizes.rows }, ranges) ?? ranges) {
      scope.run.checkMemory?.();
      if (!(work instanceof Uint8Array)) groups.reduceAnew(work);
      const pieces = work instanceof Uint8Array ? [work] : (printer?.print() ?? groupsOf(groups));
      for (const piece of pieces) yield piece instanceof Uint8Array ? print?.(piece) : this.record(piece);
    }
  }

  /** No key expires, and a state takes the other kind of windows. */
  forget(): void {}

  save(): undefined {}

  restore(): void {}

  private createPiles(spool: (() => Spool) | undefined): Piles {
    return new Piles(this.sizes.bytes, this.scope.run.spool ?? spool);
  }

  private pileUp(): void {
    const { incoming } = this;
    if (!incoming) return;
    this.scope.run.stats.survivors += incoming.reduce();
    const { rows } = incoming;
    incoming.clear();
    this.addToTotals(rows);
    this.piles?.add(rows, false);
  }

  /** The rows are reduced already, and no points wait. */
  private sortInPlace(rows: Float64Array): void {
    this.incoming ??= this.createGroups(this.sizes.rows);
    this.incoming.reduceAnew([rows]);
    rows.set(this.incoming.rows);
    this.incoming.clear();
  }

  /** The times in the units of the windows' step. */
  private unitsOf(times: Float64Array, start: number, end: number): Float64Array {
    if (!this.plan.calendar) return times;
    if (this.units.length < end) this.units = new Float64Array(2 * end);
    for (let i = start; i < end; i++) this.units[i] = this.scale.unitOf(times[i]);
    return this.units;
  }

  private record({ key, window, hull, count }: Group): void {
    const { start, end } = this.spanOf(window);
    this.setup.recorder.window(
      this.scope.keys.nameOf(key),
      { start, end, revision: 0, replaces: undefined },
      { hull, count },
    );
  }

  private addToTotals(rows: Float64Array): void {
    if (!this.setup.totals) return;
    this.sums ??= this.createGroups(2 * this.sizes.rows);
    const { sums } = this;
    sums.addRowsOfAnyWindow(rows);
    // The totals of very many keys would fill the kernel, so those go to their part as they come.
    if (sums.capacity > 2 * this.sizes.rowsOfTotals && 2 * sums.size > sums.capacity) this.handOverTotals();
  }

  private handOverTotals(): void {
    const { sums } = this;
    if (!sums) return;
    sums.reduce();
    for (const { key, hull, count } of groupsOf(sums)) this.setup.totals?.merge(key, { hull, count });
    sums.clear();
  }

  private createGroups(capacity: number): Groups {
    return new Groups(exactTierOf(this.scope.context), capacity);
  }
}

function* groupsOf(groups: Groups): Generator<Group> {
  for (let row = 0; row < groups.size; ) {
    const group = groups.groupAt(row);
    yield group;
    row = group.end;
  }
}
