import type { KeyTable } from '../../../model/key-table.ts';
import type { Cursor } from './cursor.ts';
import type { Values } from './values.ts';

/** Knows the keys of one column that were met before, by their values, and sooner by their places in a dictionary. */
export class ParquetKeys {
  private readonly cursor: Cursor;
  private readonly byValue = new Map<unknown, number>();
  private table: KeyTable | undefined;
  private dictionary: Values | undefined;
  /** For each entry of the dictionary, its key plus 1. */
  private byIndex: Int32Array = new Int32Array(0);

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  useTable(table: KeyTable): void {
    const { dictionary } = this.cursor;
    if (table !== this.table) this.byValue.clear();
    if (table !== this.table || dictionary !== this.dictionary) this.byIndex = new Int32Array(dictionary?.length ?? 0);
    this.table = table;
    this.dictionary = dictionary;
  }

  get(row: number): number | undefined {
    return this.byValue.get(this.cursor.values[this.cursor.offset + row]);
  }

  set(row: number, key: number): void {
    this.byValue.set(this.cursor.values[this.cursor.offset + row], key);
  }

  /** Fills `keys` from a row on, while they have been met before, and gives the row where that ends. */
  fill(keys: Uint32Array, start: number, end: number): number {
    const { byIndex } = this;
    const { indices, offset } = this.cursor;
    for (let row = start; row < end; row++) {
      const index = indices ? indices[offset + row] : -1;
      const key = index >= 0 && byIndex[index] > 0 ? byIndex[index] - 1 : this.get(row);
      if (key === undefined) return row;
      if (index >= 0) byIndex[index] = key + 1;
      keys[row] = key;
    }
    return end;
  }
}
