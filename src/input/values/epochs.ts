// Times as numbers: counts since 1970, and a spreadsheet's days.

import { DAY, namesOf } from '../../base/options.ts';

/** The units of times that are numbers. `'excel'` is a spreadsheet's days, of the 1900 system. */
export type TimeUnit = 's' | 'ms' | 'us' | 'ns' | 'excel';
export type EpochUnit = Exclude<TimeUnit, 'excel'>;

/** For each unit since 1970, the power of ten that makes it milliseconds. */
export const EPOCH_UNITS: Readonly<Record<EpochUnit, number>> = { s: 3, ms: 0, us: -3, ns: -6 };
export const TIME_UNITS: readonly TimeUnit[] = ['s', 'ms', 'us', 'ns', 'excel'];

/** The first and the last millisecond of the years with four digits. */
export const EARLIEST = -30610224000000;
export const LATEST = 253402300799999;

const EPOCH_NUMBER = /^([+-]?)(\d+)(?:[.,](\d*))?(?:e([+-]?\d{1,2}))?$/i;

export function isEpochNumber(text: string): boolean {
  return EPOCH_NUMBER.test(text);
}

export function isLikely(time: number, firstYear: number): boolean {
  return time >= Date.UTC(firstYear, 0) && time < Date.UTC(2101, 0);
}

/** The years from 1990 to 2100 span less than a factor of 1,000, so at most one unit fits a number. */
export function likeliestUnit(numbers: readonly string[]): EpochUnit | undefined {
  let most = 0;
  let likeliest: EpochUnit | undefined;
  for (const unit of namesOf(EPOCH_UNITS)) {
    const fitting = numbers.filter((text) => isLikely(readEpoch(text, unit), 1990)).length;
    if (fitting > most) [most, likeliest] = [fitting, unit];
  }
  return likeliest;
}

export function fromEpoch(whole: number, unit: EpochUnit): number {
  const divisor = unit === 'us' ? 1e3 : unit === 'ns' ? 1e6 : 1;
  const rest = whole % divisor;
  return inRange(((whole - rest) / divisor - (rest < 0 ? 1 : 0)) * (unit === 's' ? 1000 : 1));
}

/** Moves the decimal point in the text, since a double would round the last nanoseconds of a window into the next. */
export function readEpoch(text: string, unit: EpochUnit): number {
  const [, sign, whole, fraction = '', exponent = '0'] = EPOCH_NUMBER.exec(text) ?? [];
  const point = Math.max(whole.length + EPOCH_UNITS[unit] + +exponent, 0);
  const digits = (whole + fraction).padEnd(point, '0');
  const size = +digits.slice(0, point);
  return inRange(sign === '-' ? 0 - size - (/[1-9]/.test(digits.slice(point)) ? 1 : 0) : size);
}

/** The number of 1970-01-01. Day 60 is 29 February 1900, which never was, so those before it are one further on. */
const FIRST_OF_1970 = 25_569;
const FALSE_LEAP_DAY = 60;

/** A spreadsheet's days, to the nearest millisecond. They name no zone. */
export function readSpreadsheetDays(text: string): number {
  const days = Number(text.replace(',', '.'));
  if (!(days >= 0) || Math.floor(days) === FALSE_LEAP_DAY) return Number.NaN;
  return inRange(Math.round(days * DAY) - (FIRST_OF_1970 - Number(days < FALSE_LEAP_DAY)) * DAY);
}

function inRange(time: number): number {
  return time >= EARLIEST && time <= LATEST ? time : Number.NaN;
}
