// What becomes of a record without a point, and what a scan tells besides its rows.
import { REPORT } from './memory';

/** The scan ends before it, or it is counted, or it is a row with gaps. */
export const STOP: i32 = 0;
export const COUNT: i32 = 1;
export const KEEP: i32 = 2;

@unmanaged
class Report {
  /** The address where the scan stopped, and how many lines it had passed. */
  end: usize;
  lines: i32;
  /** How many records were only counted: with no field of a position, with a blank one, and with a point in the region. */
  absent: i32;
  blank: i32;
  inside: i32;
  /** How many rows have gaps. */
  gapped: i32;
}

export const report: Report = changetype<Report>(REPORT);

let ofAbsent: i32 = STOP;
let ofBlank: i32 = STOP;

export function startReport(absent: i32, blank: i32): void {
  memory.fill(REPORT, 0, offsetof<Report>());
  ofAbsent = absent;
  ofBlank = blank;
}

/** A record `isAbsent` if it has no field of a position. The others have half of one, or a blank one. */
export function fateOf(isAbsent: bool): i32 {
  return isAbsent ? ofAbsent : ofBlank;
}

export function countRecord(isAbsent: bool): void {
  if (isAbsent) report.absent++;
  else report.blank++;
}
