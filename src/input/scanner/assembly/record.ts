// The record that is being read, and what becomes of its values.
import { COLUMNS, GAPS, MOST_ROWS, REGION } from './memory';
import { readDecimal, readNumber } from './numbers';
import { Step } from './program';

/** The bits of x and y among those of the columns. */
export const POSITION: u32 = 3;

@unmanaged
class Current {
  row: usize;
  /** A bit for each column. */
  columns: u32;
  /** Bits of the columns that have got a value, and of those whose field is there and is blank. */
  filled: u32;
  blank: u32;
  /** How many lines have ended since the scan began, and how many had when this record did. */
  lines: i32;
  firstLine: i32;
  /** True while x and y are read only roughly, in the hope that the point is in the region. */
  rough: bool;
}

export const current: Current = changetype<Current>(memory.data(64, 16));

export function addressOf(step: Step): usize {
  return step.address + (current.row << (<usize>step.stride));
}

/** For each column, where the text of its last number starts. */
const NUMBER_STARTS: usize = memory.data(64, 16);

/** Reads a number into a step's column. Gives the address after it, or 0. */
export function takeNumber(step: Step, start: usize, mark: u32, loose: bool): usize {
  const out = inline.always(addressOf(step));
  const rough = current.rough;
  store<u32>(NUMBER_STARTS + ((<usize>step.column) << 2), start);
  const end = inline.always(readDecimal(start, mark, rough, out));
  return end !== 0 ? end : readNumber(start, mark, loose, out);
}

/** Marks the columns that these bits name as having no value in the current row. */
export function fillGaps(columns: u32): void {
  for (let left = columns; left !== 0; left &= left - 1) {
    const column = <usize>ctz(left);
    const index = column < 2 ? (current.row << 1) + column : column * <usize>MOST_ROWS + current.row;
    store<f64>(COLUMNS + (index << 3), load<f64>(GAPS + (column << 3)));
  }
}

let origin: f64 = 0;
let scale: f64 = 0;
let slabs: u64 = 0;

/** The region is `count` slabs from x = `from` on, `perUnit` of them to a unit. With none, nothing is thrown away. */
export function useRegion(from: f64, perUnit: f64, count: i32): void {
  origin = from;
  scale = perUnit;
  slabs = count;
}

export function hasRegion(): bool {
  return slabs > 0;
}

export function isInRegion(): bool {
  const point = COLUMNS + (current.row << 4);
  const slab = (load<f64>(point) - origin) * scale;
  // Adding 2^52 leaves the whole part in the low bits, and costs less than a conversion. Any other sum has high bits.
  const index = reinterpret<u64>(floor(slab) + 4503599627370496) ^ ((<u64>0x433) << 52);
  if (index >= slabs) return false;
  const range = REGION + ((<usize>index) << 4);
  const y = load<f64>(point, 8);
  if (y > load<f64>(range)) return y < load<f64>(range, 8);
  return false;
}

/** Replaces the rough x and y. False if the general reader must. */
export function readExactly(mark: u32): bool {
  const point = COLUMNS + (current.row << 4);
  return (
    readNumber(load<u32>(NUMBER_STARTS), mark, true, point) !== 0 &&
    readNumber(load<u32>(NUMBER_STARTS, 4), mark, true, point + 8) !== 0
  );
}
