// The one way from a record to a point. A record may be a row, a JSON value, a line that the scanner has read, a row of
// Parquet's columns, or a program's own object: only the `Source` knows.
import { quote, quoteName } from '../base/errors.ts';
import { LONGEST_KEY } from '../model/key.ts';
import type { KeyTable } from '../model/key-table.ts';
import type { SkipReason } from '../model/stats.ts';
import { type Field, joinedText, textOf } from './fields/field.ts';
import type { Place } from './place.ts';
import type { Condition } from './values/conditions.ts';
import { type NumberStyle, numberOf } from './values/numbers.ts';
import type { Times } from './values/times.ts';

/** What a value will be read as. A `'whole'` one is a geometry, or a text with both coordinates. */
export type ValueKind = 'number' | 'text' | 'whole';

export type Getter<Row> = (row: Row) => unknown;

/** Gives the values of some kind of record. It is asked once for each field, before any record is read. */
export interface Source<Row> {
  getter(field: Field, kind: ValueKind): Getter<Row>;
  /** Present if it can give the times of some fields itself, in milliseconds. */
  instants?(fields: readonly Field[]): ((row: Row) => number) | undefined;
  /** Present if it can tell a key that it has met without its texts. */
  readonly knownKeys?: { get(row: Row): number | undefined; set(row: Row, key: number): void };
}

/** Finds the positions of a record. */
export interface Locator<Row> {
  /** How many it has. A report of another kind has none. */
  count(row: Row): number;
  /** Puts one of those in `point`, or says why it cannot be read. `count` was last called for this row. */
  locate(row: Row, index: number, point: Float64Array): string | undefined;
}

/** What is taken from a record besides its position. */
export interface RecordFields {
  readonly numbers: NumberStyle;
  readonly conditions: readonly { field: Field; condition: Condition }[];
  /** A field with the option that named it, or the text that stands for `@source`. */
  readonly keys: readonly ({ field: Field; option: string } | string)[];
  /** Several fields are joined with spaces, as for a date and a time of day. */
  readonly time?: { readonly fields: readonly Field[]; readonly reader: Times } | 'arrival';
  /** False if a record without a time counts too, with NaN. */
  readonly needsTime: boolean;
}

/** Where records end: as a point, or skipped for a reason. */
export interface PointSink {
  readonly keys: KeyTable;
  /** Checks a position, and skips its record if it fails. */
  admits(x: number, y: number, place: Place): boolean;
  add(x: number, y: number, key: number, time: number, place: Place): void;
  skip(reason: SkipReason, cause: string, place: Place): false;
  /** The time of arrival. */
  now(): number;
}

export class RecordReader<Row> {
  private readonly fields: RecordFields;
  private readonly locator: Locator<Row>;
  private readonly sink: PointSink;
  private readonly conditions: { value: Getter<Row>; condition: Condition }[];
  private readonly keyParts: Getter<Row>[];
  private readonly knownKeys: Source<Row>['knownKeys'];
  private readonly times: Times | undefined;
  private readonly instant: ((row: Row) => number) | undefined;
  private readonly timeValue: Getter<Row> | undefined;
  private readonly point = new Float64Array(2);

  constructor(fields: RecordFields, locator: Locator<Row>, source: Source<Row>, sink: PointSink) {
    this.fields = fields;
    this.locator = locator;
    this.sink = sink;
    this.conditions = fields.conditions.map(({ field, condition }) => ({
      value: source.getter(field, condition.numeric ? 'number' : 'text'),
      condition,
    }));
    this.keyParts = fields.keys.map((key) => (typeof key === 'string' ? () => key : source.getter(key.field, 'text')));
    this.knownKeys = source.knownKeys;
    if (typeof fields.time !== 'object') return;
    const { fields: parts, reader } = fields.time;
    this.times = reader;
    this.instant = source.instants?.(parts);
    this.timeValue = this.instant ? undefined : joined(parts.map((field) => source.getter(field, 'text')));
  }

  read(row: Row, place: Place): void {
    const { locator, sink, point } = this;
    const count = locator.count(row);
    if (count === 0) sink.skip('no-position', NO_POSITION, place);
    for (let index = 0; index < count; index++) {
      if (this.conditions.length > 0 && !this.meetsConditions(row, place)) continue;
      const fault = locator.locate(row, index, point);
      if (fault !== undefined) sink.skip('invalid', fault, place);
      else if (sink.admits(point[0], point[1], place)) this.finish(row, place);
    }
  }

  private meetsConditions(row: Row, place: Place): boolean {
    for (const { value, condition } of this.conditions) {
      const holds = condition.holds(condition.numeric ? numberOf(value(row), this.fields.numbers) : textOf(value(row)));
      if (!holds) return this.sink.skip('filtered', condition.cause, place);
    }
    return true;
  }

  private finish(row: Row, place: Place): void {
    const { sink, times, point } = this;
    const time = this.timeOf(row);
    if (Number.isNaN(time) && this.fields.needsTime) {
      const value = this.timeValue?.(row) ?? '';
      const cause =
        typeof value === 'string' && value.trim() === '' ? 'it has no time' : `${quote(value)} is not a time`;
      sink.skip('invalid', `${cause}; expected ${times?.expectedFor(value)}`, place);
      return;
    }
    const key = this.keyParts.length === 0 ? 0 : (this.knownKeys?.get(row) ?? this.keyOf(row, place));
    if (key === undefined) return;
    sink.add(point[0], point[1], key, times?.dater && !Number.isNaN(time) ? times.dater.date(time, key) : time, place);
  }

  /** In milliseconds, or NaN. */
  timeOf(row: Row): number {
    if (this.instant) return this.instant(row);
    if (this.times) return this.times.read(this.timeValue?.(row));
    return this.fields.time === 'arrival' ? this.sink.now() : Number.NaN;
  }

  /** The number of a record's key, or nothing if it has none. With a `place`, it is then skipped. */
  keyOf(row: Row, place?: Place): number | undefined {
    const texts: string[] = [];
    for (const [i, part] of this.keyParts.entries()) {
      const text = textOf(part(row));
      const key = this.fields.keys[i];
      if (typeof key !== 'string' && (text.length > LONGEST_KEY || text.trim() === '')) {
        if (place) this.sink.skip('invalid', notAKey(text, key.field, key.option), place);
        return undefined;
      }
      texts.push(text);
    }
    const key = this.sink.keys.indexOf(texts.length === 1 ? texts[0] : texts);
    this.knownKeys?.set(row, key);
    return key;
  }
}

export const NO_POSITION = 'it has no position';

function joined<Row>(parts: readonly Getter<Row>[]): Getter<Row> {
  return parts.length === 1 ? parts[0] : (row) => joinedText(parts.map((part) => part(row)));
}

function notAKey(text: string, { name }: Field, option: string): string {
  if (text.length <= LONGEST_KEY)
    return name === `{ ${option} }`
      ? `${name} gives no text for it`
      : `it has no ${quoteName(name)}, which { ${option} } needs`;
  return `its ${quoteName(name)} has ${text.length} characters, and a key at most ${LONGEST_KEY}; check that { ${option} } names the right field`;
}
