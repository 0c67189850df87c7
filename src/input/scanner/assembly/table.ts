// The values of a table's row.

import { dialect, endOfCell, findCells, isQuoted, skipSpaces } from './cells';
import { QUOTE, SPACE, TAB } from './characters';
import { afterLine, digitLanes, find, NEWLINES, QUOTES } from './lanes';
import { PROGRAM } from './memory';
import { END, NUMBER, Step, stepAfter, TEXT, TIME } from './program';
import { addressOf, current, POSITION, takeNumber } from './record';
import { intern } from './texts';
import { readTime } from './times';

/** No byte is this. */
const NO_MARK: u32 = 256;

let quotedMark: u32 = 46;
let bareMark: u32 = 46;

export function configureTable(delimiter: u8, quotes: bool, mark: u32, width: i32, otherWidth: i32): void {
  dialect.delimiters = i8x16.splat(delimiter);
  dialect.delimiter = delimiter;
  dialect.quoting = quotes;
  dialect.width = width;
  dialect.otherWidth = otherWidth;
  quotedMark = mark;
  bareMark = mark === delimiter ? NO_MARK : mark;
}

/** Gives the address after the row's line, or 0. */
export function readRow(start: usize): usize {
  // A byte-order mark is no part of the first cell.
  const next: usize = load<u16>(start) === 0xbbef ? 0 : inline.always(findCells(start));
  if (next === 0) return 0;
  for (let step = changetype<Step>(PROGRAM); step.action !== END; step = inline.always(stepAfter(step))) {
    const cell = step.start;
    const mark = bareMark;
    let end: usize = 0;
    if (step.action === NUMBER) end = inline.always(takeNumber(step, cell, mark, true));
    if (end === 0) end = readCell(step, cell);
    if (load<u8>(end) === dialect.delimiter) continue;
    if (!inline.always(endsCell(end))) return 0;
  }
  current.filled = current.columns & ~current.blank;
  current.lines++;
  if ((current.blank & POSITION) === 0) return next;
  return isSurelyData(start) ? next : 0;
}

function endsCell(end: usize): bool {
  const at = inline.always(skipSpaces(end));
  return end !== 0 && (load<u8>(at) === dialect.delimiter || inline.always(afterLine(at)) !== 0);
}

/** Reads anything but a bare number, and gives the address after it, or 0. A value that is missing is marked as blank. */
function readCell(step: Step, cell: usize): usize {
  const start = inline.always(skipSpaces(cell));
  const quoted = inline.always(isQuoted(start));
  const first = start + <usize>quoted;
  const out = inline.always(addressOf(step));
  if (step.action === TEXT) return inline.always(readText(start, quoted, out));
  let end: usize = 0;
  if (step.action === TIME) end = readTime(first, quoted || dialect.delimiter !== SPACE, out);
  else if (first !== cell) end = takeNumber(step, first, quoted ? quotedMark : bareMark, true);
  if (end === 0) {
    end = step.action === TIME ? first : inline.always(afterMissing(first));
    current.blank |= 1 << (<u32>step.column);
  }
  if (!quoted) return end;
  return load<u16>(end) !== 0x2222 && load<u8>(end) === QUOTE ? end + 1 : 0;
}

/** A cell that has doubled quotes is interned with its opening one, which no other cell starts with. */
function readText(start: usize, quoted: bool, out: usize): usize {
  const end = inline.always(endOfCell(start));
  if (end === 0) return 0;
  if (quoted) {
    const isPlain = find(start + 1, v128.load(QUOTES), v128.load(QUOTES)) === end - 1;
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

/** A row without a position may be empty or a comment, and is then no record. One that has a digit is not empty. */
function isSurelyData(start: usize): bool {
  let at = start;
  while (load<u8>(at) === SPACE || load<u8>(at) === QUOTE) at++;
  if (load<u8>(at) === 35 || (load<u8>(at) === TAB && dialect.delimiter !== TAB)) return false;
  while (true) {
    const digit = ctz(inline.always(digitLanes(at)));
    const newline = ctz(i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(NEWLINES))));
    if (digit !== newline) return digit < newline;
    at += 16;
  }
}
