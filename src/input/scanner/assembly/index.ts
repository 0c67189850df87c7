// Reads records into columns, and stops at the first that it is not sure of.

import { current } from './current';
import { prepareDecimals } from './decimals';
import { COUNT, countRecord, fateOf, report, STOP, startReport } from './fates';
import { readJson } from './json';
import { MOST_ROWS, PLACES, POWERS } from './memory';
import { fillGaps, hasRegion, isInRegion, POSITION, readExactly } from './record';
import { readTable } from './table';
import { readPoint } from './xml';

export { areOrdinary, fillKeys } from './bulk';
export { COUNT, KEEP, STOP } from './fates';
export { configureJson } from './json';
export * from './memory';
export {
  END,
  FLAT,
  FORBIDDEN,
  NAMED,
  NODE_BYTES,
  NUMBER,
  PATTERN,
  STEP_BYTES,
  TEXT,
  TIME,
  TUPLE,
  TYPE,
} from './program';
export { useRegion } from './record';
export { configureTable } from './table';
export { forgetTexts, textsAreFull } from './texts';
export { configureTimes, DAY_FIRST, MONTH_FIRST, NO_ORDER, NO_UNIT } from './times';
export { configureXml } from './xml';

export function configure(columns: u32): void {
  // The compiler's own data must end before the parts of ./memory begin.
  if (__heap_base > POWERS) unreachable();
  current.columns = columns;
  prepareDecimals();
}

// Each syntax has a function of its own, so that only the one that is used is compiled. Each reads from `start` up to
// `end`, fills in the report, and gives the number of rows. `absent` and `blank` are the fates of records without a point.

export function scanTable(start: usize, end: usize, absent: i32, blank: i32): i32 {
  startReport(absent, blank);
  current.row = 0;
  current.lines = 0;
  report.end = readTable(start, end);
  report.lines = current.lines;
  return <i32>current.row;
}

export function scanJson(start: usize, end: usize, absent: i32, blank: i32): i32 {
  startReport(absent, blank);
  return inline.always(scanRecords(true, start, end));
}

export function scanXml(start: usize, end: usize, absent: i32, blank: i32): i32 {
  startReport(absent, blank);
  return inline.always(scanRecords(false, start, end));
}

function scanRecords(isJson: bool, start: usize, end: usize): i32 {
  let at = start;
  let lines = 0;
  let inside = 0;
  current.row = 0;
  // The first point is kept wherever it lies, so that those in the region have a batch to be counted in.
  current.rough = false;
  while (at < end) {
    const row = current.row;
    if (row === <usize>MOST_ROWS) break;
    current.filled = 0;
    current.blank = 0;
    current.lines = lines;
    current.firstLine = lines;
    const next = isJson ? inline.always(readJson(at)) : readPoint(at);
    if (next === 0) break;

    if ((current.filled & POSITION) !== POSITION) {
      const isAbsent = ((current.filled | current.blank) & POSITION) === 0;
      const fate = fateOf(isAbsent);
      if (fate === STOP) break;
      if (fate === COUNT) countRecord(isAbsent);
      else keepRow(at);
    } else if (!current.rough) inline.always(keepRow(at));
    else if (inline.always(isInRegion(row))) inside++;
    else if (readExactly()) keepRow(at);
    else break;
    at = next;
    lines = current.lines;
  }
  report.end = at;
  report.lines = lines;
  report.inside = inside;
  return <i32>current.row;
}

function keepRow(start: usize): void {
  if (current.filled !== current.columns) {
    fillGaps(current.columns & ~current.filled);
    report.gapped++;
  }
  store<u32>(PLACES + (current.row << 3), start);
  store<i32>(PLACES + (current.row << 3), current.firstLine, 4);
  current.row++;
  current.rough = inline.always(hasRegion());
}
