// What must be known of the rows of a scan for them to be taken all at once. Each function takes those from `start` up to `end`.
import { COLUMNS, ROW_KEYS, TEXT_KEYS } from './memory';

/** True if all positions are in range, need no wrapping, and are not (0, 0). */
export function areOrdinary(start: usize, end: usize): bool {
  const limits = f64x2(180, 90);
  let inRange = i64x2.splat(-1);
  let zeros = i64x2.splat(0);
  for (let at = COLUMNS + (start << 4); at < COLUMNS + (end << 4); at += 16) {
    const sizes = f64x2.abs(v128.load(at));
    const isZero = i64x2.eq(sizes, i64x2.splat(0));
    inRange = v128.and(inRange, f64x2.le(sizes, limits));
    zeros = v128.or(zeros, v128.and(isZero, i64x2.shuffle(isZero, isZero, 1, 0)));
  }
  return i64x2.all_true(v128.andnot(inRange, zeros));
}

/** Gives each row the key of its text in a column, up to one whose text has none. Gives that row, or `end`. */
export function fillKeys(column: usize, start: usize, end: usize): usize {
  for (let row = start; row < end; row++) {
    // Adding 2^52 leaves a whole number in the low bits, and costs less than a conversion.
    const text = <usize>reinterpret<u64>(load<f64>(column + (row << 3)) + 4503599627370496);
    const keyPlusOne = load<u32>(text << 2, TEXT_KEYS);
    if (keyPlusOne === 0) return row;
    store<u32>(row << 2, keyPlusOne - 1, ROW_KEYS);
  }
  return end;
}
