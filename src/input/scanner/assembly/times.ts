// Times as whole milliseconds since the epoch, rounded down.
import { digitLanes } from './lanes';
import { countDigits, digitAt, readDigits, skipDigits, tenTo } from './numbers';

/** The last date that was read, and its midnight. A feed stays on one day for a long time. */
let knownDate: v128 = i8x16.splat(-1);
let knownMidnight: i64 = 0;

function twoDigits(at: usize): i32 {
  return <i32>(digitAt(at) * 10 + digitAt(at + 1));
}

/** The first three digits of a fraction that has `count`. */
function thousandths(at: usize, count: usize): i32 {
  return <i32>(digitAt(at) * 100 + (count > 1 ? digitAt(at + 1) * 10 : 0) + (count > 2 ? digitAt(at + 2) : 0));
}

/**
 * Reads YYYY-MM-DDThh:mm:ss with a T or a space, a fraction and a zone. Gives the address after it, or 0. A time without a
 * zone gets `localMark` added.
 */
export function readIsoTime(start: usize, localMark: f64, out: usize): usize {
  const date = v128.load(start);
  if ((i8x16.bitmask(i8x16.eq(date, knownDate)) & 0x7ff) !== 0x7ff && !learnDate(start)) return 0;
  const clock = start + 11;
  if ((inline.always(digitLanes(clock)) & 0xff) !== 0xdb || load<u8>(clock, 2) !== 58 || load<u8>(clock, 5) !== 58)
    return 0;
  const hour = inline.always(twoDigits(clock));
  const minute = inline.always(twoDigits(clock + 3));
  const second = inline.always(twoDigits(clock + 6));
  if (hour > 23 || minute > 59 || second > 59) return 0;
  let time = ((hour * 60 + minute) * 60 + second) * 1000;

  let at = clock + 8;
  if (load<u8>(at) === 46) {
    const count = <usize>inline.always(countDigits(++at));
    if (count === 0) return 0;
    time += inline.always(thousandths(at, count));
    at += count;
  }
  const zone = load<u8>(at);
  let mark: f64 = 0;
  if (zone === 90) at++;
  else if (zone === 43 || zone === 45) {
    if ((inline.always(digitLanes(at)) & 0x3f) !== 0x36 || load<u8>(at, 3) !== 58) return 0;
    if (twoDigits(at + 1) > 23 || twoDigits(at + 4) > 59) return 0;
    time += (twoDigits(at + 1) * 60 + twoDigits(at + 4)) * (zone === 45 ? 60000 : -60000);
    at += 6;
  } else mark = localMark;
  store<f64>(out, <f64>(knownMidnight + time) + mark);
  return at;
}

function learnDate(at: usize): bool {
  if ((inline.always(digitLanes(at)) & 0x7ff) !== 0x36f || load<u8>(at, 4) !== 45 || load<u8>(at, 7) !== 45)
    return false;
  if (load<u8>(at, 10) !== 84 && load<u8>(at, 10) !== 32) return false;
  const year = twoDigits(at) * 100 + twoDigits(at + 2);
  const month = twoDigits(at + 5);
  const day = twoDigits(at + 8);
  if (year < 1000 || month < 1 || month > 12 || day < 1) return false;
  const days = daysBefore(year, month) + day - 1;
  if (days >= daysBefore(year, month + 1)) return false;
  knownDate = v128.load(at);
  knownMidnight = <i64>days * 86400000;
  return true;
}

/** Days from the epoch to the first of a month from 1 to 13. Years start in March here, so a leap day comes last. */
function daysBefore(calendarYear: i32, month: i32): i32 {
  const year = calendarYear - <i32>(month <= 2);
  const months = month <= 2 ? month + 9 : month - 3;
  return year * 365 + year / 4 - year / 100 + year / 400 + (153 * months + 2) / 5 - 719468;
}

/** Reads digits with a fraction, in the unit that 10^`shift` makes milliseconds. Gives the address after it, or 0. */
export function readEpoch(start: usize, shift: i32, out: usize): usize {
  let at = skipDigits(start);
  const length = <i32>(at - start);
  // A leading zero is not JSON, and the longest times may be out of range.
  if (at === 0 || load<u8>(start) === 48 || length + shift < 1 || length + shift > 14) return 0;
  let time = readDigits(start, min(length, length + shift)) * tenTo(max(shift, 0));
  if (load<u8>(at) === 46) {
    const fraction = at + 1;
    at = skipDigits(fraction);
    if (at === 0) return 0;
    if (shift > 0) time += thousandths(fraction, at - fraction);
  }
  store<f64>(out, <f64>(<i64>time));
  return at;
}
