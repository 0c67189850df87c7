import type { Groups } from '../../../kernel/groups.ts';
import { ROW_BYTES } from '../../../kernel/groups.ts';
import { ALL_TIME } from '../../../kernel/printer.ts';
import type { Piles } from './piles.ts';

/** So many keys have the filter of kernel/assembly/quadrants.ts, at so many bytes each. */
const SIFTED_KEYS = 2 ** 16;
const QUADRANTS_BYTES = 48;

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
    groups.kernel.run.useQuadrants(groups.setAside(SIFTED_KEYS * QUADRANTS_BYTES), SIFTED_KEYS);
  }

  /** Takes the reduced rows of windows. */
  add(rows: Float64Array): void {
    const { groups } = this;
    const count = rows.byteLength / ROW_BYTES;
    groups.addRows(rows);
    const known = groups.size - count;
    groups.size = known + groups.kernel.run.siftRows(groups.first + ROW_BYTES * known, count, ALL_TIME);
    if (groups.capacity > 2 * this.mostRows && 2 * groups.size > groups.capacity) this.pileUp();
  }

  pileUp(): void {
    const { groups } = this;
    groups.reduce();
    groups.kernel.run.countSifted(groups.first, groups.size);
    this.piles.add(groups.rows, false);
    groups.clear();
  }
}
