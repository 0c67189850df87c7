// Reads records into columns, and stops at the first that it is not sure of.
import { readJson } from './json';
import { MOST_ROWS, PLACES, REPORT } from './memory';
import { current, fillGaps, hasRegion, isInRegion, POSITION, readExactly } from './record';
import { readRow } from './table';
import { readPoint } from './xml';

export { configureJson } from './json';
export * from './memory';
export { END, FLAT, FORBIDDEN, NAMED, NODE_BYTES, NUMBER, STEP_BYTES, TEXT, TIME, TUPLE, TYPE } from './program';
export { useRegion } from './record';
export { configureTable } from './table';
export { forgetTexts, textsAreFull } from './texts';
export { configureTimes, DAY_FIRST, MONTH_FIRST, NO_ORDER, NO_UNIT } from './times';
export { configureXml } from './xml';

const TABLE: i32 = 0;
const JSON_TEXT: i32 = 1;
const XML: i32 = 2;

/** What becomes of a record without a point: the scan ends before it, or it is counted, or it is a row with gaps. */
export const STOP: i32 = 0;
export const COUNT: i32 = 1;
export const KEEP: i32 = 2;

let decimalMark: u32 = 46;

export function configure(columns: u32, mark: u32): void {
  current.columns = columns;
  decimalMark = mark;
}

// Each syntax has a function of its own, so that only the one that is used is compiled. Each reads from `start` up to
// `end`, and gives the number of rows. `absent` is the fate of records with no field of a position, and `blank` that of
// those with half of one or a blank one. The report then has the address where it stopped, and the numbers of lines, of
// absent and of blank records that were counted, of points in the region, and of rows with gaps.

export function scanTable(start: usize, end: usize, absent: i32, blank: i32): i32 {
  return inline.always(scanAs(TABLE, start, end, absent, blank));
}

export function scanJson(start: usize, end: usize, absent: i32, blank: i32): i32 {
  return inline.always(scanAs(JSON_TEXT, start, end, absent, blank));
}

export function scanXml(start: usize, end: usize, absent: i32, blank: i32): i32 {
  return inline.always(scanAs(XML, start, end, absent, blank));
}

function scanAs(kind: i32, start: usize, end: usize, absent: i32, blank: i32): i32 {
  memory.fill(REPORT, 0, 24);
  let at = start;
  let lines = 0;
  let inside = 0;
  current.row = 0;
  // The first point is kept wherever it lies, so that those in the region have a batch to be counted in.
  current.rough = false;
  while (at < end) {
    if (current.row === <usize>MOST_ROWS) break;
    current.filled = 0;
    current.blank = 0;
    current.lines = lines;
    current.firstLine = lines;
    const next =
      kind === TABLE ? inline.always(readRow(at)) : kind === JSON_TEXT ? inline.always(readJson(at)) : readPoint(at);
    if (next === 0) break;

    if ((current.filled & POSITION) !== POSITION) {
      const isAbsent = ((current.filled | current.blank) & POSITION) === 0;
      const fate = isAbsent ? absent : blank;
      if (fate === STOP) break;
      if (fate === COUNT) count(isAbsent ? 2 : 3);
      else keepRow(at);
    } else if (!current.rough) inline.always(keepRow(at));
    else if (inline.always(isInRegion())) inside++;
    else if (readExactly(decimalMark)) keepRow(at);
    else break;
    at = next;
    lines = current.lines;
  }
  store<u32>(REPORT, at);
  store<i32>(REPORT, lines, 4);
  store<i32>(REPORT, inside, 16);
  return <i32>current.row;
}

function keepRow(start: usize): void {
  if (current.filled !== current.columns) {
    fillGaps(current.columns & ~current.filled);
    count(5);
  }
  store<u32>(PLACES + (current.row << 3), start);
  store<i32>(PLACES + (current.row << 3), current.firstLine, 4);
  current.row++;
  current.rough = inline.always(hasRegion());
}

function count(entry: usize): void {
  store<i32>(REPORT + (entry << 2), load<i32>(REPORT + (entry << 2)) + 1);
}
