import { asOptions, choices, quote, UsageError } from '../../base/errors.ts';
import { namesOf } from '../../base/options.ts';
import { textOf } from '../fields/field.ts';
import type { AssumedZone } from './assumed-zone.ts';
import { ClockDater } from './clock-dater.ts';
import { type DateOrder, EITHER_ORDER, hasShortYear, namesZone, orderOf, readClock, readDate } from './dates.ts';
import { DigitClock } from './digit-clock.ts';
import type { TimeUnit } from './epochs.ts';
import {
  EPOCH_UNITS,
  fromEpoch,
  isEpochNumber,
  isLikely,
  likeliestUnit,
  readEpoch,
  readSpreadsheetDays,
} from './epochs.ts';
import { guessPattern } from './pattern-guess.ts';
import type { TimeStyle } from './time-kinds.ts';
import { isCompactDate, kindOfTimes, witnessesIn } from './time-kinds.ts';
import type { TimePattern } from './time-pattern.ts';

const IN_DIGITS =
  /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([T ]\d\d?:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?| UTC| [AP]M)?)?$/;

/** Turns the values of a field into whole milliseconds, rounded down. */
export interface Times {
  /** What a value should be, for a message about one that is not. */
  expectedFor(value: unknown): string;
  /** Gives NaN for what is no time. */
  read(value: unknown): number;
  /** Present if `read` gives only the time of day. It gives that a date, once the record's key is known. */
  readonly dater?: ClockDater;
}

/** The field or fields of a time. */
export interface TimeSample {
  /** Their names, for messages. */
  readonly label: string;
  /** The first values. Those of several fields are joined by spaces. */
  readonly texts: readonly string[];
  readonly isJoined: boolean;
}

/** Reads the times of one input, in the way that its first values show. */
export class TimeReader implements Times {
  readonly dater: ClockDater | undefined;
  readonly pattern: TimePattern | undefined;
  readonly digitClock: DigitClock | undefined;
  readonly zone: AssumedZone | undefined;
  /** The unit of numbers, if it is known. */
  unit: TimeUnit | undefined;
  /** True if the first values were mostly epoch numbers or dates in digits, which the scanner reads by itself. */
  readonly regular: boolean;
  /** Once it is known, it stays. */
  order: DateOrder | undefined;
  /** The first value, if there is one. */
  readonly first: string | undefined;
  private readonly compact: boolean;
  private readonly announce: (reading: string) => void;
  /** Many records in a row have the same time. */
  private last = { text: '', time: Number.NaN };
  private offer: string | undefined;

  /** @throws UsageError if the first values leave their unit or their order open. */
  constructor({ label, texts: sample, isJoined }: TimeSample, given: TimeStyle, announce: (reading: string) => void) {
    const { pattern } = given;
    const texts = sample.map((text) => text.trim()).filter((text) => text !== '');
    const numbers = pattern ? [] : texts.filter(isEpochNumber);
    const orders = pattern ? [] : texts.map(orderOf);
    this.announce = announce;
    this.pattern = pattern;
    this.zone = given.zone;
    this.unit = given.timeUnit;
    this.order = given.dateOrder ?? orders.find((order) => order === 'dmy' || order === 'mdy');
    [this.first] = witnessesIn(texts.slice(0, 20));
    this.compact = !this.unit && numbers.length > 0 && numbers.every(isCompactDate);
    this.digitClock =
      isJoined && !pattern
        ? DigitClock.of(
            label,
            texts.filter((text) => /\d$|m\.?$/i.test(text)),
          )
        : undefined;
    const isClock = pattern ? !pattern.hasDate && !pattern.hasZone : kindOfTimes(texts, given) === 'clocks';
    this.dater = isClock ? new ClockDater(given.zone) : undefined;
    const regular = numbers.length + texts.filter((text) => IN_DIGITS.test(text)).length;
    const isSpecial = this.compact || isClock || isJoined || pattern !== undefined || this.unit === 'excel';
    this.regular = !isSpecial && 2 * regular >= texts.length;

    if (this.dater) announce('times of day, from 1970-01-01 on');
    else if (!this.unit && !this.compact) this.guessUnit(numbers);
    if (!this.unit && !this.compact && 2 * numbers.length > texts.length) throw noUnitFits(label, numbers);
    if (!this.order && orders.includes('either')) {
      throw new UsageError(`${label} holds ${quote(texts[orders.indexOf('either')])}, which ${EITHER_ORDER}`);
    }
    if (!given.dateOrder && !pattern) this.doubtOrder(texts);
  }

  /** All that it may yet learn from a later value. It is missing if each time depends on those before. */
  get guesses(): string | undefined {
    return this.dater ? undefined : `${this.unit} ${this.order}`;
  }

  /** True if the first value is one that an assumed zone would move. */
  get startsWithoutZone(): boolean {
    const { first, pattern } = this;
    if (first === undefined || pattern) return pattern !== undefined && !pattern.hasZone;
    return isEpochNumber(first) ? this.compact || this.unit === 'excel' : !namesZone(first);
  }

  expectedFor(value: unknown): string {
    if (this.pattern) return `the form of ${asOptions({ timeFormat: this.pattern.text })}`;
    if (this.dater) return 'a time of day, as in the first records';
    const usual = 'ISO 8601, a date or an epoch number';
    const text = textOf(value).trim();

    if (/\d\s*[A-Z]{2,4}T$/.test(text) && !/GMT$/.test(text))
      return `${usual}; { assumeTz } must name a zone that has this abbreviation`;
    // Where the first value can be read, another that cannot is more likely damaged than of another form.
    this.offer ??=
      this.first !== undefined && Number.isNaN(this.read(this.first)) ? offerOfPattern([this.first], ANY_PATTERN) : '';
    return usual + this.offer;
  }

  read(value: unknown): number {
    const { unit } = this;
    if (typeof value === 'number' && unit && unit !== 'excel' && !this.dater && Number.isSafeInteger(value))
      return fromEpoch(value, unit);
    const text = textOf(value);
    if (text !== this.last.text || Number.isNaN(this.last.time)) this.last = { text, time: this.parse(text.trim()) };
    return this.last.time;
  }

  private parse(given: string): number {
    if (this.pattern) return this.pattern.read(given, this.dater ? undefined : this.zone);
    if (this.dater) return readClock(given);
    if (!this.compact && isEpochNumber(given)) return this.parseNumber(given);
    const text = this.digitClock?.spelt(given) ?? given;
    const shown = this.order ?? orderOf(text);
    if (shown !== 'either') this.order = shown;
    return readDate(text, this.order, this.zone);
  }

  private parseNumber(text: string): number {
    if (!this.unit) this.guessUnit([text]);
    if (this.unit !== 'excel') return this.unit ? readEpoch(text, this.unit) : Number.NaN;
    return this.zone ? this.zone(readSpreadsheetDays(text)) : readSpreadsheetDays(text);
  }

  private guessUnit(numbers: readonly string[]): void {
    this.unit = likeliestUnit(numbers);
    if (!this.unit) return;
    // Ten digits are also a date and an hour, and as seconds, such a date lies in the 2030s.
    const areHours = numbers.every((text) => /^\d{10}$/.test(text) && isLikely(readDate(`${text}00`, undefined), 1990));
    const other = areHours ? `; if they are dates with hours, give ${asOptions({ timeFormat: '%Y%m%d%H' })}` : '';
    this.announce(`${this.unit} since 1970; { timeUnit } sets another unit${other}`);
  }

  /** With two digits for the year, 25/03/01 may as well start with it. */
  private doubtOrder(texts: readonly string[]): void {
    const mayStartWithYear = (text: string): boolean =>
      hasShortYear(text) && !Number.isNaN(readDate(this.digitClock?.spelt(text) ?? text, 'ymd', this.zone?.silent));
    const witnesses = this.order && hasShortYear(this.first ?? '') ? witnessesIn(texts) : [];
    if (witnesses.length === 0 || !witnesses.every(mayStartWithYear)) return;
    const first = this.order === 'dmy' ? 'day' : 'month';
    this.announce(
      `dates with the ${first} first; if ${quote(this.first)} starts with its year, give { dateOrder: 'ymd' }`,
    );
  }
}

const ANY_PATTERN = "; { timeFormat } reads other forms, such as '%d.%m.%Y %H:%M'";

/** The end of a message about times that cannot be read. */
function offerOfPattern(texts: readonly string[], otherwise = ''): string {
  const timeFormat = guessPattern(texts);
  if (timeFormat === undefined) return otherwise;
  return `; or give its form, which may be ${asOptions({ timeFormat })}`;
}

function noUnitFits(label: string, numbers: readonly string[]): UsageError {
  const units = choices(namesOf(EPOCH_UNITS).map((timeUnit) => asOptions({ timeUnit })));
  const days = isLikely(readSpreadsheetDays(numbers[0]), 1950)
    ? "for a spreadsheet's days, give { timeUnit: 'excel' }; "
    : '';
  return new UsageError(
    `${label} holds ${numbers[0]}, which is no time from 1990 to 2100 in any unit; ${days}for a count from some start, give ${units}${offerOfPattern(numbers)}`,
  );
}
