import { asOptions, quote, quoteName } from '../../base/errors.ts';
import { oneOf } from '../../base/options.ts';
import type { Reporting } from '../../model/stats.ts';
import { textOf } from '../fields/field.ts';
import { mayNameTime } from '../fields/time-guess.ts';
import { type AssumedZone, assumedZone } from '../values/assumed-zone.ts';
import { readDate } from '../values/dates.ts';
import type { TimeUnit } from '../values/epochs.ts';
import {
  EARLIEST,
  isEpochNumber,
  isLikely,
  LATEST,
  readEpoch,
  readSpreadsheetDays,
  TIME_UNITS,
} from '../values/epochs.ts';
import { TimePattern } from '../values/time-pattern.ts';
import type { Times } from '../values/times.ts';
import type { AnyItem } from './accessors.ts';
import { type Access, type Accessor, accessBy } from './accessors.ts';

export interface TimeFields<Item = AnyItem> {
  /**
   * Where an item has a `Date`, an epoch number or ISO 8601 text, or `'@arrival'`. Left out, it is `time`, and an item without
   * that has the time of its arrival.
   */
  time?: Accessor<Item, Date | number | bigint | string> | true;
  /** The unit of epoch numbers. Default `'ms'`. */
  timeUnit?: TimeUnit;
  /** The pattern of times in text, as strptime takes. Default: ISO 8601. */
  timeFormat?: string;
  /** The IANA time zone of times in text that name none. Default UTC. */
  assumeTz?: string;
}

/** Reads the times of a program's own objects, and tells once of each likely mistake. */
export class ObjectTimes implements Times {
  /** False if an item without a time gets NaN. */
  readonly needed: boolean;
  /** Missing for the time of arrival. */
  readonly access: Access | undefined;
  private readonly expected: string;
  private readonly pattern: TimePattern | undefined;
  private readonly unit: TimeUnit | undefined;
  private readonly zone: AssumedZone | undefined;
  private readonly notice: Reporting['onNotice'];
  private unitChecked = false;
  private toldOfField = false;

  /** `now` gives the time of arrival. */
  constructor(options: TimeFields & Reporting, needed: boolean, now: () => number) {
    const { time = true, timeUnit, timeFormat } = options;
    this.needed = needed;
    this.unit = timeUnit && oneOf('timeUnit', timeUnit, TIME_UNITS);
    this.expected = `a Date, epoch ${timeUnit && timeUnit !== 'ms' ? timeUnit : 'milliseconds'} or ISO 8601`;
    this.pattern = timeFormat === undefined ? undefined : new TimePattern(timeFormat);
    this.zone = assumedZone(options);
    this.notice = options.onNotice;
    const access = time === '@arrival' ? undefined : accessBy(time === true ? 'time' : time, 'time');
    const orArrival = (item: unknown): unknown => {
      const value = access?.read(item);
      if (value === undefined && !this.toldOfField) this.tellOfField(Object(item));
      return value === undefined ? new Date(now()) : value;
    };
    this.access = needed && time === true ? { name: 'time', read: orArrival } : access;
  }

  expectedFor(): string {
    return this.pattern ? `a Date, or the form of ${asOptions({ timeFormat: this.pattern.text })}` : this.expected;
  }

  read(value: unknown): number {
    const time = this.toTime(value);
    return time >= EARLIEST && time <= LATEST ? time : Number.NaN;
  }

  private toTime(value: unknown): number {
    const { unit } = this;
    if (value instanceof Date) return value.getTime();
    if (this.pattern) return this.pattern.read(textOf(value).trim(), this.zone);
    if (typeof value === 'number' && !unit && !this.unitChecked) this.checkUnit(value);
    if (typeof value === 'number' && (unit ?? 'ms') === 'ms') return Math.floor(value);
    const text = textOf(value);
    const isNumber = (unit || typeof value === 'bigint') && isEpochNumber(text);
    if (!isNumber) return readDate(text, undefined, this.zone);
    if (unit !== 'excel') return readEpoch(text, unit ?? 'ms');
    return this.zone ? this.zone(readSpreadsheetDays(text)) : readSpreadsheetDays(text);
  }

  private checkUnit(value: number): void {
    this.unitChecked = true;
    if (!isLikely(1000 * value, 1990)) return;
    this.notice?.(
      `the time ${quote(value)} is read as milliseconds, and so lies in 1970; for seconds give { timeUnit: 's' }`,
      'warning',
    );
  }

  private tellOfField(item: Record<string, unknown>): void {
    const name = Object.keys(item.type === 'Feature' ? Object(item.properties) : item).find(mayNameTime);
    this.toldOfField = true;
    if (name === undefined) return;
    this.notice?.(
      `points have no "time", and get that of their arrival; to read ${quoteName(name)}, give ${asOptions({ time: name })}`,
      'warning',
    );
  }
}
