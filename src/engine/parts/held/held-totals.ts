import type { Groups } from '../../../kernel/groups.ts';
import { ALL_TIME } from '../../../kernel/printer.ts';
import type { Piles } from './piles.ts';

/** Each key's total, as one more window that has the corners of all the others. */
export class HeldTotals {
  readonly piles: Piles;
  private readonly groups: Groups;
  private readonly mostRows: number;

  /** The totals of very many keys would fill the kernel. So past about `mostRows`, they go to a pile and start anew. */
  constructor(groups: Groups, piles: Piles, mostRows: number) {
    this.groups = groups;
    this.piles = piles;
    this.mostRows = mostRows;
  }

  /** Takes the rows of windows. */
  add(rows: Float64Array): void {
    const { groups } = this;
    groups.addRowsTo(ALL_TIME, rows);
    if (groups.capacity > 2 * this.mostRows && 2 * groups.size > groups.capacity) this.pileUp();
  }

  pileUp(): void {
    const { groups } = this;
    groups.reduce();
    this.piles.add(groups.rows, false);
    groups.clear();
  }
}
