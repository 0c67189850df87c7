// Dates as people write them. `Date.parse` is no help: it takes a time without a zone as local, and guesses the rest.
import type { AssumedZone } from './assumed-zone.ts';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';
export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];

export const EITHER_ORDER = "may be day or month first; give { dateOrder: 'dmy' } or { dateOrder: 'mdy' }";

export const MONTHS: readonly string[] =
  'january february march april may june july august september october november december'.split(' ');
const ZONE = String.raw`(?:\s*(?:Z|UTC?|GMT))?(?:\s*([+-])(\d\d?):?(\d\d)?)?`;
const CLOCK = new RegExp(
  String.raw`(?:T|[\s,:_]\s?|^(?=\S+:\d\d\D.*\d))(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s*([ap])\.?m\.?)?${ZONE}(?=\s|$)`,
  'i',
);
const BASIC = new RegExp(String.raw`^(\d{4})(\d\d)(\d\d)(?:[T_ ]?(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?${ZONE})?$`, 'i');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const CLOCK_FIRST = /^\d\d?:\d\d[\d:.]*(\s*[ap]m)?[\s,]+/i;
const NUMERIC_DATE = /^(\d\d?)[-/.]\s?(\d\d?)[-/.]\s?(\d{4}|\d\d)(?!\d)/;

const BARE_CLOCK = /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s*([ap])\.?m\.?)?(\s*(?:Z|UTC?|GMT))?$/i;

/** What Go, JavaScript and Java write after an offset: the zone's name, and Go also a reading of its monotonic clock. */
const AFTER_OFFSET =
  /(:\d\d(?:[.,]\d+)?\s*(?:GMT|UTC)?(?:[+-]\d\d:?\d\d|Z))(?:\[[\w/:+-]+\]|\s+(?:\([^()]*\)|[A-Za-z]{2,5}|[+-]\d{2,4}))(?: m=[+-][\d.]+)?$/;
const EXIF_DATE = /^(\d{4}):(\d\d):(\d\d)(?!\d)/;

const NAMES_ZONE = /(Z|UTC?|GMT|[+-][\d:]+)$/i;

/** After a clock, and perhaps before a year. */
const ABBREVIATION =
  /(?<=\d:\d\d(?:[.,]\d+)?(?:\s*[AaPp][Mm])?)\s*(?![AP]M\b|UTC?\b|GMT\b)\b([A-Z]{2,4}T|MSK|WIB|WITA|MES?Z)\b/;

/** Milliseconds since the epoch, rounded down, or NaN. A date without a zone is in `assumed`, or else in UTC. */
export function readDate(written: string, order: DateOrder | undefined, assumed?: AssumedZone): number {
  if (written.length > 120) return Number.NaN;
  const text = written.trim().replace(WEEKDAY, '').replace(AFTER_OFFSET, '$1').replace(EXIF_DATE, '$1-$2-$3');
  const abbreviation = ABBREVIATION.exec(text);
  if (abbreviation)
    return assumed?.abbreviated?.(readDate(text.replace(abbreviation[0], ''), order), abbreviation[1]) ?? Number.NaN;
  const inZone = (time: number, clock = ''): number => (assumed && !NAMES_ZONE.test(clock) ? assumed(time) : time);
  const basic = BASIC.exec(text);
  if (basic)
    return inZone(midnight(+basic[1], +basic[2], +basic[3]) + timeOfDay(basic.slice(4).toSpliced(4, 0, '')), text);
  const clock = CLOCK.exec(text);
  const day = readDay(clock ? text.replace(clock[0], ' ').trim() : text, order);
  return clock ? inZone(day + timeOfDay(clock.slice(1)), clock[0]) : inZone(day);
}

/** True if a date's clock is followed by its zone. */
export function namesZone(text: string): boolean {
  const clock = CLOCK.exec(text.replace(AFTER_OFFSET, '$1'))?.[0] ?? (/^\d{8}[T_ ]?\d{4}/.test(text) ? text : '');
  return NAMES_ZONE.test(clock) || ABBREVIATION.test(text);
}

/** The milliseconds since midnight of a time that has no date, or NaN. */
export function readClock(text: string): number {
  const parts = BARE_CLOCK.exec(text);
  return parts ? timeOfDay(parts.slice(1, 6)) : Number.NaN;
}

/** What a date such as 03/04/2026 shows of its order: the order, `'either'`, or nothing if it is no such date. */
export function orderOf(text: string): DateOrder | 'either' | undefined {
  const parts = numbersOfDate(text);
  if (!parts || Math.min(+parts[1], +parts[2]) > 12) return undefined;
  return +parts[1] > 12 ? 'dmy' : +parts[2] > 12 ? 'mdy' : 'either';
}

/** True for a date of three numbers, of which none has four digits. */
export function hasShortYear(text: string): boolean {
  return numbersOfDate(text)?.[3].length === 2;
}

function numbersOfDate(text: string): RegExpExecArray | null {
  return NUMERIC_DATE.exec(text.trim().replace(CLOCK_FIRST, '').replace(WEEKDAY, ''));
}

/** As POSIX has it, two digits are a year from 1969 to 2068. */
export function fullYear(short: number): number {
  return short + (short < 69 ? 2000 : 1900);
}

function readDay(text: string, order: DateOrder | undefined): number {
  if (/^\d{8}$/.test(text)) return midnight(+text.slice(0, 4), +text.slice(4, 6), +text.slice(6));
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b/i, '').split(/[-/.,\s]+|(?<=\d)(?=[a-z]{3})|(?<=[a-z]{3})(?=\d)/i);
  if (parts.length !== 3) return Number.NaN;
  const named = parts.findIndex((part) => !/^\d{1,4}$/.test(part));
  const [a, b, c] = parts.map((part, i) => (i === named ? monthNumber(part) : /^\d+$/.test(part) ? +part : Number.NaN));
  if (named === 2) return Number.NaN;
  if (named !== 0 && parts[0].length === 4) return midnight(a, b, c);
  if (order === 'ymd' && named !== 0 && parts[0].length === 2 && parts[2].length <= 2)
    return midnight(fullYear(a), b, c);
  const year = parts[2].length === 4 ? c : parts[2].length === 2 ? fullYear(c) : Number.NaN;
  const known = named === 0 ? 'mdy' : named === 1 ? 'dmy' : order;
  return known === 'dmy' ? midnight(year, b, a) : known === 'mdy' ? midnight(year, a, b) : Number.NaN;
}

export function monthNumber(name: string): number {
  return name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** The start of a day, or NaN if there is no such day. */
export function midnight(year: number, month: number, day: number): number {
  const time = Date.UTC(year, month - 1, day);
  return year >= 1000 && month >= 1 && month <= 12 && day >= 1 && time < Date.UTC(year, month) ? time : Number.NaN;
}

function timeOfDay(parts: readonly (string | undefined)[]): number {
  const [hour = '0', minute = '0', second = '0', fraction = '', half, sign, zoneHour = '0', zoneMinute = '0'] = parts;
  const endOfDay = +hour === 24 && +minute === 0 && +second === 0;
  if (+hour > (half ? 12 : endOfDay ? 24 : 23) || +minute > 59 || +second > 60 || +zoneHour > 23 || +zoneMinute > 59) {
    return Number.NaN;
  }
  const hours = half ? (+hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hour;
  const zone = (+zoneHour * 60 + +zoneMinute) * (sign === '-' ? -1 : 1);
  return ((hours * 60 + +minute - zone) * 60 + +second) * 1000 + +fraction.padEnd(3, '0').slice(0, 3);
}
