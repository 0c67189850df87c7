// Most files write all their times in one layout: the same marks in the same places, and digits between them. Once one such
// time has been read, the others are held against it, and their digits are picked and folded all at once.
import { FOLD_ONES } from './lanes';
import { countDigits } from './numbers';

/** The longest text of a layout, with the byte that ends it. */
const LONGEST: usize = 32;

/** The parts of a time, as the lanes that their last digits are put in. */
export const YEAR: usize = 3;
export const MONTH: usize = 5;
export const DAY: usize = 7;
export const HOUR: usize = 9;
export const MINUTE: usize = 11;
export const SECOND: usize = 13;
const TENTHS: usize = 14;

/** A text fits if each byte exceeds that of `LEAST` by no more than that of `LEEWAY`. */
const LEAST: usize = memory.data(<i32>LONGEST, 16);
const LEEWAY: usize = memory.data(<i32>LONGEST, 16);
/** For each lane, the byte of the text's first half that it takes, and then that of the second. */
const PICKS: usize = memory.data(<i32>LONGEST, 16);
const NO_BYTE: u8 = 128;

/** For each pair of digits, the least that it may be, and by how much it may exceed that. */
const LEAST_PAIRS: usize = memory.data<u16>([10, 0, 1, 1, 0, 0, 0, 0], 16);
const PAIR_LEEWAY: usize = memory.data<u16>([89, 99, 11, 30, 23, 59, 59, 99], 16);
/** These make a year, a month with its day, minutes and milliseconds of them. */
const FOLD_PAIRS: usize = memory.data<u16>([100, 1, 32, 1, 60, 1, 1000, 10], 16);

/** By 32 · month + day, the days since 1 March. */
const DAYS_OF_YEAR: usize = memory.data(2 * 32 * 13, 16);
const JANUARY: u32 = 306;
const NO_DAY: u32 = 0xffff;

@unmanaged
class Layout {
  length: usize;
  /** Where the thousandths of a second are. Without them, it is a byte that is never above its least. */
  thousandths: usize;
  /** What the zone adds, or its lack. */
  shift: f64;
  /** The text that it is learnt from. */
  model: usize;
}

const layout: Layout = changetype<Layout>(memory.data(32, 16));

export function prepareLayouts(): void {
  forgetLayout();
  memory.fill(DAYS_OF_YEAR, 255, 2 * 32 * 13);
  for (let month = 1; month <= 12; month++) {
    const first = daysSinceMarch(month);
    const length = month === 2 ? 28 : daysSinceMarch(month + 1) - first;
    for (let day = 1; day <= length; day++) store<u16>(DAYS_OF_YEAR + ((32 * month + day) << 1), first + day - 1);
  }
}

/** With no digit picked, every year is too small. */
function forgetLayout(): void {
  memory.fill(PICKS, NO_BYTE, LONGEST);
}

/** Starts to learn the layout of a time of so many bytes. False if that is too long. */
export function startLayout(model: usize, length: usize): bool {
  if (length >= LONGEST) return false;
  forgetLayout();
  memory.copy(LEAST, model, LONGEST);
  memory.fill(LEEWAY, 255, LONGEST);
  memory.fill(LEEWAY, 0, length + 1);
  layout.length = length;
  layout.thousandths = length;
  layout.shift = 0;
  layout.model = model;
  return true;
}

/** The digits at this address of the model are a part's. Gives the address after them. */
export function layOut(part: usize, at: usize): usize {
  const digits = <usize>countDigits(at);
  for (let i: usize = 0; i < digits; i++) pick(part + 1 - digits + i, at + i);
  return at + digits;
}

export function layOutFraction(at: usize): void {
  const digits = <usize>countDigits(at);
  for (let i: usize = 0; i < digits; i++) {
    if (i < 2) pick(TENTHS + i, at + i);
    else allowDigit(at + i);
  }
  if (digits > 2) layout.thousandths = at + 2 - layout.model;
}

/** `out` holds the model's time. Whatever its digits do not explain is the zone's doing. */
export function endLayout(out: usize): void {
  const time = load<f64>(out);
  if (readLaidOut(layout.model, out) === 0) forgetLayout();
  layout.shift = time - load<f64>(out);
  store<f64>(out, time);
}

function pick(lane: usize, at: usize): void {
  const offset = at - layout.model;
  allowDigit(at);
  store<u8>(PICKS + (offset & 16) + lane, <u8>(offset & 15));
}

function allowDigit(at: usize): void {
  store<u8>(LEAST + at - layout.model, 48);
  store<u8>(LEEWAY + at - layout.model, 9);
}

/** Reads a time of the layout that was last learnt. Gives the address after it, or 0 for any other text, and for 29 February. */
export function readLaidOut(start: usize, out: usize): usize {
  const first = i8x16.sub(v128.load(start), v128.load(LEAST));
  const second = i8x16.sub(v128.load(start, 16), v128.load(LEAST, 16));
  const digits = v128.or(i8x16.swizzle(first, v128.load(PICKS)), i8x16.swizzle(second, v128.load(PICKS, 16)));
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(FOLD_ONES)), 8);
  const ofBytes = v128.or(i8x16.sub_sat_u(first, v128.load(LEEWAY)), i8x16.sub_sat_u(second, v128.load(LEEWAY, 16)));
  const ofPairs = i16x8.sub_sat_u(i16x8.sub(pairs, v128.load(LEAST_PAIRS)), v128.load(PAIR_LEEWAY));
  if (v128.any_true(v128.or(ofBytes, ofPairs))) return 0;

  const parts = i32x4.dot_i16x8_s(pairs, v128.load(FOLD_PAIRS));
  const dayOfYear = <u32>load<u16>(DAYS_OF_YEAR + (i32x4.extract_lane(parts, 1) << 1));
  if (dayOfYear === NO_DAY) return 0;
  const days =
    inline.always(daysBeforeMarch(i32x4.extract_lane(parts, 0) - i32(dayOfYear >= JANUARY))) + <i32>dayOfYear;
  const thousandths = <i32>load<u8>(start + layout.thousandths) - <i32>load<u8>(LEAST + layout.thousandths);
  const clock = i32x4.extract_lane(parts, 2) * 60000 + i32x4.extract_lane(parts, 3) + thousandths;
  store<f64>(out, <f64>(<i64>days * 86400000 + clock) + layout.shift);
  return start + layout.length;
}

/** Days from the epoch to 1 March of a year. Years start in March here, so a leap day comes last. */
export function daysBeforeMarch(year: u32): i32 {
  const centuries = year / 100;
  return <i32>(year * 365 + (year >> 2) - centuries + (centuries >> 2)) - 719468;
}

/** Days from 1 March to the first of a month from 1 to 12. */
export function daysSinceMarch(month: i32): i32 {
  return (153 * ((month + 9) % 12) + 2) / 5;
}
