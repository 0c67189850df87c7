import type { Spool } from '../../../base/spool.ts';
import type { Coordinates } from '../../../geometry/points.ts';
import type { ExactTier, Group } from '../../../kernel/groups.ts';
import { firstWindowOf, Groups, renumberKeys } from '../../../kernel/groups.ts';
import { ALL_TIME } from '../../../kernel/printer.ts';
import { SiftedTotals } from '../../../kernel/sifted-totals.ts';
import type { HeldSizes } from '../../../plan/plan.ts';
import { Piles } from './piles.ts';

export interface StockSetup {
  readonly sizes: HeldSizes;
  readonly hasTotals: boolean;

  readonly spool: (() => Spool) | undefined;
  /** Counts the points that pass a filter. */
  readonly tally: { survivors: number };
}

/** A pile has at least this part of the rows that it may have. */
const FEWEST_PILED = 1 / 8;

/** Takes in points, and keeps them as piles of reduced rows: of their windows, and of their keys' totals. */
export class Stock {
  readonly windows: Piles;
  readonly totals: Piles;

  private readonly sizes: HeldSizes;
  private readonly tally: StockSetup['tally'];
  private readonly incoming: Groups;
  private readonly sifted: SiftedTotals | undefined;

  constructor(exact: ExactTier, { sizes, hasTotals, spool, tally }: StockSetup) {
    this.sizes = sizes;
    this.tally = tally;

    this.windows = new Piles(sizes.bytes, spool);
    this.totals = new Piles(sizes.bytes / 4, spool);
    this.incoming = new Groups(exact, sizes.rows);
    this.sifted = hasTotals ? new SiftedTotals(exact, 2 * sizes.rows) : undefined;
  }

  /** A point's window is the whole part of its time over `step`. */
  addPoints(
    points: Coordinates,
    times: Float64Array,
    keys: Uint32Array,
    [start, end]: [number, number],
    step: number,
  ): void {
    const { incoming } = this;
    for (let next = start; next < end; ) {
      // Points in order of time are piled up between two windows, so that no hull is found in parts.
      const isEnough = incoming.size >= FEWEST_PILED * incoming.capacity;
      const reached = incoming.addPoints(points, times, keys, [next, end], step, isEnough);
      if (reached === next || incoming.size === incoming.capacity) this.pileUpWindows();
      next = reached;
    }
    this.checkSpools();
  }

  /** Adds another thread's piles, whose keys have these slots here. Rows that this puts out of order are sorted again. */
  absorb(piles: readonly Float64Array[], slots: readonly number[]): void {
    const { incoming } = this;
    this.pileUpWindows();
    for (const rows of piles) {
      const own = firstWindowOf(rows) === ALL_TIME ? this.totals : this.windows;
      const [inOrder, strays] = renumberKeys(rows, slots);
      own.add(inOrder, true);
      incoming.reduceAnew([strays]);
      own.add(incoming.rows, false);
      incoming.clear();
    }
    this.checkSpools();
  }

  /** Puts all that it has in the piles. */
  settle(): void {
    this.pileUpWindows();
    this.pileUpTotals();
  }

  /** Merges some of its piles, a range at a time. It must have settled. */
  *groupsIn(piles: Piles): Generator<Group> {
    const { incoming } = this;
    for (const range of piles.ranges(this.sizes.rows)) {
      incoming.reduceAnew(range);
      for (let row = 0; row < incoming.size; ) {
        const group = incoming.groupAt(row);
        yield group;
        row = group.end;
      }
    }
  }

  private pileUpWindows(): void {
    const { incoming, sifted } = this;
    this.tally.survivors += incoming.reduce();
    this.windows.add(incoming.rows, false);
    sifted?.add(incoming.rows);
    incoming.clear();
    if (sifted && sifted.size >= this.sizes.rows) this.pileUpTotals();
  }

  private pileUpTotals(): void {
    if (this.sifted) this.totals.add(this.sifted.take(), false);
  }

  private checkSpools(): void {
    this.windows.checkSpool();
    this.totals.checkSpool();
  }
}
