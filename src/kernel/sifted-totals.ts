// The caller's side of ./assembly/quadrants.ts.

import type { ExactTier } from './groups.ts';
import { Groups, ROW_BYTES } from './groups.ts';
import { ALL_TIME } from './printer.ts';

/** So many keys have the filter, at so many bytes each. */
const SIFTED_KEYS = 2 ** 16;
const QUADRANTS_BYTES = 48;

/** Gathers the rows for each key's total, which is one more window that has the corners of all the others. */
export class SiftedTotals {
  private readonly groups: Groups;

  constructor(exact: ExactTier, capacity: number) {
    this.groups = new Groups(exact, capacity);
    this.groups.kernel.run.useQuadrants(this.groups.setAside(SIFTED_KEYS * QUADRANTS_BYTES), SIFTED_KEYS);
  }

  get size(): number {
    return this.groups.size;
  }

  /** Takes the reduced rows of windows. */
  add(rows: Float64Array): void {
    const { groups } = this;
    const count = rows.byteLength / ROW_BYTES;
    groups.addRows(rows);
    const known = groups.size - count;
    groups.size = known + groups.kernel.run.siftRows(groups.first + ROW_BYTES * known, count, ALL_TIME);
  }

  /** Gives the hulls of the points since the last call, as rows that are valid until more are added. */
  take(): Float64Array {
    const { groups } = this;
    groups.kernel.run.countSifted(groups.first, groups.size);
    groups.reduce();
    const { rows } = groups;
    groups.clear();
    return rows;
  }
}
