import type { KeyTable } from '../../model/key-table.ts';

/** Knows the keys that were met before by the scanner's numbers for their texts, so that a row's key costs no string. */
export class ScannedKeys {
  /** The keys of the rows that were last filled in. */
  readonly ofRows: Uint32Array;
  private readonly columns: readonly Float64Array[];
  /** For keys of one field: by the number of a text, its key plus 1. */
  private simple: Int32Array = new Int32Array(0);
  private readonly compound = new Map<number | string, number>();
  private table: KeyTable | undefined;

  /** `rows` is 0 if there are no keys. A key may also have no column, if it is the input's name. */
  constructor(columns: readonly Float64Array[], rows: number) {
    this.columns = columns;
    this.ofRows = new Uint32Array(rows);
  }

  useTable(table: KeyTable): void {
    if (table !== this.table) this.forget();
    this.table = table;
  }

  forget(): void {
    this.simple.fill(0);
    this.compound.clear();
  }

  get(row: number): number | undefined {
    if (this.columns.length > 1) return this.compound.get(this.idOf(row));
    const text = this.textOf(row);
    return text < this.simple.length && this.simple[text] > 0 ? this.simple[text] - 1 : undefined;
  }

  set(row: number, key: number): void {
    const { simple } = this;
    const text = this.textOf(row);
    if (this.columns.length > 1) {
      this.compound.set(this.idOf(row), key);
      return;
    }
    if (text >= simple.length) {
      this.simple = new Int32Array(2 * text + 64);
      this.simple.set(simple);
    }
    this.simple[text] = key + 1;
  }

  /** Fills `ofRows` from a row on, while the keys have been met before, and gives the row where that ends. */
  fill(start: number, end: number): number {
    const { ofRows } = this;
    if (ofRows.length === 0) return end;
    if (this.columns.length === 1) return fillSimple(ofRows, this.columns[0], this.simple, start, end);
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

function fillSimple(ofRows: Uint32Array, texts: Float64Array, simple: Int32Array, start: number, end: number): number {
  for (let row = start; row < end; row++) {
    const text = texts[row] | 0;
    const keyPlusOne = text < simple.length ? simple[text] : 0;
    if (keyPlusOne === 0) return row;
    ofRows[row] = keyPlusOne - 1;
  }
  return end;
}
