// JSON's plain values. Each function gives the address after one, or 0 if it is not sure.
import { BACKSLASH, QUOTE } from './characters';
import { BACKSLASHES, find, QUOTES } from './lanes';
import { countDigits, digitAt, skipNumber } from './numbers';
import { readByPattern } from './patterns';
import { NUMBER, PATTERN, Step, TEXT } from './program';
import { addressOf, takeNumber } from './record';
import { intern } from './texts';
import { readEpoch, readTime } from './times';

export const NULL: u32 = 0x6c6c756e;

/** The first quote, backslash or control character after a string's opening quote. */
export function plainEnd(start: usize): usize {
  return inline.always(find(start + 1, v128.load(QUOTES), v128.load(BACKSLASHES)));
}

export function skipScalar(start: usize): usize {
  if (load<u8>(start) !== QUOTE) return load<u8>(start) <= 57 ? inline.always(skipNumber(start)) : skipWord(start);
  const at = inline.always(plainEnd(start));
  return load<u8>(at) === QUOTE ? at + 1 : skipEscapes(at);
}

/** true, null or false. */
function skipWord(at: usize): usize {
  const word = load<u32>(at);
  if (word === 0x65757274 || word === NULL) return at + 4;
  return word === 0x736c6166 && load<u8>(at, 4) === 101 ? at + 5 : 0;
}

/** The rest of a string, from its first backslash. */
export function skipEscapes(start: usize): usize {
  let at = start;
  while (load<u8>(at) === BACKSLASH) {
    at = skipEscape(at + 1);
    if (at === 0) return 0;
    at = find(at, v128.load(QUOTES), v128.load(BACKSLASHES));
  }
  return load<u8>(at) === QUOTE ? at + 1 : 0;
}

function skipEscape(at: usize): usize {
  const escapes = i8x16(34, 92, 47, 98, 102, 110, 114, 116, 34, 34, 34, 34, 34, 34, 34, 34);
  if (v128.any_true(i8x16.eq(escapes, i8x16.splat(load<u8>(at))))) return at + 1;
  if (load<u8>(at) !== 117) return 0;
  for (let i: usize = 1; i <= 4; i++) if (digitAt(at + i) > 9 && <u32>(load<u8>(at + i) | 32) - 97 > 5) return 0;
  return at + 5;
}

/** Reads a value that is not null into a step's column. A text is a string with its escapes, or any other value as it is written. */
export function readScalar(step: Step, start: usize): usize {
  const quoted = load<u8>(start) === QUOTE;
  if (step.action === NUMBER && !quoted) return takeNumber(step, start, false);
  const out = inline.always(addressOf(step));
  if (step.action === TEXT) {
    const end: usize = load<u32>(start) === NULL ? 0 : inline.always(skipScalar(start));
    return end !== 0 && intern(start + <usize>quoted, end - <usize>quoted, out) ? end : 0;
  }
  if (step.action === PATTERN) {
    const after = readByPattern(step.pattern, start + <usize>quoted, out);
    if (quoted) return after !== 0 && load<u8>(after) === QUOTE ? after + 1 : 0;
    // The general reader sees a number's shortest text, which only a plain whole one is sure to have.
    return after === start + countDigits(start) && after === skipNumber(start) && after - start < 16 ? after : 0;
  }
  if (!quoted) return readEpoch(start, out);
  const end = step.action === NUMBER ? takeNumber(step, start + 1, true) : readTime(start + 1, true, out);
  return end !== 0 && load<u8>(end) === QUOTE ? end + 1 : 0;
}
