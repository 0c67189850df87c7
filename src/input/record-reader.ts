import { quote } from '../base/errors.ts';
import type { BatchBuilder } from './batch-builder.ts';
import { type Layout, timeText } from './fields/layout.ts';
import { type Field, textOf, valueAt } from './fields/names.ts';
import type { Place } from './place.ts';
import { hasTwoReadings, readNumber } from './values/numbers.ts';

/** Turns the records of any format into points, as a layout says. */
export class RecordReader {
  readonly layout: Layout;
  private readonly builder: BatchBuilder;

  constructor(layout: Layout, builder: BatchBuilder) {
    this.layout = layout;
    this.builder = builder;
  }

  /** Reads a record whose coordinates were found to be `xValue` and `yValue`. */
  read(record: unknown, xValue: unknown, yValue: unknown, place: Place): void {
    const { builder, layout } = this;
    for (const { field, condition } of layout.conditions) {
      const value = valueAt(record, field.path);
      if (condition.holds(condition.numeric ? this.numberOf(value) : textOf(value))) continue;
      builder.skip('filtered', condition.cause, place);
      return;
    }
    const x = this.numberOf(xValue);
    const y = this.numberOf(yValue);
    if (Number.isNaN(x)) builder.skip('invalid', notANumber(layout.pair.x.name, xValue), place);
    else if (Number.isNaN(y)) builder.skip('invalid', notANumber(layout.pair.y.name, yValue), place);
    else if (builder.admits(x, y, place)) this.finish(record, x, y, place);
  }

  private finish(record: unknown, x: number, y: number, place: Place): void {
    const { time, keys } = this.layout;
    const when = typeof time === 'object' ? time.reader.read(timeText(record, time.fields)) : this.untimed();
    if (this.lacksTime(when)) {
      this.skipTime(typeof time === 'object' ? timeText(record, time.fields) : '', place);
      return;
    }
    const texts = keys.map((key) => (typeof key === 'string' ? key : textOf(valueAt(record, key.path))));
    const key = this.keyIndex(texts, place);
    if (key >= 0) this.builder.add(x, y, key, when, place);
  }

  /** The time of a record that has no field for it. */
  untimed(): number {
    return this.layout.time === 'arrival' ? Date.now() : Number.NaN;
  }

  lacksTime(time: number): boolean {
    return Number.isNaN(time) && this.builder.settings.time !== undefined;
  }

  skipTime(text: string, place: Place): void {
    const cause = text.trim() === '' ? 'it has no time' : `${quote(text)} is not a time`;
    this.builder.skip('invalid', `${cause}; expected ISO 8601, a date or an epoch number`, place);
  }

  /** The number of the key with these texts, or −1 once the record was skipped for a blank one. */
  keyIndex(texts: readonly string[], place: Place): number {
    const blank = texts.findIndex((text) => text.trim() === '');
    if (blank < 0) return texts.length === 0 ? 0 : this.builder.keys.indexOf(texts.length === 1 ? texts[0] : texts);
    const { name } = this.layout.keys[blank] as Field;
    this.builder.skip(
      'invalid',
      `it has no ${quote(name)}, which ${name === this.builder.settings.by ? '{ by }' : '{ key }'} needs`,
      place,
    );
    return -1;
  }

  private numberOf(value: unknown): number {
    if (typeof value === 'number') return value;
    return typeof value === 'string' ? readNumber(value, this.layout.numbers) : Number.NaN;
  }
}

function notANumber(name: string, value: unknown): string {
  const found = value === undefined ? 'missing' : value === '' ? 'blank' : quote(value);
  const marked = typeof value === 'string' && (hasTwoReadings(value) || /^-?\d*[.,]\d+$/.test(value));
  return `${quote(name)} is ${found}; ${marked ? 'set the decimal mark with { decimal }' : 'expected a number'}`;
}
