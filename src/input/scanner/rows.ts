import type { KeyTable } from '../../model/key-table.ts';
import type { BatchBuilder } from '../batch-builder.ts';
import type { Layout } from '../fields/layout.ts';
import type { Field } from '../fields/names.ts';
import type { Input } from '../input.ts';
import type { Place } from '../place.ts';
import type { RecordReader } from '../record-reader.ts';
import { decodeText } from '../text.ts';
import type { Condition } from '../values/conditions.ts';
import { TIME_UNITS, type TimeReader } from '../values/times.ts';
import { type Capture, Scanner } from './scanner.ts';

const SHORTEST_RUN = 32;

/** What the scanner must capture for a layout, in the order x, y, conditions, keys, time. */
function capturesOf({ pair, conditions, keys, time }: Layout): Capture[] | undefined {
  const timed = typeof time === 'object' ? time : undefined;
  if (timed && timed.fields.length > 1) return undefined;
  const capture = ({ path }: Field, kind: Capture['kind']): Capture => ({ path, kind });
  return [
    capture(pair.x, 'NUMBER'),
    capture(pair.y, 'NUMBER'),
    ...conditions.map(({ field, condition }) => capture(field, condition.numeric ? 'NUMBER' : 'TEXT')),
    ...keys.flatMap((key) => (typeof key === 'string' ? [] : capture(key, 'TEXT'))),
    ...(timed ? [capture(timed.fields[0], timed.reader.regular ? 'TIME' : 'TEXT')] : []),
  ];
}

/**
 * Gives the rows that the scanner has read to the builder, with the same checks in the same order as a
 * {@link RecordReader}. It is also the place of the current row, whose text is made only if someone asks.
 */
export class ScannedRows implements Place {
  readonly input: string;
  readonly scanner: Scanner;
  private readonly builder: BatchBuilder;
  private readonly reader: RecordReader;
  private readonly conditions: { condition: Condition; column: Float64Array }[];
  private readonly keyParts: (Float64Array | string)[];
  private readonly keyColumns: Float64Array[];
  private readonly times: Float64Array | undefined;
  /** Present if the times are texts that the scanner cannot read. */
  private readonly dates: TimeReader | undefined;
  /** The keys met so far, by the numbers of their texts: in an array for one field, and in a map for several. */
  private simpleKeys: Int32Array = new Int32Array(0);
  private readonly rowKeys: Uint32Array;
  private readonly compoundKeys = new Map<number | string, number>();
  /** The table that gave those keys their numbers. */
  private keyTable: KeyTable | undefined;
  private lastDate = { text: -1, time: Number.NaN };
  private firstLine = 0;
  private row = 0;

  private constructor(input: Input, reader: RecordReader, scanner: Scanner) {
    const { conditions, keys, time } = reader.layout;
    let next = 2;
    this.input = input.name;
    this.builder = input.builder;
    this.reader = reader;
    this.scanner = scanner;
    this.rowKeys = new Uint32Array(keys.length > 0 ? scanner.starts.length : 0);
    this.conditions = conditions.map(({ condition }) => ({ condition, column: scanner.column(next++) }));
    this.keyParts = keys.map((key) => (typeof key === 'string' ? key : scanner.column(next++)));
    this.keyColumns = this.keyParts.filter((part) => typeof part !== 'string');
    this.times = typeof time === 'object' ? scanner.column(next) : undefined;
    this.dates = typeof time === 'object' && !time.reader.regular ? time.reader : undefined;
  }

  static open(input: Input, reader: RecordReader, delimiter: string | undefined): ScannedRows | undefined {
    const { numbers, time } = reader.layout;
    const captures = capturesOf(reader.layout);
    const decimal = numbers.decimal ?? '.';
    // The scanner would read such a delimiter as part of a number or a time.
    if (!captures || (delimiter && (delimiter === decimal || /[^\t -~]|[-+.:\w]/.test(delimiter)))) return undefined;
    const unit = typeof time === 'object' ? time.reader.unit : undefined;
    const localMark = input.builder.settings.zone ? 0.5 : 0;
    const scanner = Scanner.open(captures, { delimiter, decimal, timeShift: unit && TIME_UNITS[unit], localMark });
    return scanner && new ScannedRows(input, reader, scanner);
  }

  get line(): number {
    return this.firstLine + this.row;
  }

  get text(): string {
    const { bytes, starts } = this.scanner;
    return decodeText(bytes.subarray(starts[this.row], starts[this.row + 1])).replace(/\r?\n$/, '');
  }

  /** Takes the rows of the last scan. */
  take(count: number, firstLine: number): void {
    this.firstLine = firstLine;
    if (this.keyTable !== this.builder.keys) this.forgetKeys();
    this.placeLocalTimes(count);
    for (let row = 0; row < count; ) {
      const known = this.conditions.length > 0 || this.dates ? row : this.knownKeys(row, count);
      const taken = known - row >= Math.min(SHORTEST_RUN, count) && this.takeRun(row, known);
      // One row that is not plain does not keep the rest from going in bulk.
      const next = taken ? known : Math.min(Math.max(known, row + SHORTEST_RUN), count);
      if (!taken) this.takeEach(row, next);
      row = next;
    }
    if (!this.builder.muted) this.builder.stats.scanned += count;
    if (!this.scanner.renewTexts()) return;
    this.forgetKeys();
    this.lastDate.text = -1;
  }

  private forgetKeys(): void {
    this.keyTable = this.builder.keys;
    this.simpleKeys.fill(0);
    this.compoundKeys.clear();
  }

  private placeLocalTimes(count: number): void {
    const { times } = this;
    const { zone } = this.builder.settings;
    if (!zone || !times || this.dates) return;
    for (let row = 0; row < count; row++) if (!Number.isInteger(times[row])) times[row] = zone(Math.floor(times[row]));
  }

  /** Fills `rowKeys` from a row on, while the keys have been met before, and gives the row where that ends. */
  private knownKeys(start: number, end: number): number {
    const { keyParts, keyColumns, simpleKeys, rowKeys } = this;
    if (keyParts.length === 0) return end;
    if (keyColumns.length > 1) return start;
    const [texts] = keyColumns;
    for (let row = start; row < end; row++) {
      const text = texts ? texts[row] | 0 : 0;
      if (text >= simpleKeys.length || simpleKeys[text] === 0) return row;
      rowKeys[row] = simpleKeys[text] - 1;
    }
    return end;
  }

  private takeRun(start: number, end: number): boolean {
    const times = this.times?.subarray(start, end) ?? this.reader.untimed();
    return this.builder.addAll(
      this.scanner.coordinates.subarray(2 * start, 2 * end),
      this.rowKeys.subarray(start, end),
      times,
    );
  }

  private takeEach(start: number, end: number): void {
    const { builder, times, dates } = this;
    const { coordinates } = this.scanner;
    const guarded = this.conditions.length > 0;
    const keyed = this.keyParts.length > 0;
    const untimed = this.reader.untimed();
    for (let row = start; row < end; row++) {
      this.row = row;
      const x = coordinates[2 * row];
      const y = coordinates[2 * row + 1];
      if ((guarded && !this.meetsConditions(row)) || !builder.admits(x, y, this)) continue;
      let time = times ? times[row] : untimed;
      if (dates) {
        if (!this.readDate(dates, time)) continue;
        time = this.lastDate.time;
      }
      const key = keyed ? this.keyOf(row) : 0;
      if (key >= 0) builder.add(x, y, key, time, this);
    }
  }

  private meetsConditions(row: number): boolean {
    for (const { condition, column } of this.conditions) {
      if (!condition.holds(condition.numeric ? column[row] : this.scanner.text(column[row]))) {
        return this.builder.skip('filtered', condition.cause, this);
      }
    }
    return true;
  }

  /** Puts the time of a text in `lastDate`, or skips the row. */
  private readDate(dates: TimeReader, text: number): boolean {
    if (text !== this.lastDate.text) this.lastDate = { text, time: dates.read(this.scanner.text(text)) };
    if (!this.reader.lacksTime(this.lastDate.time)) return true;
    this.lastDate.text = -1;
    this.reader.skipTime(this.scanner.text(text), this);
    return false;
  }

  private keyOf(row: number): number {
    const { keyColumns, simpleKeys } = this;
    if (keyColumns.length > 1) return this.compoundKeyOf(row);
    const text = keyColumns.length === 0 ? 0 : keyColumns[0][row] | 0;
    if (text < simpleKeys.length && simpleKeys[text] > 0) return simpleKeys[text] - 1;
    if (text >= simpleKeys.length) {
      this.simpleKeys = new Int32Array(2 * text + 64);
      this.simpleKeys.set(simpleKeys);
    }
    const key = this.newKey(row);
    this.simpleKeys[text] = key + 1;
    return key;
  }

  private compoundKeyOf(row: number): number {
    const { keyColumns } = this;
    // A text's number has 17 bits, so three of them fit one double.
    let id: number | string = 0;
    if (keyColumns.length > 3) id = keyColumns.map((column) => column[row]).join();
    else for (const column of keyColumns) id = id * 2 ** 17 + column[row];
    let key = this.compoundKeys.get(id);
    if (key === undefined) {
      key = this.newKey(row);
      if (key >= 0) this.compoundKeys.set(id, key);
    }
    return key;
  }

  private newKey(row: number): number {
    const texts = this.keyParts.map((part) => (typeof part === 'string' ? part : this.scanner.text(part[row])));
    return this.reader.keyIndex(texts, this);
  }
}
