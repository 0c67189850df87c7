// Times as whole milliseconds since the epoch, rounded down.
import { COLON, LETTER_M, LETTER_T, POINT, SPACE } from './characters';
import { digitLanes } from './lanes';
import { countDigits, digitAt, readDigits, skipDigits, tenTo } from './numbers';
import {
  DAY,
  daysBeforeMarch,
  daysSinceMarch,
  endLayout,
  HOUR,
  layOut,
  layOutFraction,
  MINUTE,
  MONTH,
  prepareLayouts,
  readLaidOut,
  SECOND,
  startLayout,
  YEAR,
} from './time-layout';

/** The `shift` of a field that is not known to hold epoch numbers. */
export const NO_UNIT: i32 = 99;

export const NO_ORDER: i32 = 0;
export const DAY_FIRST: i32 = 1;
export const MONTH_FIRST: i32 = 2;

let timeShift: i32 = NO_UNIT;
let dateOrder: i32 = NO_ORDER;
let localMark: f64 = 0;

/** The last date that was read, its length and its midnight. A feed stays on one day for a long time. */
let knownDate: v128 = i8x16.splat(0);
let knownLength: usize = 16;
let knownMidnight: i64 = 0;

/** A few odd times must not cost the others their layout. */
const MISFITS_A_LAYOUT: u32 = 32;
let misfits: u32 = 0;

/** 10^`shift` makes epoch numbers milliseconds. A time without a zone gets `mark` added. */
export function configureTimes(shift: i32, order: i32, mark: f64): void {
  timeShift = shift;
  dateOrder = order;
  localMark = mark;
  prepareLayouts();
}

/** Reads a date with its time, or an epoch number. Gives the address after it, or 0. It is `spaced` if it may hold a space. */
export function readTime(start: usize, spaced: bool, out: usize): usize {
  const end = inline.always(readLaidOut(start, out));
  return end !== 0 ? end : readOtherTime(start, spaced, out);
}

/** Likewise, for one that does not fit the layout. Now and then it takes that one's layout instead. */
function readOtherTime(start: usize, spaced: bool, out: usize): usize {
  const same = <usize>ctz(~i8x16.bitmask(i8x16.eq(v128.load(start), knownDate)));
  const isKnown = same >= knownLength && digitAt(start + knownLength) > 9;
  if (!isKnown && (countDigits(start) > 4 || !learnDate(start))) return readEpoch(start, out);
  const end = inline.always(readAfterDate(start + knownLength, spaced, out));
  if (end !== 0 && (misfits++ & (MISFITS_A_LAYOUT - 1)) === 0) learnLayout(start, end, spaced, out);
  return end;
}

function readAfterDate(end: usize, spaced: bool, out: usize): usize {
  const between = load<u8>(end);
  if (between === LETTER_T || (between === SPACE && spaced && digitAt(end + 1) <= 9)) {
    return inline.always(readClock(end + 1, spaced, out));
  }
  store<f64>(out, <f64>knownMidnight + localMark);
  return end;
}

/** Takes the layout of a time that was just read to `out`. AM and PM are no part of one, nor is a space that more may follow. */
function learnLayout(start: usize, end: usize, spaced: bool, out: usize): void {
  if (load<u8>(end - 1) === LETTER_M || (spaced && load<u8>(end) === SPACE) || !startLayout(start, end - start)) return;
  const yearFirst = countDigits(start) === 4;
  const monthFirst = dateOrder === MONTH_FIRST;
  let at = layOut(yearFirst ? YEAR : monthFirst ? MONTH : DAY, start);
  at = layOut(yearFirst || !monthFirst ? MONTH : DAY, at + 1);
  at = layOut(yearFirst ? DAY : YEAR, at + 1);
  if (at < end) at = layOut(MINUTE, layOut(HOUR, at + 1) + 1);
  if (at < end && load<u8>(at) === COLON) at = layOut(SECOND, at + 1);
  if (at < end && load<u8>(at) === POINT) layOutFraction(at + 1);
  endLayout(out);
}

function twoDigits(at: usize): i32 {
  return <i32>(digitAt(at) * 10 + digitAt(at + 1));
}

/** The first three digits of a fraction that has `count`. */
export function thousandths(at: usize, count: usize): i32 {
  return <i32>(digitAt(at) * 100 + (count > 1 ? digitAt(at + 1) * 10 : 0) + (count > 2 ? digitAt(at + 2) : 0));
}

/** Reads h:mm or hh:mm, with or without seconds, a fraction, AM or PM, and a zone. */
function readClock(start: usize, spaced: bool, out: usize): usize {
  const colon = start + 1 + <usize>(load<u8>(start, 1) !== COLON);
  const digits = inline.always(digitLanes(colon - 1));
  if ((digits & 0x1f) !== 0x0d || load<u8>(colon) !== COLON || digitAt(start) > 9) return 0;
  let hour = colon === start + 1 ? <i32>digitAt(start) : inline.always(twoDigits(start));
  const minute = inline.always(twoDigits(colon + 1));
  let at = colon + 3;
  let rest = 0;
  if (load<u8>(at) === COLON) {
    if ((digits & 0xe0) !== 0x60) return 0;
    rest = 1000 * inline.always(twoDigits(at + 1));
    at += 3;
    if (load<u8>(at) === POINT) {
      const count = <usize>inline.always(countDigits(++at));
      if (count === 0) return 0;
      rest += inline.always(thousandths(at, count));
      at += count;
    }
  }
  if (hour > 23 || minute > 59 || rest >= 60000) return 0;

  let mark: f64 = 0;
  const next = load<u8>(at);
  if (next === 90) at++;
  else if (next === 43 || next === 45) {
    const lanes = inline.always(digitLanes(at));
    const minutes = at + 3 + <usize>(load<u8>(at, 3) === COLON);
    const hasMinutes = digitAt(minutes) <= 9 && digitAt(minutes + 1) <= 9;
    const zoneMinute = hasMinutes ? twoDigits(minutes) : 0;
    if ((lanes & 6) !== 6 || twoDigits(at + 1) > 23 || zoneMinute > 59) return 0;
    rest += (twoDigits(at + 1) * 60 + zoneMinute) * (next === 45 ? 60000 : -60000);
    at = hasMinutes ? minutes + 2 : at + 3;
  } else if (spaced && load<u32>(at) === 0x43545520) at += 4;
  else {
    mark = localMark;
    const word = load<u32>(at) & 0xffffff;
    // " AM" and " PM"
    if (spaced && (word === 0x4d4120 || word === 0x4d5020)) {
      if (hour > 12) return 0;
      hour = (hour % 12) + (word === 0x4d5020 ? 12 : 0);
      at += 3;
    }
  }
  store<f64>(out, <f64>(knownMidnight + (hour * 60 + minute) * 60000 + rest) + mark);
  return at;
}

/** Takes three numbers with dashes, slashes or stops between them, of which the first or the last is a whole year. */
function learnDate(first: usize): bool {
  const firstLength = countDigits(first);
  const second = first + firstLength + 1;
  const secondLength = countDigits(second);
  const third = second + secondLength + 1;
  const thirdLength = countDigits(third);
  const between = load<u8>(second - 1);
  if (between < 45 || between > 47 || load<u8>(third - 1) !== between) return false;
  const yearFirst = firstLength === 4;
  const otherLength = yearFirst ? thirdLength : firstLength;
  if (<u32>(secondLength - 1) > 1 || <u32>(otherLength - 1) > 1) return false;
  if (!yearFirst && (thirdLength !== 4 || dateOrder === NO_ORDER)) return false;

  const year = <i32>readDigits(yearFirst ? first : third, 4);
  const middle = <i32>readDigits(second, secondLength);
  const other = <i32>readDigits(yearFirst ? third : first, otherLength);
  const monthFirst = !yearFirst && dateOrder === MONTH_FIRST;
  const month = monthFirst ? other : middle;
  const day = monthFirst ? middle : other;
  if (year < 1000 || month < 1 || month > 12 || day < 1) return false;
  const days = daysBefore(year, month) + day - 1;
  if (days >= daysBefore(year + i32(month === 12), (month % 12) + 1)) return false;
  knownDate = v128.load(first);
  knownLength = third + thirdLength - first;
  knownMidnight = <i64>days * 86400000;
  return true;
}

/** Days from the epoch to the first of a month. */
export function daysBefore(year: i32, month: i32): i32 {
  return daysBeforeMarch(year - i32(month <= 2)) + daysSinceMarch(month);
}

/** Reads digits with a fraction. Gives the address after it, or 0. */
export function readEpoch(start: usize, out: usize): usize {
  const shift = timeShift;
  if (shift === NO_UNIT) return 0;
  let at = skipDigits(start);
  const length = <i32>(at - start);
  // A leading zero is not JSON, and the longest times may be out of range.
  if (at === 0 || load<u8>(start) === 48 || length + shift < 1 || length + shift > 14) return 0;
  let time = readDigits(start, min(length, length + shift)) * tenTo(max(shift, 0));
  if (load<u8>(at) === POINT) {
    const fraction = at + 1;
    at = skipDigits(fraction);
    if (at === 0) return 0;
    if (shift > 0) time += thousandths(fraction, at - fraction);
  }
  store<f64>(out, <f64>(<i64>time));
  return at;
}
