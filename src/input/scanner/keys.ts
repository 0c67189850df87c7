import type { KeyTable } from '../../model/key-table.ts';
import type { Module } from './module.ts';

/** Knows the keys that were met before by the scanner's numbers for their texts, so that a row's key costs no string. */
export class ScannedKeys {
  /** The keys of the rows that were last filled in. */
  readonly ofRows: Uint32Array;
  private readonly module: Module;
  private readonly columns: readonly Float64Array[];
  /** For keys of one field: by the number of a text, its key plus 1. */
  private readonly simple: Int32Array;
  /** No text from here on has one. */
  private simpleEnd = 0;
  private readonly compound = new Map<number | string, number>();
  private table: KeyTable | undefined;

  /** A key may also have no column, if it is the input's name. */
  constructor(module: Module, columns: readonly Float64Array[], keyed: boolean) {
    const { at, bytes } = module;
    this.module = module;
    this.columns = columns;
    this.ofRows = new Uint32Array(bytes.buffer, at.ROW_KEYS, keyed ? at.MOST_ROWS : 0);
    this.simple = new Int32Array(bytes.buffer, at.TEXT_KEYS, at.MOST_TEXTS);
  }

  useTable(table: KeyTable): void {
    if (table !== this.table) this.forget();
    this.table = table;
  }

  forget(): void {
    this.simple.fill(0, 0, this.simpleEnd);
    this.simpleEnd = 0;
    this.compound.clear();
  }

  get(row: number): number | undefined {
    if (this.columns.length > 1) return this.compound.get(this.idOf(row));
    const keyPlusOne = this.simple[this.textOf(row)];
    return keyPlusOne > 0 ? keyPlusOne - 1 : undefined;
  }

  set(row: number, key: number): void {
    const text = this.textOf(row);
    if (this.columns.length > 1) {
      this.compound.set(this.idOf(row), key);
      return;
    }
    this.simpleEnd = Math.max(this.simpleEnd, text + 1);
    this.simple[text] = key + 1;
  }

  /** Fills `ofRows` from a row on, while the keys have been met before, and gives the row where that ends. */
  fill(start: number, end: number): number {
    const { ofRows } = this;
    if (ofRows.length === 0) return end;
    if (this.columns.length === 1) return this.module.run.fillKeys(this.columns[0].byteOffset, start, end);
    for (let row = start; row < end; row++) {
      const key = this.get(row);
      if (key === undefined) return row;
      ofRows[row] = key;
    }
    return end;
  }

  private textOf(row: number): number {
    return this.columns.length === 0 ? 0 : this.columns[0][row] | 0;
  }

  /** A text's number has 17 bits, so three of them fit one double. */
  private idOf(row: number): number | string {
    if (this.columns.length > 3) return this.columns.map((column) => column[row]).join();
    let id = 0;
    for (const column of this.columns) id = id * 2 ** 17 + column[row];
    return id;
  }
}
