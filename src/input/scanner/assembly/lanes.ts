// Vectors that hold one value in all their lanes. V8 builds a vector constant in four instructions, and loads one in one.
import { NEWLINE, RETURN } from './characters';

// biome-ignore format: a table
const LANES: usize = memory.data<u32>([
  0x46464646, 0x46464646, 0x46464646, 0x46464646, 0x75757575, 0x75757575, 0x75757575, 0x75757575,
  0x30303030, 0x30303030, 0x30303030, 0x30303030, 0x0a010a01, 0x0a010a01, 0x0a010a01, 0x0a010a01,
  0x00010064, 0x00010064, 0x00010064, 0x00010064, 0x00012710, 0x00012710, 0x00012710, 0x00012710,
  0x22222222, 0x22222222, 0x22222222, 0x22222222, 0x5c5c5c5c, 0x5c5c5c5c, 0x5c5c5c5c, 0x5c5c5c5c,
  0x1f1f1f1f, 0x1f1f1f1f, 0x1f1f1f1f, 0x1f1f1f1f, 0x0a0a0a0a, 0x0a0a0a0a, 0x0a0a0a0a, 0x0a0a0a0a,
], 16);

/** Adding the first makes the digits the ten greatest signed bytes, and so the only ones above the second. */
export const DIGITS_TO_TOP: usize = LANES;
export const BELOW_DIGITS: usize = LANES + 16;
export const ZEROS: usize = LANES + 32;
/** The weights that fold neighbouring lanes of 1, 2 and 4 digits. */
export const FOLD_ONES: usize = LANES + 48;
export const FOLD_TWOS: usize = LANES + 64;
export const FOLD_FOURS: usize = LANES + 80;
export const QUOTES: usize = LANES + 96;
export const BACKSLASHES: usize = LANES + 112;
export const LAST_CONTROLS: usize = LANES + 128;
export const NEWLINES: usize = LANES + 144;

const EDGE: usize = memory.data<i32>([-1, -1, -1, -1, 0, 0, 0, 0]);

/** All bits of so many first lanes, from 0 to 16. */
export function firstLanes(count: usize): v128 {
  return v128.load(EDGE + 16 - count);
}

/** A bit for each of the 16 bytes from `at` that is a digit. */
export function digitLanes(at: usize): i32 {
  return i8x16.bitmask(i8x16.gt_s(i8x16.add(v128.load(at), v128.load(DIGITS_TO_TOP)), v128.load(BELOW_DIGITS)));
}

/** The first byte from `start` that is in `a` or `b`, or is a control character. One of those ends every block. */
export function find(start: usize, a: v128, b: v128): usize {
  let at = start;
  while (true) {
    const bytes = v128.load(at);
    const wanted = v128.or(i8x16.eq(bytes, a), i8x16.eq(bytes, b));
    const found = i8x16.bitmask(v128.or(wanted, i8x16.eq(bytes, i8x16.min_u(bytes, v128.load(LAST_CONTROLS)))));
    if (found !== 0) return at + ctz(found);
    at += 16;
  }
}

/** The address after the line ending at `at`, or 0 if there is none. */
export function afterLine(at: usize): usize {
  const end = at + <usize>(load<u8>(at) === RETURN);
  return load<u8>(end) === NEWLINE ? end + 1 : 0;
}
