// The patterns by which the scanner reads a time that has a pattern of the user's, or a date and a clock apart. They take
// fewer texts than the general reader does, and give the same time for those.

import type { TimeField } from '../fields/time-field.ts';
import type { DateOrder } from '../values/dates.ts';
import { DIGIT_CLOCK, TimePattern } from '../values/time-pattern.ts';

/** The scanner's own directives, for clocks of bare digits, and for a fraction that may be missing. */
const [HHMM, HHMMSS, MAYBE_FRACTION] = ['%C', '%D', '%F'];

const YEAR_FIRST: readonly string[] = ['%Y-%m-%d', '%Y/%m/%d', '%Y.%m.%d', '%Y%m%d', '%d-%b-%Y', '%d %b %Y'];
const BY_ORDER: Readonly<Record<DateOrder, readonly string[]>> = {
  dmy: ['%d/%m/%Y', '%d.%m.%Y', '%d-%m-%Y', '%d/%m/%y', '%d.%m.%y'],
  mdy: ['%m/%d/%Y', '%m-%d-%Y', '%m/%d/%y'],
  ymd: ['%y/%m/%d', '%y-%m-%d'],
};
const CLOCKS: readonly string[] = ['%H:%M:%S', '%H:%M:%S.%f', '%H:%M', '%I:%M:%S %p', '%I:%M %p'];

/** Gives a pattern for each of the fields, whose times add up to the whole, or nothing if the scanner cannot read them. */
export function patternsFor({ fields, reader }: TimeField): string[] | undefined {
  if (reader.dater || fields.length > 2) return undefined;
  if (reader.pattern) return split(reader.pattern.text, fields.length)?.map(forScanner);
  if (fields.length === 1 || reader.first === undefined) return undefined;

  const { first, order, digitClock } = reader;
  const clocks = digitClock ? [digitClock.form === 'hhmm' ? '%H%M' : '%H%M%S'] : CLOCKS;
  for (const date of [...YEAR_FIRST, ...(order ? BY_ORDER[order] : [])]) {
    const clock = clocks.find((each) => !Number.isNaN(new TimePattern(`${date} ${each}`).read(first)));
    if (clock) return [date, forScanner(clock).replace(/^(%H:%M:%S)(\.%f)?$/, `$1${MAYBE_FRACTION}`)];
  }
  return undefined;
}

/** Over two fields, a pattern must have one space, with all of the date on one side of it. */
function split(pattern: string, count: number): string[] | undefined {
  if (!/^[ -~]*$/.test(pattern) || /["\\]|\s\s/.test(pattern)) return undefined;
  if (count === 1) return [pattern];
  const halves = pattern.split(' ');
  const isOnOneSide = (directives: RegExp): boolean => !halves.every((half) => directives.test(half));
  return halves.length === 2 && isOnOneSide(/%[Yymbdj]/) && isOnOneSide(/%[Ip]/) ? halves : undefined;
}

function forScanner(pattern: string): string {
  return pattern.replace(DIGIT_CLOCK, (_, seconds) => (seconds ? HHMMSS : HHMM));
}
