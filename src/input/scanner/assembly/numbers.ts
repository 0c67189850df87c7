// Decimal text to the nearest double, past ./decimals, in two tiers: one division, then Eisel and Lemire's multiplication
// (D. Lemire, "Number parsing at a gigabyte per second", 2021). What none is sure of goes to the general reader.
import { digitLanes, FOLD_FOURS, FOLD_ONES, FOLD_TWOS, ZEROS } from './lanes';
import { MOST_POWER, POWERS } from './memory';

// biome-ignore format: a table
const TENS: usize = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000, 1000000000000,
  10000000000000, 100000000000000, 1000000000000000, 10000000000000000,
]);

/** The powers of ten that are exact doubles. */
const MOST_PLACES: u32 = 22;

// biome-ignore format: a table
const DOUBLE_TENS: usize = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
]);

// biome-ignore format: a table
const FIVES: usize = memory.data<i64>([
  1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625, 1220703125, 6103515625,
  30517578125, 152587890625, 762939453125, 3814697265625, 19073486328125, 95367431640625, 476837158203125,
  2384185791015625,
]);

// Sixteen lanes read from n bytes into this move the first n lanes of a vector to its end, and clear the others.
// biome-ignore format: a table
const ALIGN: usize = memory.data<u8>([
  128, 128, 128, 128, 128, 128, 128, 128, 128, 128, 128, 128, 128, 128, 128, 128,
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
]);

export function tenTo(power: i32): u64 {
  return load<u64>(TENS + ((<usize>power) << 3));
}

export function digitAt(at: usize): u32 {
  return <u32>load<u8>(at) - 48;
}

/** How many of the 16 bytes from `at` are digits, before the first that is not. */
export function countDigits(at: usize): i32 {
  return ctz(~inline.always(digitLanes(at)));
}

/** The value of up to 16 digits. */
export function readDigits(at: usize, count: i32): u64 {
  const order = v128.load(ALIGN + <usize>count);
  return inline.always(foldDigits(at, order));
}

/** The value of the digits that `order` picks, by folding neighbouring lanes: pairs, fours, eights. */
export function foldDigits(at: usize, order: v128): u64 {
  const digits = i8x16.swizzle(i8x16.sub(v128.load(at), v128.load(ZEROS)), order);
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(FOLD_ONES)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(FOLD_TWOS));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), v128.load(FOLD_FOURS));
  const both = <u64>i64x2.extract_lane(eights, 0);
  return (both & 0xffffffff) * 100000000 + (both >>> 32);
}

/**
 * Reads a number in JSON's grammar, with `mark` as its decimal mark, and stores it at `out`. A `loose` one may also
 * start with a plus or with zeros. Gives the address after it, or 0 if it is not sure. Whatever it stores is far within the range of coordinates.
 */
export function readNumber(start: usize, mark: u32, loose: bool, out: usize): usize {
  const negative = <usize>(load<u8>(start) === 45);
  let at = start + negative + <usize>(loose && load<u8>(start) === 43);
  let digits = <u64>digitAt(at++);
  if (digits > 9) return 0;
  let length = 1;
  for (let digit = digitAt(at); digit <= 9; digit = digitAt(++at)) {
    if ((digits === 0 && !loose) || length === 19) return 0;
    digits = digits * 10 + digit;
    length++;
  }

  let power = 0;
  if (<u32>load<u8>(at) === mark) {
    const count = inline.always(countDigits(++at));
    if (count === 0 || (length + count > 19 && digits !== 0)) return 0;
    digits = digits * inline.always(tenTo(count)) + inline.always(readDigits(at, count));
    at += count;
    power = -count;
    if (count >= 14) {
      // Doubles are printed with 16 or 17 digits, and a branch on which would be mispredicted.
      const next = digitAt(at);
      const more = <i32>(next <= 9);
      if (digits >= 1000000000000000000) return 0;
      digits = select<u64>(digits * 10 + next, digits, more);
      at += more;
      power -= more;
      for (let digit = digitAt(at); digit <= 9; digit = digitAt(++at)) {
        if (digits >= 1000000000000000000) return 0;
        digits = digits * 10 + digit;
        power--;
      }
    }
    length -= power;
  }

  if ((load<u8>(at) | 32) === 101) {
    const sign = load<u8>(++at);
    if (sign === 43 || sign === 45) at++;
    const count = countDigits(at);
    if (count === 0 || count > 3) return 0;
    power += (sign === 45 ? -1 : 1) * <i32>readDigits(at, count);
    at += count;
  }

  let bits: u64 = 0;
  if (<u32>-power <= MOST_PLACES) {
    // With up to 15 digits both operands are exact, and IEEE 754 rounds their quotient correctly.
    bits = reinterpret<u64>(<f64>(<i64>digits) / load<f64>(DOUBLE_TENS + ((<usize>-power) << 3)));
    if (length > 15) bits = inline.always(corrected(bits, digits, -power));
  }
  if (bits === 0 && digits !== 0) {
    bits = eiselLemire(digits, power);
    if (bits === 0) return 0;
  }
  store<u64>(out, bits | ((<u64>negative) << 63));
  return at;
}

/**
 * Mends a quotient whose dividend was rounded, or gives 0. It is off by less than 1½ last places, so the remainder fits 64
 * bits, and says which neighbour is nearest. A power of five is odd, so there is no tie.
 */
function corrected(bits: u64, digits: u64, places: i32): u64 {
  const shift = <u64>(1075 - places) - (bits >>> 52);
  const fraction = bits & 0xfffffffffffff;
  if (shift > 63 || fraction < 2) return 0;
  const five = load<i64>(FIVES + ((<usize>places) << 3));
  const excess = 2 * (<i64>(digits << shift) - <i64>(fraction | 0x10000000000000) * five);
  return bits + <u64>(excess > five) - <u64>(excess < -five);
}

/** The bits of `digits` · 10^`power`, or 0 if the 128 bits that we hold of the power cannot settle the rounding. */
function eiselLemire(digits: u64, power: i32): u64 {
  if (power < -MOST_POWER || power > MOST_POWER) return 0;
  const zeros = clz(digits);
  const scaled = digits << zeros;
  const entry = POWERS + ((<usize>(power + MOST_POWER)) << 4);
  let high = inline.always(multiplyHigh(scaled, load<u64>(entry)));
  let low = scaled * load<u64>(entry);

  // The power was cut short, so the true product is larger. That matters only if it could carry into the bits we keep.
  if ((high & 0x1ff) === 0x1ff && low + scaled < scaled) {
    const more = multiplyHigh(scaled, load<u64>(entry, 8));
    low += more;
    if (low < more) high++;
    if ((high & 0x1ff) === 0x1ff && low + 1 === 0) return exactQuotient(digits, power);
  }
  const top = high >>> 63;
  const mantissa = high >>> (top + 9);
  if (low === 0 && (high & 0x1ff) === 0 && (mantissa & 3) === 1) return 0;

  // 217706 / 2^16 is log₂ 10. The mantissa's leading bit, and a carry out of it, add to the exponent.
  const exponent = <u64>(((217706 * power) >> 16) + 1085) - zeros + top;
  return (exponent << 52) + ((mantissa + 1) >>> 1);
}

/** Numbers such as 0.5000000000000000 lie just on a carry. They are exact once their zeros are gone. */
function exactQuotient(padded: u64, paddedPower: i32): u64 {
  let digits = padded;
  let power = paddedPower;
  for (; power < 0 && digits % 10 === 0; power++) digits /= 10;
  return digits >>> 53 === 0 && <u32>-power <= 15 ? reinterpret<u64>(<f64>digits / <f64>tenTo(-power)) : 0;
}

/** The upper half of a 128-bit product. */
function multiplyHigh(a: u64, b: u64): u64 {
  const aLow = a & 0xffffffff;
  const bLow = b & 0xffffffff;
  const aHigh = a >>> 32;
  const bHigh = b >>> 32;
  const middle = aHigh * bLow + ((aLow * bLow) >>> 32);
  return aHigh * bHigh + (middle >>> 32) + ((aLow * bHigh + (middle & 0xffffffff)) >>> 32);
}

/** Passes over a JSON number of any length. Gives the address after it, or 0. */
export function skipNumber(start: usize): usize {
  let at = start + <usize>(load<u8>(start) === 45);
  if (load<u8>(at) === 48) at++;
  else at = inline.always(skipDigits(at));
  if (at !== 0 && load<u8>(at) === 46) at = inline.always(skipDigits(at + 1));
  if (at === 0 || (load<u8>(at) | 32) !== 101) return at;
  const sign = load<u8>(++at);
  return skipDigits(at + <usize>(sign === 43 || sign === 45));
}

/** Passes over one or more digits, or gives 0. */
export function skipDigits(start: usize): usize {
  let at = start + inline.always(countDigits(start));
  while (digitAt(at) <= 9) at++;
  return at === start ? 0 : at;
}
