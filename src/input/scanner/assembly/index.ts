// Reads lines whose shape it has been told, and stops at the first line that it is not sure of.
//
// A shape is a program of steps. Each step matches up to 16 bytes of constant text at once, and then reads one value:
//
//   bytes 0–15  the text     16  its length     17  the action     18  1 to read the same value again next
//   19  log₂ of the column's stride     20–23  a mask of the text's lanes     24–27  the column's address
import { MOST_ROWS, SHAPE_BYTES, SHAPES, STARTS } from './memory';
import { readNumber } from './numbers';
import { readEpoch, readIsoTime } from './times';
import { QUOTE, readCell, readJsonText, SPACE, skipJsonValue, skipSpaces } from './values';

export * from './memory';
export { forgetTexts, textsAreFull } from './texts';

export const STEP_BYTES: usize = 32;

export const NOTHING: u8 = 0;
export const END: u8 = 1;
export const NUMBER: u8 = 2;
export const SKIP: u8 = 3;
export const TEXT: u8 = 4;
export const TIME: u8 = 5;

/** The `shift` of a field that is not known to hold epoch numbers. */
export const NO_UNIT: i32 = 99;

/** A table's delimiter, or 0 for JSON. */
let delimiter: u8 = 0;
let quoting: bool = true;
let decimalMark: u32 = 46;
let timeShift: i32 = NO_UNIT;
let localMark: f64 = 0;
let lastShape: i32 = 0;

export function configure(tableDelimiter: u8, quotes: bool, mark: u32, shift: i32, markOfLocalTimes: f64): void {
  localMark = markOfLocalTimes;
  delimiter = tableDelimiter;
  quoting = quotes;
  decimalMark = mark;
  timeShift = shift;
}

/** Reads rows from `start` while one of the `shapes` fits, and gives their number. `STARTS` says where it stopped. */
export function scan(start: usize, end: usize, shapes: i32): i32 {
  // JSON gets a copy of its own, in which all that concerns tables is folded away.
  return delimiter === 0
    ? inline.always(scanLines(start, end, shapes, 0, 46))
    : inline.always(scanLines(start, end, shapes, delimiter, decimalMark));
}

function scanLines(start: usize, end: usize, shapes: i32, separator: u8, mark: u32): i32 {
  let at = start;
  let rows = 0;
  let shape = lastShape;
  for (let failures = 0; at < end && rows < MOST_ROWS && failures < shapes; ) {
    const next = inline.always(readLine(at, SHAPES + <usize>shape * SHAPE_BYTES, rows, separator, mark));
    if (next === 0) {
      failures++;
      if (++shape >= shapes) shape = 0;
    } else {
      store<u32>(STARTS + ((<usize>rows) << 2), at);
      rows++;
      at = next;
      failures = 0;
    }
  }
  store<u32>(STARTS + ((<usize>rows) << 2), at);
  lastShape = shape;
  return rows;
}

function readLine(start: usize, program: usize, row: i32, separator: u8, mark: u32): usize {
  // A byte-order mark is no part of the first cell.
  if (load<u16>(start) === 0xbbef) return 0;
  let at = start;
  let step = program - STEP_BYTES;
  while (true) {
    step += STEP_BYTES;
    const differing = ~i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(step)));
    if ((differing & load<i32>(step, 20)) !== 0) return 0;
    at += load<u8>(step, 16);
    const action = load<u8>(step, 17);
    if (action === END) return at;
    if (action === NOTHING) continue;

    const value = separator === 0 ? at : inline.always(skipSpaces(at));
    const out = <usize>load<u32>(step, 24) + ((<usize>row) << (<usize>load<u8>(step, 19)));
    let end: usize = 0;
    if (action === NUMBER || action === TIME) {
      const quoted = load<u8>(value) === QUOTE && (separator === 0 || quoting);
      const first = value + <usize>quoted;
      if (action === NUMBER && !quoted) end = inline.always(readNumber(value, mark, out));
      else if (action === NUMBER) end = readNumber(first, mark, out);
      else end = readTime(first, quoted || (separator !== 0 && separator !== SPACE), out);
      if (quoted && end !== 0) end = load<u8>(end) === QUOTE ? end + 1 : 0;
    } else if (separator !== 0) end = inline.always(readCell(value, separator, quoting, action === TEXT ? out : 0));
    else if (action === SKIP) end = inline.always(skipJsonValue(value));
    else end = readJsonText(value, out);

    if (end === 0) return 0;
    if (load<u8>(step, 18) !== 0) continue;
    if (separator === SPACE && load<u8>(end) > SPACE) return 0;
    at = separator === 0 ? end : inline.always(skipSpaces(end));
  }
}

/** `free` is true where a date may stand as it is: in quotes, or in a cell that may hold a space. */
function readTime(start: usize, free: bool, out: usize): usize {
  const isDate = load<u8>(start, 4) === 45 && (free || (delimiter === SPACE && load<u8>(start, 10) !== SPACE));
  const end = isDate ? inline.always(readIsoTime(start, localMark, out)) : 0;
  return end !== 0 || timeShift === NO_UNIT ? end : readEpoch(start, timeShift, out);
}
