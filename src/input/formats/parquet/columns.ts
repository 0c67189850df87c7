import type { RowGroup } from 'hyparquet';
import type { WholeFile } from '../../../base/spool.ts';
import type { Field } from '../../fields/field.ts';
import { columnOf } from '../../fields/names.ts';
import type { Getter, Source } from '../../record-reader.ts';
import type { AssumedZone } from '../../values/assumed-zone.ts';
import { zoneInHeading } from '../../values/assumed-zone.ts';
import { EARLIEST, LATEST } from '../../values/epochs.ts';
import { Cursor } from './cursor.ts';
import type { Column, Schema } from './schema.ts';
import { isoOf, timestampsOf } from './values.ts';

const SAMPLE_ROWS = 1000;

/** A Parquet file as a table. A column is read only once a field of it is asked for. */
export class ParquetColumns implements Source<number> {
  /** A table's fields are its columns that lie in no list, and then its geometry, if that takes two. */
  readonly fields: readonly Field[];
  readonly cursors: Cursor[] = [];
  private readonly file: WholeFile;
  private readonly schema: Schema;
  private readonly plain: readonly Column[];
  private readonly zone: AssumedZone | undefined;
  private readonly firstValues = new Map<number, unknown[]>();

  constructor(file: WholeFile, schema: Schema, zone: AssumedZone | undefined) {
    const { columns, geometry } = schema;
    this.file = file;
    this.schema = schema;
    this.zone = zone;
    this.plain = columns.filter(({ repeated }) => !repeated);
    const names = [...this.plain.map(({ name }) => name), ...(geometry?.columns.length === 2 ? [geometry.name] : [])];
    this.fields = names.map((name, i) => ({ name, path: [i] }));
  }

  /** The first rows, whose cells are read when they are looked at. */
  firstRows(): unknown[] {
    const group = this.schema.metadata.row_groups.find(({ num_rows }) => num_rows > 0);
    const rowAt = (row: number): unknown =>
      new Proxy(Array(this.fields.length).fill(undefined), {
        get: (_, index) => group && this.firstOf(Number(String(index)), group)[row],
      });
    return Array.from({ length: Math.min(Number(group?.num_rows ?? 0), SAMPLE_ROWS) }, (_, row) => rowAt(row));
  }

  getter(field: Field): Getter<number> {
    const column: Column | undefined = this.plain[columnOf(field) ?? -1];
    if (!column) return this.nativeGeometry();
    const cursor = this.cursorOf(column);
    const timestamps = timestampsOf(column);
    if (timestamps)
      return (row) => isoOf(Number(cursor.values[cursor.offset + row])).slice(0, timestamps.local ? -1 : undefined);
    return (row) => {
      const value = cursor.values[cursor.offset + row];
      return Number.isNaN(value) ? undefined : value;
    };
  }

  instants([field, ...more]: readonly Field[]): ((row: number) => number) | undefined {
    const column: Column | undefined = this.plain[columnOf(field) ?? -1];
    const timestamps = column && timestampsOf(column);
    if (!timestamps || more.length > 0) return undefined;
    const cursor = this.cursorOf(column);
    const zone = timestamps.local ? (zoneInHeading(field.name) ?? this.zone) : undefined;
    return (row) => {
      const time = Number(cursor.values[cursor.offset + row]);
      if (!(time >= EARLIEST && time <= LATEST)) return Number.NaN;
      return zone ? zone(time) : time;
    };
  }

  /** The columns that are read, with their values in one row. */
  describe(row: number): Record<string, unknown> {
    const read = this.fields.filter((_, i) => this.cursors.some(({ column }) => column === this.plain[i]));
    return Object.fromEntries(read.map((field) => [field.name, this.getter(field)(row) ?? null]));
  }

  /** That of a field which is one column. */
  cursorAt(field: Field): Cursor | undefined {
    const column: Column | undefined = this.plain[columnOf(field) ?? -1];
    return column && this.cursorOf(column);
  }

  /** The same, if its numbers are the field's values as they stand. */
  numbersAt(field: Field): Cursor | undefined {
    const cursor = this.cursorAt(field);
    return cursor && !timestampsOf(cursor.column) ? cursor : undefined;
  }

  private cursorOf(column: Column): Cursor {
    const known = this.cursors.find((cursor) => cursor.column === column);
    return known ?? this.cursors[this.cursors.push(new Cursor(this.file, column)) - 1];
  }

  /** Its x and y are columns of their own, each within as many lists as the geometry has levels. */
  private nativeGeometry(): Getter<number> {
    const cursors = this.schema.geometry?.columns.map((column) => this.cursorOf(column)) ?? [];
    return (row) => {
      const [xs, ys] = cursors.map(({ values, offset }) => [values[offset + row]].flat());
      const isThere = (value: unknown): boolean => value != null && !Number.isNaN(value);
      return {
        type: 'MultiPoint',
        coordinates: xs.map((x, i) => [x, ys[i]]).filter((position) => position.some(isThere)),
      };
    };
  }

  /** A column that cannot be read is no guess. If it is needed, reading it will say what is wrong. */
  private firstOf(index: number, group: RowGroup): unknown[] {
    let values = this.firstValues.get(index);
    if (values) return values;
    values = [];
    this.firstValues.set(index, values);
    if (!this.fields[index]) return values;
    try {
      const table = new ParquetColumns(this.file, this.schema, this.zone);
      const value = table.getter(this.fields[index]);
      for (const cursor of table.cursors) cursor.start(group);
      const count = Math.min(SAMPLE_ROWS, ...table.cursors.map((cursor) => cursor.fill()));
      for (let row = 0; row < count; row++) values.push(value(row));
    } catch {}
    return values;
  }
}
