// Reads a table in runs of rows. It finds the cells of a run, reads one column after another, and then settles what becomes
// of each row. The rows of a column do not wait for each other, so the processor works on several at once.

import { findRows } from './cells';
import { QUOTE, SPACE, TAB } from './characters';
import { BLANKS, readCell, readColumn, useDecimalMark } from './columns';
import { current } from './current';
import { dialect } from './dialect';
import { COUNT, countRecord, fateOf, report, STOP } from './fates';
import { digitLanes, NEWLINES } from './lanes';
import { LONGEST_RUN, MOST_ROWS, PLACES, PROGRAM } from './memory';
import { END, Step, stepAfter } from './program';
import { addressAt, fillGaps, hasRegion, isInRegion, POSITION } from './record';
import { prepareShortRows } from './short-rows';

/** A row that is not sure wastes the work on the rest of its run. So runs are short after one, and then grow. */
const SHORTEST_RUN: i32 = 4;
let runLength: i32 = SHORTEST_RUN;

export function configureTable(delimiter: u8, quotes: bool, mark: u32, width: i32, otherWidth: i32): void {
  dialect.delimiters = i8x16.splat(delimiter);
  dialect.delimiter = delimiter;
  dialect.quoting = quotes;
  dialect.width = width;
  dialect.otherWidth = otherWidth;
  dialect.mayBeShort = delimiter !== SPACE && prepareShortRows();
  useDecimalMark(mark);
}

/** Reads rows from `start` on, up to `end` or the first that it is not sure of. Gives the address after them. */
export function readTable(start: usize, end: usize): usize {
  let at = start;
  while (at < end && current.row < <usize>MOST_ROWS) {
    const first = current.row;
    const wanted = min(runLength, MOST_ROWS - <i32>first);
    const found = findRows(at, end, wanted);
    const settled = settleRun(first, readColumns(first, found));
    current.lines += settled;
    at = placeOf(first + settled);
    if (settled < found) runLength = SHORTEST_RUN;
    if (settled < wanted) break;
    runLength = min(2 * runLength, LONGEST_RUN);
  }
  return at;
}

function placeOf(row: usize): usize {
  return load<u32>(PLACES + (row << 3));
}

/** Gives how many of the run's rows have all their values. */
function readColumns(first: usize, rows: i32): i32 {
  let sure = rows;
  current.blank = 0;
  current.rough = hasRegion();
  memory.fill(BLANKS, 0, (<usize>rows) << 2);
  for (let step = changetype<Step>(PROGRAM); step.action !== END; step = stepAfter(step)) {
    sure = readColumn(step, first, sure);
  }
  return sure;
}

/** Keeps or counts each of the run's rows, up to one that the general reader must take. Gives how many it has settled. */
function settleRun(first: usize, rows: i32): i32 {
  const rough = current.rough;
  if (current.blank === 0 && !rough) {
    current.row += rows;
    return rows;
  }
  let inside = 0;
  let index = 0;
  for (; index < rows; index++) {
    const row = first + index;
    const blanks = load<u32>(BLANKS + ((<usize>index) << 2));
    const hasPosition = (blanks & POSITION) === 0;
    // The first point is kept wherever it lies, so that those in the region have a batch to be counted in.
    if (rough && hasPosition && current.row > 0 && inline.always(isInRegion(row))) inside++;
    else if (!hasPosition) {
      if (!settleBlankRow(row, blanks)) break;
    } else if (!rough || readAgain(row, index)) keepRow(row, blanks);
    else break;
  }
  report.inside += inside;
  return index;
}

function settleBlankRow(row: usize, blanks: u32): bool {
  const fate = isSurelyData(placeOf(row)) ? fateOf(false) : STOP;
  if (fate === COUNT) countRecord(false);
  else if (fate !== STOP) keepRow(row, blanks);
  return fate !== STOP;
}

/** Replaces the rough values of a row. False if the general reader must. */
function readAgain(row: usize, index: i32): bool {
  for (let step = changetype<Step>(PROGRAM); step.action !== END; step = stepAfter(step)) {
    if (!readCell(step, index, addressAt(step, row))) return false;
  }
  return true;
}

/** Moves a row up, past those that were only counted. */
function keepRow(row: usize, blanks: u32): void {
  const target = current.row;
  for (let step = changetype<Step>(PROGRAM); step.action !== END; step = inline.always(stepAfter(step))) {
    store<u64>(addressAt(step, target), load<u64>(addressAt(step, row)));
  }
  store<u64>(PLACES + (target << 3), load<u64>(PLACES + (row << 3)));
  if (blanks !== 0) {
    fillGaps(blanks);
    report.gapped++;
  }
  current.row++;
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
