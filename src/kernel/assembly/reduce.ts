// Replaces each group of rows by the corners of its hull.

import { exactHull } from './host';
import { findHull, work } from './hull';
import { countOf, KEY_BITS, KEY_MASK, keyOf, ROW_BYTES, rowAt } from './rows';
import { IN_DOUBT } from './scan';

@unmanaged
class Gathered {
  /** How many points the group's rows stand for. */
  points: u64;
  isWholeGlobe: bool;
  /** It is stored only so that the reads are not compiled away. */
  fetchedSum: u32;
}

const FETCHED: usize = 128;

const gathered: Gathered = changetype<Gathered>(memory.data(16, 8));

/** Goes through a list of rows in order, and writes each group's hull to `target`, which has room for as many. Gives the address after them. */
export function reduceRows(list: usize, count: usize, target: usize): usize {
  const end = list + (count << 2);
  let to = target;
  for (let at = list, fetched = list; at < end; ) {
    if (at >= fetched) fetched = fetchAhead(at, end);
    const first = load<usize>(at);
    // The group's points are gathered where its corners will go.
    const next = inline.always(gather(at, end, to));
    const size = <i32>((next - at) >> 2);
    const isHullAlready = gathered.points === countOf(first);
    const corners = gathered.isWholeGlobe ? 0 : isHullAlready ? size : hullOf(to, size);
    if (corners === 0) store<f64>(to, f64.NaN);
    to = spreadToRows(to, max(corners, 1), first, gathered.points);
    at = next;
  }
  return to;
}

/**
 * Reads the next rows, so that they are in the cache when they are needed. This short loop waits for many at once, where small
 * groups would wait for each in turn. Gives the place of the list after them.
 */
function fetchAhead(start: usize, end: usize): usize {
  const last = min(start + 4 * FETCHED, end);
  let sum: u32 = 0;
  for (let at = start; at < last; at += 4) sum += load<u32>(load<usize>(at));
  gathered.fetchedSum = sum;
  return last;
}

/** Copies the points of the group that starts at a place of the list, and gives the place after it. */
function gather(start: usize, end: usize, target: usize): usize {
  const name = v128.load(load<usize>(start), 16);
  const windowAndKey = i64x2(-1, KEY_MASK);
  let points = i64x2.splat(0);
  let sum = f64x2.splat(0);
  let at = start;
  for (let to = target; at < end; at += 4, to += 16) {
    const row = load<usize>(at);
    const own = v128.load(row, 16);
    if (v128.any_true(v128.and(v128.xor(own, name), windowAndKey))) break;
    const point = v128.load(row);
    v128.store(to, point);
    sum = f64x2.add(sum, point);
    points = i64x2.add(points, i64x2.shr_u(own, <i32>KEY_BITS));
  }
  gathered.points = i64x2.extract_lane(points, 1);
  gathered.isWholeGlobe = isNaN(f64x2.extract_lane(sum, 0));
  return at;
}

function hullOf(points: usize, count: i32): i32 {
  const corners = findHull(points, count, 0);
  if (corners !== IN_DOUBT) return corners;
  memory.copy(points, work.rest, (<usize>work.restCount) << 4);
  return exactHull(points, work.restCount);
}

/** Makes rows of corners where they lie, from the last, and gives the address after them. */
function spreadToRows(first: usize, corners: i32, group: usize, points: u64): usize {
  const window = rowAt(group).window;
  const key = <u64>keyOf(group);
  for (let i = corners - 1; i >= 0; i--) {
    const row = first + <usize>i * ROW_BYTES;
    v128.store(row, v128.load(first + ((<usize>i) << 4)));
    rowAt(row).window = window;
    rowAt(row).keyAndCount = key;
  }
  rowAt(first).keyAndCount = key | (points << KEY_BITS);
  return first + <usize>corners * ROW_BYTES;
}
