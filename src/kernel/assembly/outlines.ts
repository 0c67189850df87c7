// The corners of a hull, in the rows from `first` up to `end`, as text. Each writer gives the address after that.

import { RADIANS } from '../../geometry/globe/angles';
import { writeNumber } from './digits';
import { ROW_BYTES, rowAt } from './rows';

const SPACE: u8 = 32;
const QUOTE: u8 = 34;
const CLOSE: u8 = 41;
const COMMA: u8 = 44;
const OPEN_LIST: u8 = 91;
const CLOSE_LIST: u8 = 93;

export function writeJsonList(first: usize, end: usize, start: usize): usize {
  let at = start;
  for (let row = first; row < end; row += ROW_BYTES) {
    store<u8>(at, row === first ? OPEN_LIST : COMMA);
    store<u8>(at, OPEN_LIST, 1);
    at = writeNumber(rowAt(row).x, at + 2);
    store<u8>(at, COMMA);
    at = writeNumber(rowAt(row).y, at + 1);
    store<u8>(at++, CLOSE_LIST);
  }
  store<u8>(at, CLOSE_LIST);
  return at + 1;
}

/** As a cell of a CSV, which needs quotes where it has a comma. */
export function writeWkt(first: usize, end: usize, start: usize): usize {
  const corners = (end - first) / ROW_BYTES;
  let at = writeAscii(corners === 1 ? 'POINT (' : corners === 2 ? '"LINESTRING (' : '"POLYGON ((', start);
  at = writePosition(first, at);
  for (let row = first + ROW_BYTES; row < end; row += ROW_BYTES) at = writePosition(row, writeComma(at));
  if (corners > 2) {
    at = writePosition(first, writeComma(at));
    store<u8>(at++, CLOSE);
  }
  store<u8>(at++, CLOSE);
  if (corners > 1) store<u8>(at++, QUOTE);
  return at;
}

function writeAscii(text: string, at: usize): usize {
  for (let i = 0; i < text.length; i++) store<u8>(at + i, <u8>text.charCodeAt(i));
  return at + text.length;
}

function writeComma(at: usize): usize {
  store<u8>(at, COMMA);
  store<u8>(at, SPACE, 1);
  return at + 2;
}

function writePosition(row: usize, start: usize): usize {
  const at = writeNumber(rowAt(row).x, start);
  store<u8>(at, SPACE);
  return writeNumber(rowAt(row).y, at + 1);
}

/** In degrees: half of what geometry/globe/outline.ts lets a line stray from its great circle, and the limits of the bound below. */
const STRAY: f64 = 0.0005;
const HIGHEST: f64 = 85;
/** In square degrees. The roundings of a turn within a few degrees are a hundred times less. */
const CLEAR_TURN: f64 = 1e-12;

/** True if a hull on the globe has no other outline on a map than its own corners, joined by straight lines. */
export function isOwnOutline(first: usize, end: usize): bool {
  let eastmost = first;
  for (let row = first; row < end; row += ROW_BYTES) {
    if (!isNearlyStraight(row, row + ROW_BYTES < end ? row + ROW_BYTES : first)) return false;
    if (rowAt(row).x > rowAt(eastmost).x) eastmost = row;
  }
  // The first corner is the westmost. With the southern side below the line to the eastmost and the northern above, they cannot cross.
  for (let row = first + ROW_BYTES; row < end; row += ROW_BYTES) {
    const side = turn(first, eastmost, row);
    if (row !== eastmost && eastmost !== first && !((row < eastmost ? -side : side) > CLEAR_TURN)) return false;
  }
  return eastmost !== first || end - first <= 2 * ROW_BYTES;
}

/**
 * Along a great circle, φ″ = −sin φ cos φ − 2 φ′² tan φ. So over λ of longitude and φ of latitude, it strays from the straight
 * line by about (λ² ÷ 2 + 2 φ² tan φ) ÷ 8 at most, in radians. An edge that passes is so short that the rest is a few percent.
 */
function isNearlyStraight(from: usize, to: usize): bool {
  const east = rowAt(to).x - rowAt(from).x;
  const north = rowAt(to).y - rowAt(from).y;
  const latitude = max(abs(rowAt(from).y), abs(rowAt(to).y));
  if (latitude > HIGHEST || abs(rowAt(from).x) === 180) return false;
  // A tangent is less than 1 over the angle to the pole.
  const steepness = 1 / ((90 - latitude) * RADIANS);
  return (east * east * 0.5 + 2 * north * north * steepness) * RADIANS <= 8 * STRAY;
}

function turn(a: usize, b: usize, c: usize): f64 {
  const x = rowAt(a).x;
  const y = rowAt(a).y;
  return (rowAt(b).x - x) * (rowAt(c).y - y) - (rowAt(b).y - y) * (rowAt(c).x - x);
}
