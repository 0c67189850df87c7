// Points of many keys and windows, as rows. The rows of one key and window are a *group*.
//
// Rows are sorted, and each group is then replaced by the corners of its hull. Those are rows too, so the same two steps also
// merge what several passes or threads have made. They cost the same in whatever order the points came.

import { exactHull } from './host';
import { findHull, work } from './hull';
import { IN_DOUBT } from './scan';

export const ROW_BYTES: usize = 32;

@unmanaged
export class Row {
  /** An x of NaN stands for the whole globe. */
  x: f64;
  y: f64;
  window: f64;
  /** The key's slot in 24 bits, and above those how many points the row stands for. A hull's first corner stands for all. */
  keyAndCount: u64;
}

const KEY_BITS: u64 = 24;
const KEY_MASK: u64 = (1 << KEY_BITS) - 1;

export function rowAt(address: usize): Row {
  return changetype<Row>(address);
}

export function keyOf(row: usize): u32 {
  return <u32>(rowAt(row).keyAndCount & KEY_MASK);
}

export function countOf(row: usize): u64 {
  return rowAt(row).keyAndCount >> KEY_BITS;
}

function copyRow(from: usize, to: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
}

/** Makes a row of each point. Its window is the whole part of its time over `step`. */
export function addPoints(target: usize, points: usize, times: usize, keys: usize, count: usize, step: f64): void {
  for (let i: usize = 0; i < count; i++) {
    const row = target + i * ROW_BYTES;
    v128.store(row, f64x2.add(v128.load(points + (i << 4)), f64x2.splat(0)));
    rowAt(row).window = floor(load<f64>(times + (i << 3)) / step);
    rowAt(row).keyAndCount = <u64>load<u32>(keys + (i << 2)) | (1 << KEY_BITS);
  }
}

const DIGIT_BITS: u64 = 13;
const PLACES: usize = memory.data(4 << (<i32>DIGIT_BITS), 16);

/** A group's rank is (window − least window) · keys + key. The caller sees to it that this fits 63 bits. */
@unmanaged
class Ranking {
  leastWindow: f64;
  keys: u64;
}

const ranking: Ranking = changetype<Ranking>(memory.data(16, 8));

function rankOf(row: usize): u64 {
  return <u64>(<i64>(rowAt(row).window - ranking.leastWindow)) * ranking.keys + <u64>keyOf(row);
}

/** A radix sort by window and then key, which keeps the order within a group. Gives where the rows then are: `rows` or `spare`. */
export function sortRows(rows: usize, count: usize, spare: usize): usize {
  if (areSorted(rows, count)) return rows;
  const bits = 64 - clz(setRanking(rows, count));
  const passes = (bits + DIGIT_BITS - 1) / DIGIT_BITS;
  let from = rows;
  let to = spare;
  for (let pass: u64 = 0; pass < passes; pass++) {
    const width = (bits + passes - 1) / passes;
    sortByDigit(from, count, to, pass * width, (1 << width) - 1);
    to = from;
    from = from === rows ? spare : rows;
  }
  return from;
}

function areSorted(rows: usize, count: usize): bool {
  for (let row = rows + ROW_BYTES; row < rows + count * ROW_BYTES; row += ROW_BYTES) {
    const before = row - ROW_BYTES;
    const isInOrder =
      rowAt(before).window === rowAt(row).window
        ? keyOf(before) <= keyOf(row)
        : rowAt(before).window < rowAt(row).window;
    if (!isInOrder) return false;
  }
  return true;
}

/** Gives the highest rank that a row may have. */
function setRanking(rows: usize, count: usize): u64 {
  let least = f64x2.splat(f64.POSITIVE_INFINITY);
  let most = f64x2.splat(f64.NEGATIVE_INFINITY);
  let lastKey: u32 = 0;
  for (let row = rows; row < rows + count * ROW_BYTES; row += ROW_BYTES) {
    const window = v128.load64_splat(row, offsetof<Row>('window'));
    least = f64x2.pmin(least, window);
    most = f64x2.pmax(most, window);
    lastKey = max(lastKey, keyOf(row));
  }
  ranking.leastWindow = f64x2.extract_lane(least, 0);
  ranking.keys = <u64>lastKey + 1;
  return (<u64>(f64x2.extract_lane(most, 0) - ranking.leastWindow) + 1) * ranking.keys - 1;
}

function sortByDigit(from: usize, count: usize, to: usize, shift: u64, mask: u64): void {
  const end = from + count * ROW_BYTES;
  const placesEnd = PLACES + ((<usize>(mask + 1)) << 2);
  memory.fill(PLACES, 0, placesEnd - PLACES);
  for (let row = from; row < end; row += ROW_BYTES) {
    const place = PLACES + ((<usize>((inline.always(rankOf(row)) >> shift) & mask)) << 2);
    store<usize>(place, load<usize>(place) + ROW_BYTES);
  }
  for (let place = PLACES, next = to; place < placesEnd; place += 4) {
    const bytes = load<usize>(place);
    store<usize>(place, next);
    next += bytes;
  }
  for (let row = from; row < end; row += ROW_BYTES) {
    const place = PLACES + ((<usize>((inline.always(rankOf(row)) >> shift) & mask)) << 2);
    const target = load<usize>(place);
    inline.always(copyRow(row, target));
    store<usize>(place, target + ROW_BYTES);
  }
}

export function isOfGroup(row: usize, first: usize): bool {
  return rowAt(row).window === rowAt(first).window && keyOf(row) === keyOf(first);
}

/** Writes the hull of each group of sorted rows to `target`, which has room for as many. Gives the address after them. */
export function reduceRows(rows: usize, count: usize, target: usize): usize {
  const end = rows + count * ROW_BYTES;
  let to = target;
  for (let first = rows; first < end; ) {
    let points: u64 = 0;
    let size = 0;
    let isWholeGlobe = 0;
    let row = first;
    // The group's points are gathered where its corners will go.
    for (; row < end && inline.always(isOfGroup(row, first)); row += ROW_BYTES) {
      v128.store(to + ((<usize>size) << 4), v128.load(row));
      size++;
      points += countOf(row);
      isWholeGlobe |= i32(isNaN(rowAt(row).x));
    }
    const isHullAlready = points === countOf(first);
    const corners = isWholeGlobe ? 0 : isHullAlready ? size : hullOf(to, size);
    if (corners === 0) store<f64>(to, f64.NaN);
    to = spreadToRows(to, max(corners, 1), first, points);
    first = row;
  }
  return to;
}

function hullOf(list: usize, count: i32): i32 {
  const corners = findHull(list, count, 0);
  if (corners !== IN_DOUBT) return corners;
  memory.copy(list, work.rest, (<usize>work.restCount) << 4);
  return exactHull(list, work.restCount);
}

/** Makes rows of a list's corners where they lie, from the last, and gives the address after them. */
function spreadToRows(list: usize, corners: i32, group: usize, points: u64): usize {
  const key = <u64>keyOf(group);
  for (let i = corners - 1; i >= 0; i--) {
    const row = list + <usize>i * ROW_BYTES;
    v128.store(row, v128.load(list + ((<usize>i) << 4)));
    rowAt(row).window = rowAt(group).window;
    rowAt(row).keyAndCount = key;
  }
  rowAt(list).keyAndCount = key | (points << KEY_BITS);
  return list + <usize>corners * ROW_BYTES;
}

/** Puts rows in one window, so that each key's are one group. */
export function joinWindows(rows: usize, count: usize): void {
  for (let row = rows; row < rows + count * ROW_BYTES; row += ROW_BYTES) rowAt(row).window = 0;
}
