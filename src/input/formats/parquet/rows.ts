import { inRange } from '../../../geometry/points.ts';
import type { BatchBuilder } from '../../batch-builder.ts';
import type { Field } from '../../fields/field.ts';
import { valueAt } from '../../fields/field.ts';
import type { Layout } from '../../fields/layout.ts';
import type { Spread } from '../../fields/sample.ts';
import { areOrdinary } from '../../guards.ts';
import { addRows, type RowsInColumns } from '../../in-bulk.ts';
import type { Input } from '../../input.ts';
import { createLocator, isPlain } from '../../locators.ts';
import { excerptOf, ParsedRecords } from '../../parsed-records.ts';
import type { Place } from '../../place.ts';
import { type Getter, RecordReader, type Source } from '../../record-reader.ts';
import type { ParquetColumns } from './columns.ts';
import type { Cursor } from './cursor.ts';
import { ParquetKeys } from './keys.ts';

/** Points are given out after so many rows. */
export const BATCH_ROWS = 2 ** 14;

/** Gives the rows at the cursors to the builder, in bulk where they are plain numbers. It is also the place of the current row. */
export class ParquetRows implements Place, Source<number>, RowsInColumns {
  readonly input: string;
  readonly knownKeys: ParquetKeys | undefined;
  private readonly builder: BatchBuilder;
  private readonly table: ParquetColumns;
  private readonly readRow: (row: number, place: Place) => void;
  /** Those of x and y, if rows can go in bulk. */
  private readonly axes: readonly Cursor[] | undefined;
  private readonly timeAt: ((row: number) => number) | undefined;
  private readonly coordinates = new Float64Array(2 * BATCH_ROWS);
  private readonly keys = new Uint32Array(BATCH_ROWS);
  private readonly times = new Float64Array(BATCH_ROWS);
  private rowsBefore = 0;
  private row = 0;

  constructor(layout: Layout, table: ParquetColumns, input: Input) {
    const { position, keys, time, conditions, spread } = layout;
    this.input = input.name;
    this.builder = input.builder;
    this.table = table;
    if (spread) {
      this.readRow = wideRowReader(layout, spread, table, input);
      return;
    }
    const keyCursor = keys.length === 1 && typeof keys[0] !== 'string' ? table.cursorAt(keys[0].field) : undefined;
    this.knownKeys = keyCursor && new ParquetKeys(keyCursor);
    const reader = new RecordReader(layout, createLocator(layout, this, input), this, input.builder);
    this.readRow = (row, place) => reader.read(row, place);
    this.timeAt = time && ((row) => reader.timeOf(row));
    const axes =
      'field' in position ? [] : position.filter(isPlain).flatMap(({ field }) => table.numbersAt(field) ?? []);
    const hasPlainTimes = typeof time !== 'object' || !time.reader.dater;
    const isSimple = conditions.length === 0 && hasPlainTimes && (keys.length === 0 || keyCursor);
    this.axes = isSimple && axes.length === 2 ? axes : undefined;
  }

  get line(): number {
    return this.lineOf(this.row);
  }

  lineOf(row: number): number {
    return this.rowsBefore + row + 1;
  }

  get text(): string {
    return excerptOf(this.table.describe(this.row));
  }

  getter(field: Field): Getter<number> {
    return this.table.getter(field);
  }

  instants(fields: readonly Field[]): ((row: number) => number) | undefined {
    return this.table.instants(fields);
  }

  /** Takes so many rows from where the cursors stand. */
  take(count: number): void {
    this.knownKeys?.useTable(this.builder.keys);
    addRows(this, count);
    this.rowsBefore += count;
  }

  knownUntil(start: number, end: number): number {
    if (!this.axes) return start;
    const known = this.knownKeys?.fill(this.keys, start, end) ?? end;
    const [x, y] = this.axes;
    if (!(x.values instanceof Float64Array && y.values instanceof Float64Array)) return start;
    const placed = interleave(x.values.subarray(x.offset), y.values.subarray(y.offset), this.coordinates, start, known);
    const { timeAt, times } = this;
    for (let row = start; timeAt && row < placed; row++) {
      times[row] = timeAt(row);
      if (Number.isNaN(times[row])) return row;
    }
    return placed;
  }

  addRun(start: number, end: number): boolean {
    const { builder, coordinates, keys, times } = this;
    const points = coordinates.subarray(2 * start, 2 * end);
    if (!builder.takesInBulk || (builder.geo && !areOrdinary(points))) return false;
    builder.addAll(points, keys.subarray(start, end), times.subarray(start, end), this, start);
    return true;
  }

  addRow(row: number): void {
    this.row = row;
    this.readRow(row, this);
  }
}

/** Gives the first row whose point is missing or out of range, or `end`. */
function interleave(xs: Float64Array, ys: Float64Array, points: Float64Array, start: number, end: number): number {
  for (let row = start; row < end; row++) {
    const x = xs[row];
    const y = ys[row];
    if (!inRange(x, y)) return row;
    points[2 * row] = x;
    points[2 * row + 1] = y;
  }
  return end;
}

/** With a `*`, each row is made a list of the cells that its matches need. */
function wideRowReader(
  layout: Layout,
  spread: Spread,
  table: ParquetColumns,
  input: Input,
): (row: number, place: Place) => void {
  const records = new ParsedRecords(layout, input);
  const indices = table.fields.map((_, index) => index);
  const wanted = spread
    .matches(indices)
    .flatMap((match) => records.wanted.map(({ field }) => valueAt(match, field.path)));
  const getters = indices.map((index) => (wanted.includes(index) ? table.getter(table.fields[index]) : undefined));
  return (row, place) =>
    records.read(
      getters.map((getter) => getter?.(row)),
      place,
    );
}
