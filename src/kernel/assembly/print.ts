// Writes the records of hulls as lines of JSON or CSV, straight from their rows.

import { arcSize } from '../../geometry/globe/arc-size';
import { smallSize } from '../../geometry/globe/small-size';
import { roundedArea, roundedPerimeter } from '../../geometry/plane/rounded-size';
import { writeNumber } from './digits';
import { exactSize, writeSpan } from './host';
import { work } from './hull';
import { isOwnOutline, writeJsonList, writeWkt } from './outlines';
import { Hull, Size } from './points';
import { countOf, keyOf, ROW_BYTES, rowAt } from './rows';

/** The places of the phrases: those before a record's key, its hull, its area and its perimeter, and its end. */
const BEFORE_KEY: usize = 0;
const BEFORE_HULL: usize = 1;
const BEFORE_AREA: usize = 2;
const BEFORE_PERIMETER: usize = 3;
const RECORD_END: usize = 4;

/** The most bytes of a corner, and of all else but the key and the phrases. */
const CORNER_BYTES: usize = 56;
const OTHER_BYTES: usize = 384;

const SPAN: usize = memory.data(160, 16);
const hull: Hull = changetype<Hull>(memory.data(8, 8));
const size: Size = changetype<Size>(memory.data(16, 8));

let printedEnd: usize = 0;
/** True for CSV, which has the hull last, as WKT. */
let asWkt: bool = false;

export function useWkt(wanted: bool): void {
  asWkt = wanted;
}

/** The address after what the last call of {@link printRows} wrote. */
export function endOfPrinted(): usize {
  return printedEnd;
}

/**
 * Writes the hulls in the rows from `first` up to `end`, to the bytes from `target` up to `limit`. `phrases` and `keys` list the
 * address of each text, and end with that after the last. It stops at a hull that does not fit, is the whole globe, or needs an outline of its own, and gives its row.
 */
export function printRows(first: usize, end: usize, phrases: usize, keys: usize, target: usize, limit: usize): usize {
  const otherBytes = OTHER_BYTES + load<usize>(phrases, (RECORD_END + 1) << 2) - load<usize>(phrases);
  let window = f64.NaN;
  let spanEnd = SPAN;
  let at = target;
  let row = first;
  while (row < end && !isNaN(rowAt(row).x)) {
    let next = row + ROW_BYTES;
    while (next < end && countOf(next) === 0) next += ROW_BYTES;
    const key = keys + (keyOf(row) << 2);
    const longest =
      <u64>((next - row) / ROW_BYTES) * CORNER_BYTES + (load<usize>(key, 4) - load<usize>(key)) + otherBytes;
    if (longest > <u64>(limit - at) || (asWkt && work.geo && !isOwnOutline(row, next))) break;
    if (rowAt(row).window !== window) spanEnd = writeSpan(rowAt(row).window, SPAN);
    window = rowAt(row).window;

    at = inline.always(writeText(phrases, BEFORE_KEY, at));
    at = inline.always(writeText(key, 0, at));
    at = writeNumber(<f64>(<i64>countOf(row)), inline.always(copy(SPAN, spanEnd, at)));
    if (!asWkt) at = writeJsonList(row, next, inline.always(writeText(phrases, BEFORE_HULL, at)));
    measure(row, next);
    at = writeNumber(size.area, inline.always(writeText(phrases, BEFORE_AREA, at)));
    at = writeNumber(size.perimeter, inline.always(writeText(phrases, BEFORE_PERIMETER, at)));
    if (asWkt) at = writeWkt(row, next, inline.always(writeText(phrases, BEFORE_HULL, at)));
    at = inline.always(writeText(phrases, RECORD_END, at));
    row = next;
  }
  printedEnd = at;
  return row;
}

function writeText(texts: usize, index: usize, at: usize): usize {
  return inline.always(copy(load<usize>(texts + (index << 2)), load<usize>(texts + (index << 2), 4), at));
}

/** It may touch up to 15 bytes more. */
function copy(start: usize, end: usize, target: usize): usize {
  for (let offset: usize = 0; start + offset < end; offset += 16)
    v128.store(target + offset, v128.load(start + offset));
  return target + (end - start);
}

/** The same steps as `Surface.size` takes, compiled from the same files. */
function measure(first: usize, end: usize): void {
  const corners = <i32>((end - first) / ROW_BYTES);
  hull.rows = first;
  hull.length = 2 * corners;
  if (work.geo && corners > 1) {
    if (smallSize(hull, size) || arcSize(hull, size)) return;
  } else {
    size.area = roundedArea(hull);
    size.perimeter = roundedPerimeter(hull);
    if (!isNaN(size.area + size.perimeter)) return;
  }
  exactSize(first, corners, changetype<usize>(size));
}
