// A clock of bare digits after a date, as in `2025-03-01 405`.

import { asOptions, quote, UsageError } from '../../base/errors.ts';
import { guessPattern } from './pattern-guess.ts';
import { readDigitClock } from './time-pattern.ts';

const AFTER_DATE = /^(.*\S)\s+(\d{1,6})(\.\d*)?(\s+[ap]\.?m\.?)?$/i;

export class DigitClock {
  readonly form: 'hhmm' | 'hhmmss';
  private readonly label: string;

  private constructor(label: string, form: DigitClock['form']) {
    this.label = label;
    this.form = form;
  }

  /** Gives one if the first values of a date and a clock, joined by a space, all end in such a clock. */
  static of(label: string, texts: readonly string[]): DigitClock | undefined {
    const clocks = texts.map((text) => AFTER_DATE.exec(text)?.[2] ?? '');
    if (clocks.length === 0 || clocks.includes('')) return undefined;
    return new DigitClock(label, clocks.some(({ length }) => length > 4) ? 'hhmmss' : 'hhmm');
  }

  /**
   * Puts colons in the clock of a text that has one.
   * @throws UsageError for a clock that shows the guess to be wrong.
   */
  spelt(text: string): string {
    const [, date, digits, fraction = '', half = ''] = AFTER_DATE.exec(text) ?? [];
    if (date === undefined) return text;
    // A table that was saved as floats writes 1800 as 1800.0.
    const isWhole = /^\.?0*$/.test(fraction);
    if (this.form === 'hhmm' && hasSeconds(digits)) throw this.refusal(date, digits);
    if (this.form === 'hhmm' && !isWhole) return text;
    const clock = (this.form === 'hhmm' ? `${digits}00` : digits).padStart(6, '0').replace(/(..)(..)/, '$1:$2:');
    return `${date} ${clock}${isWhole ? '' : fraction}${half}`;
  }

  private refusal(date: string, digits: string): UsageError {
    const timeFormat = `${guessPattern([date]) ?? '%Y-%m-%d'} %H%M%S`;
    const cause = `the clocks of ${this.label} were taken for hhmm, and then came ${quote(digits)}`;
    return new UsageError(`${cause}; if they have seconds, give ${asOptions({ timeFormat })}`);
  }
}

/** True for digits that are no hhmm, and may be hhmmss. 2400 is the end of a day. */
function hasSeconds(digits: string): boolean {
  return (digits.length > 4 || Number(digits) > 2400) && !Number.isNaN(readDigitClock(digits));
}
