// The values of one column, for a run of a table's rows. Each kind has a loop of its own for its usual cell.

import { endOfCell, isQuoted, skipSpaces, startOfCell } from './cells';
import { LETTER_E, NEWLINE, QUOTE, RETURN, SPACE } from './characters';
import { current } from './current';
import { readDecimal } from './decimals';
import { dialect } from './dialect';
import { find, firstLanes, QUOTES } from './lanes';
import { LONGEST_RUN } from './memory';
import { readNumber } from './numbers';
import { readByPattern } from './patterns';
import { NUMBER, PATTERN, Step, TEXT, TIME } from './program';
import { addressAt } from './record';
import { findText, intern } from './texts';
import { readLaidOut } from './time-layout';
import { readTime } from './times';

/** For each row of the run, a bit for each column that is blank. `current.blank` has those of all rows. */
export const BLANKS: usize = memory.data(4 * LONGEST_RUN, 16);

/** No byte is this. */
const NO_MARK: u32 = 256;

const UNUSUAL_STREAK: i32 = 16;

let quotedMark: u32 = 46;
let bareMark: u32 = 46;

export function useDecimalMark(mark: u32): void {
  quotedMark = mark;
  bareMark = mark === dialect.delimiter ? NO_MARK : mark;
}

/** Reads a step's cell of so many rows of the run, which starts at row `first`. Gives how many it has read. */
export function readColumn(step: Step, first: usize, rows: i32): i32 {
  let index = 0;
  while (index < rows) {
    const usual = readUsualCells(step, index, rows, addressAt(step, first + index));
    index += usual;
    // If the very first is unusual, so is often the whole column.
    const end = min(index + (usual === 0 ? UNUSUAL_STREAK : 1), rows);
    for (; index < end; index++) if (!readCell(step, index, addressAt(step, first + index))) return index;
  }
  return rows;
}

/** Gives how many it has read, from this index of the run on. */
function readUsualCells(step: Step, index: i32, rows: i32, out: usize): i32 {
  const from = step.starts + ((<usize>index) << 2);
  const end = step.starts + ((<usize>rows) << 2);
  let reached: usize;
  if (step.action === NUMBER) reached = readDecimals(step, from, end, out);
  else if (step.action === TIME) reached = readLaidOutTimes(from, end, out);
  else if (step.action === PATTERN) reached = readPatterned(step.pattern, from, end, out);
  else reached = readKnownTexts(from, end, out);
  return <i32>((reached - from) >> 2);
}

// These go through a list of the starts of cells, from `from` up to `end`, and give its place of the first unusual one. They
// call nothing, so all that they need stays in registers.

function readDecimals(step: Step, from: usize, end: usize, first: usize): usize {
  const stride: usize = 1 << step.stride;
  let cell = from;
  for (let out = first; cell < end; cell += 4, out += stride) {
    const start = load<usize>(cell);
    const after = inline.always(readDecimal(start, bareMark, out));
    if (load<u8>(after) === dialect.delimiter) continue;
    if (load<u8>(start) === dialect.delimiter) inline.always(markBlank(step, indexOf(step, cell)));
    else if (!inline.always(endsLine(after))) break;
  }
  return cell;
}

function readLaidOutTimes(from: usize, end: usize, first: usize): usize {
  let cell = from;
  for (let out = first; cell < end; cell += 4, out += 8) {
    const start = load<usize>(cell);
    const after = inline.always(readLaidOut(start, out));
    if (load<u8>(after) !== dialect.delimiter) if (!inline.always(endsLine(after))) break;
  }
  return cell;
}

function readKnownTexts(from: usize, end: usize, first: usize): usize {
  const delimiters = dialect.delimiters;
  let cell = from;
  for (let out = first; cell < end; cell += 4, out += 8) {
    const start = load<usize>(cell);
    const after = inline.always(find(start, delimiters, delimiters));
    if (load<u8>(after) !== dialect.delimiter) if (!inline.always(endsLine(after))) break;
    // Quotes and spaces round a text are no part of it. They are the bytes up to here, with the exclamation mark.
    if (load<u8>(start) <= QUOTE) break;
    if (load<u8>(after - 1) === SPACE) break;
    if (!inline.always(findText(start, after, out))) break;
  }
  return cell;
}

function indexOf(step: Step, cell: usize): i32 {
  return <i32>((cell - step.starts) >> 2);
}

/** A date's cell is most often that of the row before, and is then not read again. */
function readPatterned(pattern: usize, from: usize, end: usize, first: usize): usize {
  let known = i8x16.splat(0);
  let knownLanes = i8x16.splat(0);
  let isKnown = false;
  let cell = from;
  for (let out = first; cell < end; cell += 4, out += 8) {
    const start = load<usize>(cell);
    if (isKnown && !v128.any_true(v128.and(v128.xor(v128.load(start), known), knownLanes))) {
      store<f64>(out, load<f64>(out - 8));
      continue;
    }
    const after = readByPattern(pattern, start, out);
    if (load<u8>(after) !== dialect.delimiter && !inline.always(endsLine(after))) break;
    // The text is compared with the byte that ends it. A return would need the next one too.
    isKnown = after - start < 16 && load<u8>(after) !== RETURN;
    known = v128.load(start);
    knownLanes = inline.always(firstLanes(min(after - start + 1, 16)));
  }
  return cell;
}

/** Address 0, which stands for a failure, holds a zero, and so ends nothing. */
function endsLine(at: usize): bool {
  return load<u8>(at) === NEWLINE || load<u16>(at) === 0x0a0d;
}

/** Reads any cell exactly, and gives false if it is not sure. A value that is missing is marked as blank. */
export function readCell(step: Step, index: i32, out: usize): bool {
  const cell = inline.always(startOfCell(step, index));
  const start = inline.always(skipSpaces(cell));
  const quoted = inline.always(isQuoted(start));
  const end = step.action === TEXT ? readText(start, quoted, out) : readValue(step, index, start, quoted, out);
  if (end === 0) return false;
  if (load<u8>(end) === dialect.delimiter) return true;
  const after = inline.always(skipSpaces(end));
  return load<u8>(after) === dialect.delimiter || inline.always(endsLine(after));
}

/** Gives the address after a number or a time, or 0. */
function readValue(step: Step, index: i32, start: usize, quoted: bool, out: usize): usize {
  const first = start + <usize>quoted;
  const mark = quoted ? quotedMark : bareMark;
  let end: usize = 0;
  if (step.action === PATTERN) end = readByPattern(step.pattern, first, out);
  else if (step.action === TIME) end = readTime(first, quoted || dialect.delimiter !== SPACE, out);
  else {
    end = current.rough ? 0 : inline.always(readDecimal(first, mark, out));
    if (end === 0 || (load<u8>(end) | 32) === LETTER_E) end = readNumber(first, mark, true, out);
  }
  if (end === 0) {
    end = step.action !== NUMBER ? first : inline.always(afterMissing(first));
    markBlank(step, index);
  }
  if (!quoted) return end;
  return load<u16>(end) !== 0x2222 && load<u8>(end) === QUOTE ? end + 1 : 0;
}

function markBlank(step: Step, index: i32): void {
  const column: u32 = 1 << (<u32>step.column);
  const blanks = BLANKS + ((<usize>index) << 2);
  store<u32>(blanks, load<u32>(blanks) | column);
  current.blank |= column;
}

/** A cell that has doubled quotes is interned with its opening one, which no other cell starts with. */
function readText(start: usize, quoted: bool, out: usize): usize {
  const end = inline.always(endOfCell(start));
  if (end === 0) return 0;
  if (quoted) {
    const isPlain = inline.always(find(start + 1, v128.load(QUOTES), v128.load(QUOTES))) === end - 1;
    return intern(start + <usize>isPlain, end - 1, out) ? end : 0;
  }
  let last = end;
  while (last > start && load<u8>(last - 1) === SPACE) last--;
  return intern(start, last, out) ? end : 0;
}

/** Passes over null, nan, na or \N, if that stands here. */
function afterMissing(at: usize): usize {
  const word = load<u32>(at) | 0x20202020;
  if (word === 0x6c6c756e) return at + 4;
  if ((word & 0xffffff) === 0x6e616e) return at + 3;
  return (word & 0xffff) === 0x616e || load<u16>(at) === 0x4e5c ? at + 2 : at;
}
