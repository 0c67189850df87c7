// Finds where the wanted cells of a row start. Delimiters are counted 64 bytes at a time, with the quoted ones masked
// out, as in Langdale and Lemire's simdcsv. A row with a stray quote, or with runs of spaces, is gone through cell by cell.
import { QUOTE, RETURN, SPACE } from './characters';
import { current } from './current';
import { bitsOf, dialect, hasQuote } from './dialect';
import { afterLine, find, NEWLINES, QUOTES } from './lanes';
import { PLACES, PROGRAM } from './memory';
import { Step, stepAfter } from './program';
import { findShortRows } from './short-rows';

export function startOfCell(step: Step, index: i32): usize {
  return load<usize>(step.starts + ((<usize>index) << 2));
}

function setStart(step: Step, index: i32, start: usize): void {
  store<usize>(step.starts + ((<usize>index) << 2), start);
}

/**
 * Finds the cells of a run of at most so many rows, up to one that is not regular, and gives their number. Each row gets its
 * place, from that of the current row on, and so does the one after them.
 */
export function findRows(start: usize, end: usize, most: i32): i32 {
  const places = PLACES + (current.row << 3);
  store<usize>(places, start);
  store<i32>(places, current.lines, 4);
  let index = 0;
  // After two rows that are not short, the rest of the run is taken to be like them.
  for (let tries = dialect.mayBeShort ? 2 : 0; ; index++) {
    if (tries-- > 0) index = findShortRows(index, most, places + ((<usize>index) << 3), end);
    const place = places + ((<usize>index) << 3);
    const at = load<usize>(place);
    // A byte-order mark is no part of the first cell.
    if (index === most || at >= end || load<u16>(at) === 0xbbef) break;
    let next: usize = dialect.delimiter === SPACE ? 0 : inline.always(findCellsInBlocks(at, index));
    if (next === 0) next = findCellsInTurn(at, index);
    if (next === 0) break;
    store<usize>(place, next, 8);
    store<i32>(place, current.lines + index + 1, 12);
  }
  return index;
}

/** The last step wants a cell that no row has, and is reached only if all others have theirs. */
function isRegular(cells: i32, step: Step): bool {
  if (step.cell !== u16.MAX_VALUE) return false;
  if (cells === dialect.width) return true;
  return cells === dialect.otherWidth;
}

/** Gives the address after the row's line, or 0. */
function findCellsInBlocks(start: usize, index: i32): usize {
  let step = changetype<Step>(PROGRAM);
  for (; step.cell === 0; step = inline.always(stepAfter(step))) setStart(step, index, start);
  let passed = 0;
  // What the byte before a block leaves: a quoted cell that is open (all bits), a place where one may open, one that has closed.
  let open: u64 = 0;
  let mayOpen: u64 = 1;
  let closed: u64 = 0;
  let at = start;
  while (true) {
    const newlines = inline.always(bitsOf(at, v128.load(NEWLINES)));
    const inLine = newlines ^ (newlines - 1);
    const delimiter = dialect.delimiters;
    let delimiters = inline.always(bitsOf(at, delimiter)) & inLine;
    if ((<u64>(inline.always(hasQuote(at)) & dialect.quoting) | open | closed) !== 0) {
      const quotes = inline.always(bitsOf(at, v128.load(QUOTES)));
      const inside = inline.always(prefixParity(quotes)) ^ open;
      const opening = quotes & inside;
      const closing = quotes & ~inside;
      delimiters &= ~inside;
      const endsInReturn = newlines !== 0 && load<u8>(at + <usize>ctz(newlines) - 1) === RETURN;
      const ends = delimiters | newlines | (endsInReturn ? newlines >>> 1 : 0);
      const strayOpening = opening & ~(((delimiters | closing) << 1) | mayOpen);
      const strayClosing = ((closing << 1) | closed) & ~(ends | opening);
      if (((strayOpening | strayClosing | (newlines & inside)) & inLine) !== 0) return 0;
      open = <u64>(<i64>inside >> 63);
      closed = closing >>> 63;
    }
    mayOpen = (delimiters >>> 63) | closed;

    const total = passed + <i32>popcnt(delimiters);
    for (; <i32>step.cell <= total; step = inline.always(stepAfter(step))) {
      for (; passed + 1 < <i32>step.cell; passed++) delimiters &= delimiters - 1;
      setStart(step, index, at + <usize>ctz(delimiters) + 1);
    }
    passed = total;
    if (newlines !== 0) {
      if (inline.always(isRegular(passed + 1, step))) return at + <usize>ctz(newlines) + 1;
      return 0;
    }
    if (passed > MOST_CELLS) return 0;
    at += 64;
  }
}

/** One more block of delimiters stays below the cell of the last step. */
const MOST_CELLS: i32 = 65000;

/** Likewise. */
function findCellsInTurn(start: usize, index: i32): usize {
  let step = changetype<Step>(PROGRAM);
  let at = skipSpaces(start);
  for (let cell = 0; cell < MOST_CELLS; cell++) {
    for (; <i32>step.cell === cell; step = stepAfter(step)) setStart(step, index, at);
    const end = inline.always(endOfCell(at));
    if (end === 0 || (end === at && dialect.delimiter === SPACE)) return 0;
    at = inline.always(skipSpaces(end));
    if (dialect.delimiter === SPACE ? at === end || load<u8>(at) < SPACE : load<u8>(at) !== dialect.delimiter) {
      return isRegular(cell + 1, step) ? afterLine(at) : 0;
    }
    if (dialect.delimiter !== SPACE) at = inline.always(skipSpaces(at + 1));
  }
  return 0;
}

export function skipSpaces(start: usize): usize {
  let at = start;
  while (load<u8>(at) === SPACE) at++;
  return at;
}

export function isQuoted(start: usize): bool {
  return load<u8>(start) === QUOTE && dialect.quoting;
}

/** The address after a cell that ends on its line, or 0. One without quotes also ends at a control character. */
export function endOfCell(start: usize): usize {
  const delimiters = dialect.delimiters;
  if (!inline.always(isQuoted(start))) return inline.always(find(start, delimiters, delimiters));
  let close = inline.always(find(start + 1, v128.load(QUOTES), v128.load(QUOTES)));
  while (load<u16>(close) === 0x2222) close = find(close + 2, v128.load(QUOTES), v128.load(QUOTES));
  return load<u8>(close) === QUOTE ? close + 1 : 0;
}

/** Each bit becomes the parity of those up to it: 1 from an opening quote to just before its closing one. */
function prefixParity(given: u64): u64 {
  let bits = given ^ (given << 1);
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}
