// What becomes of the values of a record.
import { LETTER_E, POINT } from './characters';
import { current } from './current';
import { readDecimal } from './decimals';
import { COLUMNS, GAPS, MOST_ROWS, REGION } from './memory';
import { readNumber } from './numbers';
import { Step } from './program';

/** The bits of x and y among those of the columns. */
export const POSITION: u32 = 3;

export function addressAt(step: Step, row: usize): usize {
  return step.address + (row << (<usize>step.stride));
}

export function addressOf(step: Step): usize {
  return step.address + (current.row << (<usize>step.stride));
}

/** For each column, where the text of its last number starts. */
const NUMBER_STARTS: usize = memory.data(64, 16);

/** Reads a number into a step's column. Gives the address after it, or 0. */
export function takeNumber(step: Step, start: usize, loose: bool): usize {
  const out = inline.always(addressOf(step));
  store<u32>(NUMBER_STARTS + ((<usize>step.column) << 2), start);
  const end = inline.always(readDecimal(start, POINT, out));
  if (end === 0 || (load<u8>(end) | 32) === LETTER_E || (!loose && inline.always(hasLeadingZero(start)))) {
    return readNumber(start, POINT, loose, out);
  }
  return end;
}

/** JSON allows no digit after one. */
function hasLeadingZero(start: usize): bool {
  return (load<u16>(start + <usize>(load<u8>(start) === 45)) & 0xf0ff) === 0x3030;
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

export function isInRegion(row: usize): bool {
  const point = COLUMNS + (row << 4);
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
export function readExactly(): bool {
  const point = COLUMNS + (current.row << 4);
  return (
    readNumber(load<u32>(NUMBER_STARTS), POINT, true, point) !== 0 &&
    readNumber(load<u32>(NUMBER_STARTS, 4), POINT, true, point + 8) !== 0
  );
}
