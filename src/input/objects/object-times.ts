import { asOptions, quote, quoteName } from '../../base/errors.ts';
import { namesOf, oneOf } from '../../base/options.ts';
import type { Reporting } from '../../model/stats.ts';
import { textOf } from '../fields/field.ts';
import { mayNameTime } from '../fields/time-field.ts';
import { type AssumedZone, assumedZone } from '../values/assumed-zone.ts';
import { readDate } from '../values/dates.ts';
import {
  EARLIEST,
  isEpochNumber,
  isLikely,
  LATEST,
  readEpoch,
  TIME_UNITS,
  type Times,
  type TimeUnit,
} from '../values/times.ts';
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
  /** The IANA time zone of times in text that name none. Default UTC. */
  assumeTz?: string;
}

/** Reads the times of a program's own objects, and tells once of each likely mistake. */
export class ObjectTimes implements Times {
  readonly expected: string;
  /** False if an item without a time gets NaN. */
  readonly needed: boolean;
  /** Missing for the time of arrival. */
  readonly access: Access | undefined;
  private readonly unit: TimeUnit | undefined;
  private readonly zone: AssumedZone | undefined;
  private readonly notice: Reporting['onNotice'];
  private unitChecked = false;
  private toldOfField = false;

  /** `now` gives the time of arrival. */
  constructor(options: TimeFields & Reporting, needed: boolean, now: () => number) {
    const { time = true, timeUnit } = options;
    this.needed = needed;
    this.unit = timeUnit && oneOf('timeUnit', timeUnit, namesOf(TIME_UNITS));
    this.expected = `a Date, epoch ${timeUnit && timeUnit !== 'ms' ? timeUnit : 'milliseconds'} or ISO 8601`;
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

  read(value: unknown): number {
    const time = this.toTime(value);
    return time >= EARLIEST && time <= LATEST ? time : Number.NaN;
  }

  private toTime(value: unknown): number {
    const { unit } = this;
    if (value instanceof Date) return value.getTime();
    if (typeof value === 'number' && !unit && !this.unitChecked) this.checkUnit(value);
    if (typeof value === 'number' && (unit ?? 'ms') === 'ms') return Math.floor(value);
    const text = textOf(value);
    const isNumber = (unit || typeof value === 'bigint') && isEpochNumber(text);
    return isNumber ? readEpoch(text, unit ?? 'ms') : readDate(text, undefined, this.zone);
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
