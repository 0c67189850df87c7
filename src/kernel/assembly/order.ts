// Puts rows in order of their windows and keys, by a radix sort of their addresses. The rows stay where they are.

import { countOf, keyOf, ROW_BYTES, rowAt } from './rows';

const MOST_DIGIT_BITS: u64 = 16;
const FEWEST_DIGIT_BITS: u64 = 8;
const PLACES: usize = memory.data(4 << (<i32>MOST_DIGIT_BITS), 16);

/** A group's rank is (window − least window) · keys + key − least key. The caller sees to it that this fits 63 bits. */
@unmanaged
class Ranking {
  keys: u64;
  least: u64;
}

const ranking: Ranking = changetype<Ranking>(memory.data(16, 8));

/** A whole number of up to 2⁵¹, plus a constant. Adding 1.5 · 2⁵² leaves it in the low bits, and costs less than a conversion. */
function counted(window: f64): u64 {
  return reinterpret<u64>(window + 6755399441055744);
}

/** True if each group is a hull already, and they are in order. */
export function areReduced(rows: usize, count: usize): bool {
  for (let row = rows + ROW_BYTES; row < rows + count * ROW_BYTES; row += ROW_BYTES) {
    const before = row - ROW_BYTES;
    const isNextKey = i32(rowAt(before).window === rowAt(row).window) & i32(keyOf(before) < keyOf(row));
    if ((i32(countOf(row) === 0) | isNextKey | i32(rowAt(before).window < rowAt(row).window)) === 0) return false;
  }
  return true;
}

/** Gives a list of the rows' addresses, which lies within `room`. That has 12 bytes for each row. Those of one group keep their order. */
export function orderRows(rows: usize, count: usize, room: usize): usize {
  const digits = room + 8 * count;
  let from = room;
  let to = room + 4 * count;
  for (let i: usize = 0; i < count; i++) store<usize>(from + (i << 2), rows + i * ROW_BYTES);

  // A digit has about as many values as there are rows, or its table would cost more than the pass.
  const widest = min(max(<u64>(32 - clz(count)), FEWEST_DIGIT_BITS), MOST_DIGIT_BITS);
  const bits = 64 - clz(setRanking(rows, count));
  const passes = (bits + widest - 1) / widest;
  for (let pass: u64 = 0; pass < passes; pass++) {
    const width = (bits + passes - 1) / passes;
    countDigits(rows, count, digits, pass * width, (1 << width) - 1);
    sumPlaces((<usize>1) << (<usize>width), to);
    distribute(from, count, digits - (rows >> 4));
    to = from;
    from = from === room ? room + 4 * count : room;
  }
  return from;
}

/** Gives the highest rank that a row may have. */
function setRanking(rows: usize, count: usize): u64 {
  let earliest = f64x2.splat(f64.POSITIVE_INFINITY);
  let latest = f64x2.splat(f64.NEGATIVE_INFINITY);
  let lowest = i32x4.splat(i32.MAX_VALUE);
  let highest = i32x4.splat(0);
  for (let row = rows; row < rows + count * ROW_BYTES; row += ROW_BYTES) {
    // The window is the first double of these bytes, and the key the low 24 bits of the third word.
    const name = v128.load(row, 16);
    earliest = f64x2.pmin(earliest, name);
    latest = f64x2.pmax(latest, name);
    lowest = i32x4.min_u(lowest, i32x4.shl(name, 8));
    highest = i32x4.max_u(highest, i32x4.shl(name, 8));
  }
  const firstKey = <u64>(<u32>i32x4.extract_lane(lowest, 2) >> 8);
  const first = counted(f64x2.extract_lane(earliest, 0));
  ranking.keys = <u64>(<u32>i32x4.extract_lane(highest, 2) >> 8) - firstKey + 1;
  ranking.least = first * ranking.keys + firstKey;
  return (counted(f64x2.extract_lane(latest, 0)) - first + 1) * ranking.keys - 1;
}

/** Notes one digit of each row's rank, and counts in `PLACES` the bytes that the addresses of each digit take. */
function countDigits(rows: usize, count: usize, digits: usize, shift: u64, mask: u64): void {
  const keys = ranking.keys;
  const least = ranking.least;
  const end = rows + count * ROW_BYTES;
  memory.fill(PLACES, 0, (<usize>(mask + 1)) << 2);
  for (let row = rows, at = digits; row < end; row += ROW_BYTES, at += 2) {
    const digit = <usize>(((counted(rowAt(row).window) * keys + <u64>keyOf(row) - least) >> shift) & mask);
    store<u16>(at, <u16>digit);
    store<usize>(digit << 2, load<usize>(digit << 2, PLACES) + 4, PLACES);
  }
}

/** Turns the counts into the places where each digit's addresses start. */
function sumPlaces(digits: usize, start: usize): void {
  for (let place = PLACES, next = start; place < PLACES + (digits << 2); place += 4) {
    const bytes = load<usize>(place);
    store<usize>(place, next);
    next += bytes;
  }
}

/** A row has 16 times the bytes of its digit, which is so at `digitsOfAll` plus a sixteenth of its address. */
function distribute(list: usize, count: usize, digitsOfAll: usize): void {
  for (let at = list; at < list + (count << 2); at += 4) {
    const row = load<usize>(at);
    const place = (<usize>load<u16>(digitsOfAll + (row >> 4))) << 2;
    const target = load<usize>(place, PLACES);
    store<usize>(target, row);
    store<usize>(place, target + 4, PLACES);
  }
}
