// Numbers as JSON writes them: the fewest digits that read back as the same double, and of those the nearest.
// A writer may touch up to 32 bytes past what it writes.

import { writeAnyNumber } from './host';

const MINUS: u8 = 45;
const POINT: u8 = 46;
const EIGHT_ZEROS: u64 = ((<u64>0x30303030) << 32) | 0x30303030;

/** The four digits of each number below 10,000, the first in the lowest byte, and the powers of five that fit 63 bits. */
const QUARTETS: usize = memory.data(40000, 16);
const FIVES: usize = memory.data(8 * 28, 8);
/** A number's digits, after zeros. */
const DIGITS: usize = memory.data(96, 16);

export function prepareDigits(): void {
  for (let n: u32 = 0; n < 10000; n++)
    store<u32>(
      QUARTETS + (n << 2),
      0x30303030 + n / 1000 + (((n / 100) % 10) << 8) + (((n / 10) % 10) << 16) + ((n % 10) << 24),
    );
  for (let power: usize = 0, five: u64 = 1; power < 28; power++, five *= 5) store<u64>(FIVES + (power << 3), five);
  store<u64>(DIGITS, EIGHT_ZEROS);
}

function octet(value: u32): u64 {
  return (
    <u64>load<u32>(QUARTETS + ((value / 10000) << 2)) | ((<u64>load<u32>(QUARTETS + ((value % 10000) << 2))) << 32)
  );
}

/** Writes a whole number below 10⁸. */
function writeWhole(value: u32, at: usize): usize {
  const digits = inline.always(octet(value));
  const zeros = ctz((digits ^ EIGHT_ZEROS) | ((<u64>1) << 56)) >> 3;
  store<u64>(at, digits >> (zeros << 3));
  return at + 8 - <usize>zeros;
}

/** Gives the address after the number. */
export function writeNumber(value: f64, start: usize): usize {
  const size = abs(value);
  store<u8>(start, MINUS);
  const at = start + <usize>(value < 0);
  // Nearly all positions have at most seven decimals. No two decimals of up to 15 digits are the same double, so one
  // that reads back as the value is its shortest text.
  const scaled = nearest(size * 1e7);
  if (size < 1e8 && scaled / 1e7 === size && (scaled >= 10 || scaled === 0))
    return inline.always(writeSevenPlaces(<u64>(<i64>scaled), at));
  // JSON gives smaller numbers an exponent.
  return size >= 1e-6 && size < 1e15 ? writeShortest(size, at) : writeAnyNumber(value, start);
}

function writeSevenPlaces(scaled: u64, start: usize): usize {
  const whole = scaled / 10000000;
  const at = inline.always(writeWhole(<u32>whole, start));
  const places = inline.always(octet(<u32>(scaled - whole * 10000000)));
  // The point takes the place of the leading zero, and goes with the trailing ones if all are zeros.
  store<u64>(at, places - 48 + POINT);
  return at + 8 - <usize>(clz(places ^ EIGHT_ZEROS) >> 3);
}

/**
 * R. Giulietti's Schubfach ("The Schubfach way to render doubles", 2020). Scaled by the right power of ten, the interval that
 * rounds to the double holds at least one whole number, and at most one multiple of ten. In this range the scaling is exact.
 */
function writeShortest(size: f64, at: usize): usize {
  const bits = reinterpret<u64>(size);
  const fraction = bits & (((<u64>1) << 52) - 1);
  const significand = fraction | ((<u64>1) << 52);
  const exponent = <i32>(bits >> 52) - 1075;
  // Below a power of two, doubles are half as far apart. This is −⌊log₁₀⌋ of the interval's length.
  const places = -((exponent * 1262611 - (fraction === 0 ? 524031 : 0)) >> 22);
  const five = load<u64>(FIVES + ((<usize>places) << 3));
  const shift = <u64>(-exponent - places);

  // In quarters. An odd significand does not own the ends of its interval.
  const isOpen = significand & 1;
  const middle = inline.always(scale(significand << 2, five, shift));
  const low = inline.always(scale((significand << 2) - (fraction === 0 ? 1 : 2), five, shift)) + isOpen;
  const high = inline.always(scale((significand << 2) + 2, five, shift)) - isOpen;

  const below = middle >> 2;
  const tenBelow = (below / 10) * 10;
  if (tenBelow << 2 >= low) return writePlaces(tenBelow, places, at);
  if ((tenBelow + 10) << 2 <= high) return writePlaces(tenBelow + 10, places, at);
  const isNearerAbove = (middle & 3) + (below & 1) > 2;
  const goesUp = below << 2 < low || (isNearerAbove && (below + 1) << 2 <= high);
  return writePlaces(below + <u64>goesUp, places, at);
}

/** a · b ÷ 2^shift, for a shift from 1 to 63. It is rounded to odd, so it compares with even numbers as the exact value does. */
function scale(a: u64, b: u64, shift: u64): u64 {
  const aLow = a & 0xffffffff;
  const bLow = b & 0xffffffff;
  const middle = (a >> 32) * bLow + ((aLow * bLow) >> 32);
  const other = aLow * (b >> 32) + (middle & 0xffffffff);
  const high = (a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32);
  const low = a * b;
  return (high << (64 - shift)) | (low >> shift) | <u64>(low << (64 - shift) !== 0);
}

/** Writes `digits` ÷ 10^`places`, with up to 18 digits and 22 places. */
function writePlaces(digits: u64, places: i32, start: usize): usize {
  const upper = digits / 100000000;
  store<u64>(DIGITS, inline.always(octet(<u32>(upper / 100000000))), 8);
  store<u64>(DIGITS, inline.always(octet(<u32>(upper % 100000000))), 16);
  store<u64>(DIGITS, inline.always(octet(<u32>(digits % 100000000))), 24);
  const zeros = i8x16.splat(48);
  const lower = i8x16.bitmask(i8x16.ne(v128.load(DIGITS), zeros));
  const significant = <u32>(lower | (i8x16.bitmask(i8x16.ne(v128.load(DIGITS, 16), zeros)) << 16));
  const point = <usize>(32 - places);
  const first = min(<usize>ctz(significant), point - 1);
  const end = <usize>(32 - clz(significant));
  v128.store(start, v128.load(DIGITS + first));
  const at = start + point - first;
  if (end <= point) return at;
  store<u8>(at, POINT);
  v128.store(at + 1, v128.load(DIGITS + point));
  store<u64>(at + 17, load<u64>(DIGITS + point, 16));
  return at + 1 + end - point;
}
