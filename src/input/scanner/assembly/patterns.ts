// Times by a pattern, which is its own text in ASCII, and a zero. ../time-patterns.ts chooses it.
import { COLON, POINT } from './characters';
import { countDigits, digitAt, readDigits } from './numbers';
import { daysBefore, thousandths } from './times';

const PERCENT: u8 = 37;
const PLUS: u8 = 43;
const MINUS: u8 = 45;
const LETTER_Z: u8 = 90;

@unmanaged
class Parts {
  /** It is 0 for a time of day alone. */
  year: i32;
  month: i32;
  day: i32;
  /** It is 0 where there are a month and a day. */
  dayOfYear: i32;
  clock: i32;
  /** The number that was last read. */
  number: i32;
}

const parts: Parts = changetype<Parts>(memory.data(32, 16));

/** Gives the address after a time of this pattern, or 0. */
export function readByPattern(pattern: usize, start: usize, out: usize): usize {
  parts.year = parts.dayOfYear = parts.clock = 0;
  parts.month = parts.day = 1;
  let at = start;
  for (let place = pattern; load<u8>(place) !== 0; place++) {
    const isDirective = load<u8>(place) === PERCENT && load<u8>(++place) !== PERCENT;
    if (isDirective) at = inline.always(readPart(load<u8>(place), at));
    else at = load<u8>(at) === load<u8>(place) ? at + 1 : 0;
    if (at === 0) return 0;
  }
  const days = parts.year === 0 ? 0 : countDays();
  store<f64>(out, <f64>(<i64>days * 86400000 + parts.clock));
  return days === NO_SUCH_DAY ? 0 : at;
}

const NO_SUCH_DAY: i32 = i32.MIN_VALUE;

function countDays(): i32 {
  const year = parts.year;
  const month = parts.month;
  const days = daysBefore(year, month) + max(parts.day, parts.dayOfYear) - 1;
  const end = parts.dayOfYear > 0 || month === 12 ? daysBefore(year + 1, 1) : daysBefore(year, month + 1);
  return days < end ? days : NO_SUCH_DAY;
}

/** Gives the address after the part, or 0. */
function readPart(directive: u8, start: usize): usize {
  let at: usize = 0;
  switch (directive) {
    case 72: // H
      at = inline.always(readNumber(start, 1, 0, 23));
      parts.clock += 3600000 * parts.number;
      break;
    case 77: // M
      at = inline.always(readNumber(start, 2, 0, 59));
      parts.clock += 60000 * parts.number;
      break;
    case 83: // S
      at = inline.always(readNumber(start, 2, 0, 59));
      parts.clock += 1000 * parts.number;
      break;
    case 70: // F
      at = load<u8>(start) === POINT ? readFraction(start + 1) : start;
      break;
    default:
      at = readRarerPart(directive, start);
  }
  return at;
}

function readRarerPart(directive: u8, start: usize): usize {
  let at: usize = 0;
  switch (directive) {
    case 89: // Y
      parts.year = <i32>readDigits(start, 4);
      return countDigits(start) >= 4 && parts.year >= 1000 ? start + 4 : 0;
    case 121: // y
      at = readNumber(start, 2, 0, 99);
      parts.year = parts.number + (parts.number < 69 ? 2000 : 1900);
      return at;
    case 109: // m
      at = readNumber(start, 1, 1, 12);
      parts.month = parts.number;
      return at;
    case 98: // b
      return readMonthName(start);
    case 100: // d
      at = readNumber(start, 1, 1, 31);
      parts.day = parts.number;
      return at;
    case 106: // j
      parts.dayOfYear = <i32>readDigits(start, 3);
      return countDigits(start) >= 3 && parts.dayOfYear > 0 ? start + 3 : 0;
    case 73: // I
      at = readNumber(start, 1, 1, 12);
      parts.clock += 3600000 * (parts.number % 12);
      return at;
    case 112: // p
      return readHalf(start);
    case 102: // f
      return readFraction(start);
    case 122: // z
      return readOffset(start);
    case 67: // C
      return readDigitClock(start, 4, 100);
    case 68: // D
      return readDigitClock(start, 6, 1);
  }
  return 0;
}

/** Reads two digits, or one if there is no other and that is enough. */
function readNumber(start: usize, fewest: i32, least: i32, most: i32): usize {
  const first = digitAt(start);
  const second = digitAt(start + 1);
  const hasTwo = second <= 9;
  const number = <i32>(hasTwo ? 10 * first + second : first);
  parts.number = number;
  if (first > 9 || (!hasTwo && fewest > 1) || number < least || number > most) return 0;
  return start + 1 + <usize>hasTwo;
}

function readFraction(start: usize): usize {
  const count = <usize>inline.always(countDigits(start));
  parts.clock += inline.always(thousandths(start, count));
  return count >= 1 && count <= 9 ? start + count : 0;
}

/** `scale` makes the digits hhmmss. */
function readDigitClock(start: usize, mostDigits: i32, scale: i32): usize {
  const count = countDigits(start);
  if (count === 0 || count > mostDigits) return 0;
  const digits = scale * <i32>readDigits(start, count);
  const minutes = (digits / 100) % 100;
  parts.clock += (((digits / 10000) * 60 + minutes) * 60 + (digits % 100)) * 1000;
  return digits < 240000 && minutes < 60 && digits % 100 < 60 ? start + count : 0;
}

const LOWER_CASE: u32 = 0x20202020;
const MONTH_NAMES: string = 'janfebmaraprmayjunjulaugsepoctnovdec';

/** Only the short names, with no letter after them. */
function readMonthName(start: usize): usize {
  const letters = load<u32>(start) | LOWER_CASE;
  if ((letters >> 24) - 97 < 26 || (load<u32>(start) & 0x404040) !== 0x404040) return 0;
  for (let month = 0; month < 12; month++) {
    const name =
      MONTH_NAMES.charCodeAt(3 * month) |
      (MONTH_NAMES.charCodeAt(3 * month + 1) << 8) |
      (MONTH_NAMES.charCodeAt(3 * month + 2) << 16);
    parts.month = month + 1;
    if (<u32>name === (letters & 0xffffff)) return start + 3;
  }
  return 0;
}

function readHalf(start: usize): usize {
  const letters = <u32>load<u16>(start);
  // "PM" and "AM"
  if (letters === 0x4d50) parts.clock += 12 * 3600000;
  return letters === 0x4d50 || letters === 0x4d41 ? start + 2 : 0;
}

function readOffset(start: usize): usize {
  const sign = load<u8>(start);
  if (sign === LETTER_Z) return start + 1;
  const afterHours = sign === PLUS || sign === MINUS ? readNumber(start + 1, 2, 0, 23) : 0;
  if (afterHours === 0) return 0;
  const hours = parts.number;
  const end = readNumber(afterHours + <usize>(load<u8>(afterHours) === COLON), 2, 0, 59);
  parts.clock += (hours * 60 + parts.number) * (sign === MINUS ? 60000 : -60000);
  return end;
}
