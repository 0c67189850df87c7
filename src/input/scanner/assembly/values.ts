// Finding where a JSON value or a table's cell ends. Each function gives the address after it, or 0 if it is not sure.
import { BACKSLASHES, LAST_CONTROLS, QUOTES } from './lanes';
import { digitAt, skipNumber } from './numbers';
import { intern } from './texts';

export const QUOTE: u8 = 34;
export const SPACE: u8 = 32;
const BACKSLASH: u8 = 92;

/** The first byte from `start` that is in `a` or `b`, or is a control character. A newline ends every block, so there is one. */
function find(start: usize, a: v128, b: v128): usize {
  let at = start;
  while (true) {
    const bytes = v128.load(at);
    const wanted = v128.or(i8x16.eq(bytes, a), i8x16.eq(bytes, b));
    const found = i8x16.bitmask(v128.or(wanted, i8x16.eq(bytes, i8x16.min_u(bytes, v128.load(LAST_CONTROLS)))));
    if (found !== 0) return at + ctz(found);
    at += 16;
  }
}

export function skipJsonValue(start: usize): usize {
  if (load<u8>(start) !== QUOTE) return load<u8>(start) <= 57 ? inline.always(skipNumber(start)) : skipWord(start);
  let at = inline.always(find(start + 1, v128.load(QUOTES), v128.load(BACKSLASHES)));
  while (load<u8>(at) === BACKSLASH) {
    at = skipEscape(at + 1);
    if (at === 0) return 0;
    at = find(at, v128.load(QUOTES), v128.load(BACKSLASHES));
  }
  return load<u8>(at) === QUOTE ? at + 1 : 0;
}

/** true, null or false. */
function skipWord(at: usize): usize {
  const word = load<u32>(at);
  if (word === 0x65757274 || word === 0x6c6c756e) return at + 4;
  return word === 0x736c6166 && load<u8>(at, 4) === 101 ? at + 5 : 0;
}

function skipEscape(at: usize): usize {
  const escapes = i8x16(34, 92, 47, 98, 102, 110, 114, 116, 34, 34, 34, 34, 34, 34, 34, 34);
  if (v128.any_true(i8x16.eq(escapes, i8x16.splat(load<u8>(at))))) return at + 1;
  if (load<u8>(at) !== 117) return 0;
  for (let i: usize = 1; i <= 4; i++) if (digitAt(at + i) > 9 && <u32>(load<u8>(at + i) | 32) - 97 > 5) return 0;
  return at + 5;
}

/** Interns a string without escapes, or a number or boolean as it is written. */
export function readJsonText(start: usize, out: usize): usize {
  if (load<u8>(start) === QUOTE) {
    const close = inline.always(find(start + 1, v128.load(QUOTES), v128.load(BACKSLASHES)));
    return load<u8>(close) === QUOTE && intern(start + 1, close, out) ? close + 1 : 0;
  }
  const end: usize = load<u8>(start) === 110 ? 0 : skipJsonValue(start);
  return end !== 0 && intern(start, end, out) ? end : 0;
}

export function skipSpaces(start: usize): usize {
  let at = start;
  while (load<u8>(at) === SPACE) at++;
  return at;
}

/** Passes over a cell that ends on its line, and interns it unless `out` is 0. */
export function readCell(start: usize, delimiter: u8, quoting: bool, out: usize): usize {
  if (load<u8>(start) === QUOTE && quoting) {
    let close = inline.always(find(start + 1, v128.load(QUOTES), v128.load(QUOTES)));
    while (out === 0 && load<u16>(close) === 0x2222) close = find(close + 2, v128.load(QUOTES), v128.load(QUOTES));
    return load<u8>(close) === QUOTE && (out === 0 || intern(start + 1, close, out)) ? close + 1 : 0;
  }
  const end = inline.always(find(start, i8x16.splat(delimiter), i8x16.splat(delimiter)));
  if (end === start && delimiter === SPACE) return 0;
  if (out === 0) return end;
  let last = end;
  while (last > start && load<u8>(last - 1) === SPACE) last--;
  return intern(start, last, out) ? end : 0;
}
