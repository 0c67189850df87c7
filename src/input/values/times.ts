import { asOptions, choices, quote, UsageError } from '../../base/errors.ts';
import { namesOf } from '../../base/options.ts';
import { textOf } from '../fields/field.ts';
import type { AssumedZone } from './assumed-zone.ts';
import { ClockDater } from './clock-dater.ts';
import { type DateOrder, EITHER_ORDER, orderOf, readClock, readDate } from './dates.ts';
import { isMissing } from './numbers.ts';

/** The units of epoch numbers. */
export type TimeUnit = 's' | 'ms' | 'us' | 'ns';

/** For each unit, the power of ten that makes it milliseconds. */
export const TIME_UNITS: Readonly<Record<TimeUnit, number>> = { s: 3, ms: 0, us: -3, ns: -6 };

/** The first and the last millisecond of the years with four digits. */
export const EARLIEST = -30610224000000;
export const LATEST = 253402300799999;

const EPOCH_NUMBER = /^([+-]?)(\d+)(?:[.,](\d*))?(?:e([+-]?\d{1,2}))?$/i;
const IN_DIGITS =
  /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([T ]\d\d?:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?| UTC| [AP]M)?)?$/;

/** What is given of how times are written. */
export interface TimeStyle {
  readonly timeUnit?: TimeUnit;
  readonly dateOrder?: DateOrder;
  readonly zone?: AssumedZone;
}

/** Turns the values of a field into whole milliseconds, rounded down. */
export interface Times {
  /** What a value should be, for a message. */
  readonly expected: string;
  /** Gives NaN for what is no time. */
  read(value: unknown): number;
  /** Present if `read` gives only the time of day. It gives that a date, once the record's key is known. */
  readonly dater?: ClockDater;
}

/** What the first values of a field are. `'numbers'` are no likely time in any unit, and `'unknown'` ones may be times. */
export type TimeKind = 'instants' | 'days' | 'clocks' | 'numbers' | 'unknown' | 'other';

export function kindOfTimes(sample: readonly string[], { timeUnit }: TimeStyle): TimeKind {
  const texts = sample
    .map((text) => text.trim())
    .filter((text) => !isMissing(text))
    .slice(0, 200);
  const isDated = (text: string): boolean =>
    (!EPOCH_NUMBER.test(text) || (!timeUnit && isCompactDate(text))) && isDate(text);
  if (texts.some((text) => /:\d\d(?!:\d\d$)|\d:\d\d:|\d{9}|\dT\d/.test(text) && isDated(text))) return 'instants';
  if (texts.some(isDated)) return 'days';
  if (texts.some(isClock)) return 'clocks';
  const numbers = texts.filter((text) => EPOCH_NUMBER.test(text));
  if (numbers.length > 0) return (timeUnit ?? likeliestUnit(numbers)) ? 'instants' : 'numbers';
  return texts.length === 0 || texts.some((text) => /\d[-:/]\d/.test(text)) ? 'unknown' : 'other';
}

function isDate(text: string): boolean {
  return !Number.isNaN(readDate(text, orderOf(text) === 'mdy' ? 'mdy' : 'dmy'));
}

function isClock(text: string): boolean {
  return !Number.isNaN(readClock(text));
}

/** Reads the times of one field of an input, in the way that its first values show. */
export class TimeReader implements Times {
  readonly expected: string;
  readonly dater: ClockDater | undefined;
  /** The unit of epoch numbers, if it is known. */
  unit: TimeUnit | undefined;
  /** True if the first values were mostly epoch numbers or dates in digits, which the scanner reads. */
  readonly regular: boolean;
  /** Once it is known, it stays. */
  order: DateOrder | undefined;
  private readonly zone: AssumedZone | undefined;
  private readonly compact: boolean;
  private readonly announce: (reading: string) => void;
  /** Many records in a row have the same time. */
  private last = { text: '', time: Number.NaN };

  /** @throws UsageError if the field's first values leave their unit or their order open. */
  constructor(label: string, sample: readonly string[], given: TimeStyle, announce: (reading: string) => void) {
    const texts = sample.map((text) => text.trim()).filter((text) => text !== '');
    const numbers = texts.filter((text) => EPOCH_NUMBER.test(text));
    const orders = texts.map(orderOf);
    this.announce = announce;
    this.zone = given.zone;
    this.unit = given.timeUnit;
    this.order = given.dateOrder ?? orders.find((order) => order === 'dmy' || order === 'mdy');
    this.compact = !this.unit && numbers.length > 0 && numbers.every(isCompactDate);
    this.dater = kindOfTimes(texts, given) === 'clocks' ? new ClockDater(given.zone) : undefined;
    this.expected = this.dater ? 'a time of day, as in the first records' : 'ISO 8601, a date or an epoch number';
    const regular = numbers.length + texts.filter((text) => IN_DIGITS.test(text)).length;
    this.regular = !this.compact && !this.dater && 2 * regular >= texts.length;
    if (this.dater) announce('times of day, from 1970-01-01 on');
    else if (!this.unit && !this.compact) this.guessUnit(numbers);

    if (!this.unit && !this.compact && 2 * numbers.length > texts.length) {
      const units = choices(namesOf(TIME_UNITS).map((timeUnit) => asOptions({ timeUnit })));
      throw new UsageError(
        `${label} holds ${numbers[0]}, which is no time from 1990 to 2100 in any unit. A spreadsheet's days, or digits such as hhmmss, must first be made ISO 8601; for a count from some start, give ${units}`,
      );
    }
    if (!this.order && orders.includes('either')) {
      throw new UsageError(`${label} holds ${quote(texts[orders.indexOf('either')])}, which ${EITHER_ORDER}`);
    }
  }

  /** All that it may yet learn from a later value. It is missing if each time depends on those before. */
  get guesses(): string | undefined {
    return this.dater ? undefined : `${this.unit} ${this.order}`;
  }

  read(value: unknown): number {
    if (typeof value === 'number' && this.unit && !this.dater && Number.isSafeInteger(value))
      return fromEpoch(value, this.unit);
    const text = textOf(value);
    if (text !== this.last.text || Number.isNaN(this.last.time)) this.last = { text, time: this.parse(text.trim()) };
    return this.last.time;
  }

  private parse(text: string): number {
    if (this.dater) return readClock(text);
    if (!this.compact && EPOCH_NUMBER.test(text)) {
      if (!this.unit) this.guessUnit([text]);
      return this.unit ? readEpoch(text, this.unit) : Number.NaN;
    }
    const shown = this.order ?? orderOf(text);
    if (shown !== 'either') this.order = shown;
    return readDate(text, this.order, this.zone);
  }

  private guessUnit(numbers: readonly string[]): void {
    this.unit = likeliestUnit(numbers);
    if (this.unit) this.announce(`${this.unit} since 1970; { timeUnit } sets another unit`);
  }
}

/** The years from 1990 to 2100 span less than a factor of 1,000, so at most one unit fits a number. */
function likeliestUnit(numbers: readonly string[]): TimeUnit | undefined {
  let most = 0;
  let likeliest: TimeUnit | undefined;
  for (const unit of namesOf(TIME_UNITS)) {
    const fitting = numbers.filter((text) => isLikely(readEpoch(text, unit), 1990)).length;
    if (fitting > most) [most, likeliest] = [fitting, unit];
  }
  return likeliest;
}

export function isEpochNumber(text: string): boolean {
  return EPOCH_NUMBER.test(text);
}

export function isLikely(time: number, firstYear: number): boolean {
  return time >= Date.UTC(firstYear, 0) && time < Date.UTC(2101, 0);
}

/** ISO 8601's basic form, such as 20260202 or 20260202024000. No unit makes these a likely time. */
function isCompactDate(text: string): boolean {
  return /^(\d{8}|\d{12}|\d{14})$/.test(text) && isLikely(readDate(text, undefined), 1900);
}

function fromEpoch(whole: number, unit: TimeUnit): number {
  const divisor = unit === 'us' ? 1e3 : unit === 'ns' ? 1e6 : 1;
  const rest = whole % divisor;
  const time = ((whole - rest) / divisor - (rest < 0 ? 1 : 0)) * (unit === 's' ? 1000 : 1);
  return time >= EARLIEST && time <= LATEST ? time : Number.NaN;
}

/** Moves the decimal point in the text, since a double would round the last nanoseconds of a window into the next. */
export function readEpoch(text: string, unit: TimeUnit): number {
  const [, sign, whole, fraction = '', exponent = '0'] = EPOCH_NUMBER.exec(text) ?? [];
  const point = Math.max(whole.length + TIME_UNITS[unit] + +exponent, 0);
  const digits = (whole + fraction).padEnd(point, '0');
  const size = +digits.slice(0, point);
  const time = sign === '-' ? 0 - size - (/[1-9]/.test(digits.slice(point)) ? 1 : 0) : size;
  return time >= EARLIEST && time <= LATEST ? time : Number.NaN;
}
