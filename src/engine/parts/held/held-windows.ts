import type { Spool } from '../../../base/spool.ts';
import type { Summary } from '../../../hull/summary.ts';
import type { Group } from '../../../kernel/groups.ts';
import { Groups, renumberKeys } from '../../../kernel/groups.ts';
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
import { HeldTotals } from './held-totals.ts';
import { Piles } from './piles.ts';
import type { Printing, PrintJob } from './printing.ts';
import { printPiles } from './printing.ts';
import type { Times } from './window-groups.ts';
import { exactTierOf, spansOf } from './window-groups.ts';

export interface HeldSetup {
  readonly printing: Printing | undefined;
  readonly recorder: Recorder<Summary>;
  /** Present if the totals are to be made of the windows, at the end. */
  readonly totals: Totals<Summary> | undefined;
  readonly sizes: HeldSizes;
}

/** A pile has at least this part of the rows that it may have. */
const FEWEST_PILED = 1 / 8;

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
  /** These are made at the first point, which shows the surface. */
  private incoming: Groups | undefined;
  private piles: Piles | undefined;
  private sums: HeldTotals | undefined;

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
    const { incoming } = this.open(batch[STORED]?.spool);
    const units = this.unitsOf(timesOf(batch, this.scope.now), start, end);
    const { step } = this.plan;
    for (let next = start; next < end; ) {
      // Points in order of time are piled up between two windows, so that no hull is found in parts.
      const isEnough = incoming.size >= FEWEST_PILED * incoming.capacity;
      const reached = incoming.addPoints(batch.coordinates, units, owners, [next, end], step, isEnough);
      if (reached === next || incoming.size === incoming.capacity) this.pileUp();
      next = reached;
    }
    this.checkSpools();
  }

  share(): Pick<Share, 'piles' | 'sums'> {
    this.pileUp();
    this.sums?.pileUp();
    return { piles: this.piles?.takeAll(), sums: this.sums?.piles.takeAll() };
  }

  absorbShare(share: SavedHulls, slots: readonly number[]): void {
    const { incoming, piles } = this.open(undefined);
    this.pileUp();
    for (const rows of share.piles ?? []) addRenumbered(rows, slots, piles, incoming);
    for (const rows of share.sums ?? []) if (this.sums) addRenumbered(rows, slots, this.sums.piles, incoming);
    this.checkSpools();
  }

  *flush(_keys: Int32Array, complete: boolean): Generator<void> {
    const { piles, sums, incoming, sizes } = this;
    const { printing, totals } = this.setup;
    if (!piles || !incoming) return;
    this.pileUp();
    sums?.pileUp();
    this.piles = undefined;
    if (sums && printing?.takesTotals && complete) {
      totals?.leaveRecordsToAnother();
      yield* this.printAll([piles, sums.piles], printing);
      return;
    }
    for (const { key, hull, count } of groupsIn(sums?.piles, incoming, sizes.rows)) totals?.merge(key, { hull, count });
    if (printing) yield* this.printAll([piles], printing);
    else for (const group of groupsIn(piles, incoming, sizes.rows)) yield this.record(group);
  }

  /** No key expires, and a state takes the other kind of windows. */
  forget(): void {}

  save(): undefined {}

  restore(): void {}

  private open(ofInput: (() => Spool) | undefined): { incoming: Groups; piles: Piles } {
    const { sizes, scope } = this;
    const createPiles = (room: number): Piles => new Piles(room, scope.run.spool ?? ofInput);
    const createGroups = (capacity: number): Groups => new Groups(exactTierOf(scope.context), capacity);
    this.incoming ??= createGroups(sizes.rows);
    this.piles ??= createPiles(sizes.bytes);
    if (this.setup.totals)
      this.sums ??= new HeldTotals(createGroups(sizes.rows / 2), createPiles(sizes.bytes / 4), sizes.rowsOfTotals);
    return { incoming: this.incoming, piles: this.piles };
  }

  private pileUp(): void {
    const { incoming } = this;
    if (!incoming) return;
    this.scope.run.stats.survivors += incoming.reduce();
    const { rows } = incoming;
    incoming.clear();
    this.sums?.add(rows);
    this.piles?.add(rows, false);
  }

  private checkSpools(): void {
    this.piles?.checkSpool();
    this.sums?.piles.checkSpool();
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

/** Adds another thread's pile, whose keys have these slots here. Rows that this puts out of order are sorted in `spare`. */
function addRenumbered(rows: Float64Array, slots: readonly number[], piles: Piles, spare: Groups): void {
  const [inOrder, strays] = renumberKeys(rows, slots);
  piles.add(inOrder, true);
  spare.reduceAnew([strays]);
  piles.add(spare.rows, false);
  spare.clear();
}

/** Merges the piles in `groups`, a range at a time. */
function* groupsIn(piles: Piles | undefined, groups: Groups, mostRows: number): Generator<Group> {
  for (const range of piles?.ranges(mostRows) ?? []) {
    groups.reduceAnew(range);
    for (let row = 0; row < groups.size; ) {
      const group = groups.groupAt(row);
      yield group;
      row = group.end;
    }
  }
  groups.clear();
}
