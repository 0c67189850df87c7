import { quote, UsageError } from '../../base/errors.ts';
import { namesOf } from '../../base/options.ts';
import type { AssumedZone } from './assumed-zone.ts';
import { type DateOrder, orderOf, readDate } from './dates.ts';

export type TimeUnit = 's' | 'ms' | 'us' | 'ns';

/** For each unit, the power of ten that makes it milliseconds. */
export const TIME_UNITS: Readonly<Record<TimeUnit, number>> = { s: 3, ms: 0, us: -3, ns: -6 };

/** The first and the last millisecond of the years with four digits. */
export const EARLIEST = -30610224000000;
export const LATEST = 253402300799999;

const EPOCH_NUMBER = /^([+-]?)(\d+)(?:[.,](\d*))?(?:e([+-]?\d{1,2}))?$/i;
const ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/;

/** Reads the times of one field as whole milliseconds, rounded down. */
export class TimeReader {
  /** The unit of epoch numbers, if it is known. */
  unit: TimeUnit | undefined;
  /** True if the first values were all epoch numbers or full ISO 8601 times, which the scanner reads. */
  readonly regular: boolean;
  private order: DateOrder | undefined;
  private readonly zone: AssumedZone | undefined;
  private readonly compact: boolean;
  private readonly announce: (unit: TimeUnit) => void;

  /** @throws UsageError if the field's first values leave their unit or their order open. */
  constructor(
    label: string,
    sample: readonly string[],
    given: { timeUnit?: TimeUnit; dateOrder?: DateOrder; zone?: AssumedZone },
    announce: (unit: TimeUnit) => void,
  ) {
    const texts = sample.map((text) => text.trim()).filter((text) => text !== '');
    const numbers = texts.filter((text) => EPOCH_NUMBER.test(text));
    const orders = texts.map(orderOf);
    this.announce = announce;
    this.zone = given.zone;
    this.unit = given.timeUnit;
    this.order = given.dateOrder ?? orders.find((order) => order === 'dmy' || order === 'mdy');
    this.compact = !this.unit && numbers.length > 0 && numbers.every(isCompactDate);
    this.regular =
      !this.compact && 2 * (numbers.length + texts.filter((text) => ISO.test(text)).length) >= texts.length;
    if (!this.unit && !this.compact) this.guessUnit(numbers);

    if (!this.unit && !this.compact && 2 * numbers.length > texts.length) {
      throw new UsageError(
        `${label} holds ${numbers[0]}, which is no time from 1990 to 2100 in any unit; give { timeUnit } s, ms, us or ns`,
      );
    }
    if (!this.order && orders.includes('either')) {
      const example = quote(texts[orders.indexOf('either')]);
      throw new UsageError(`${label} holds ${example}, which may be day or month first; give { dateOrder } dmy or mdy`);
    }
  }

  /** All that it may yet learn from a later value. */
  get guesses(): string {
    return `${this.unit} ${this.order}`;
  }

  /** Gives NaN for what is no time. */
  read(written: string): number {
    const text = written.trim();
    if (!this.compact && EPOCH_NUMBER.test(text)) {
      if (!this.unit) this.guessUnit([text]);
      return this.unit ? readEpoch(text, this.unit) : Number.NaN;
    }
    const shown = this.order ?? orderOf(text);
    if (shown !== 'either') this.order = shown;
    return readDate(text, this.order, this.zone);
  }

  /** The years from 1990 to 2100 span less than a factor of 1,000, so at most one unit fits a number. */
  private guessUnit(numbers: readonly string[]): void {
    let most = 0;
    for (const unit of namesOf(TIME_UNITS)) {
      const fitting = numbers.filter((text) => isLikely(readEpoch(text, unit), 1990)).length;
      if (fitting > most) [most, this.unit] = [fitting, unit];
    }
    if (this.unit) this.announce(this.unit);
  }
}

function isLikely(time: number, firstYear: number): boolean {
  return time >= Date.UTC(firstYear, 0) && time < Date.UTC(2101, 0);
}

/** ISO 8601's basic form, such as 20260202 or 20260202024000. No unit makes these a likely time. */
function isCompactDate(text: string): boolean {
  return /^(\d{8}|\d{12}|\d{14})$/.test(text) && isLikely(readDate(text, undefined), 1900);
}

/** Moves the decimal point in the text, since a double would round the last nanoseconds of a window into the next. */
function readEpoch(text: string, unit: TimeUnit): number {
  const [, sign, whole, fraction = '', exponent = '0'] = EPOCH_NUMBER.exec(text) ?? [];
  const point = Math.max(whole.length + TIME_UNITS[unit] + +exponent, 0);
  const digits = (whole + fraction).padEnd(point, '0');
  const size = +digits.slice(0, point);
  const time = sign === '-' ? 0 - size - (/[1-9]/.test(digits.slice(point)) ? 1 : 0) : size;
  return time >= EARLIEST && time <= LATEST ? time : Number.NaN;
}
