// The base case: the few points that pass the filter are sorted by x, and their hull is Andrew's monotone chain.
//
// It goes on only while each comparison and each turn is larger than the chart's error can explain. Every step is then the
// one that it would take on the exact images, and so the hull is theirs.

import { chart, MOST_POINTS, XS, YS } from './chart';
import { KEPT } from './filter';

/** The most points of one scan. */
export const MOST_SCANNED: i32 = 96;
export const IN_DOUBT: i32 = -1;

/** The indices of the corners, counter-clockwise. */
export const RING: usize = memory.data(4 * (MOST_SCANNED + 4), 16);

const RANKS: usize = memory.data(4 * (MOST_SCANNED + 4), 16);
const SORTED: usize = memory.data(4 * (MOST_SCANNED + 4), 16);
/** The points below the line from the first to the last, in order, and then the others, backwards. */
const PATH: usize = memory.data(4 * (MOST_SCANNED + 4), 16);

/**
 * A turn has four differences of at most twice the reach, each off by twice the error, which makes 16 · error · reach. Their
 * products add 8 · error², and its own roundings 32 · 2⁻⁵³ · reach². With the bounds of ./chart, those are under 0.1 and 4.
 */
const TURN_MARGIN: f64 = 21;

/** Finds the hull of the `kept` points of a list that is charted. Gives its number of corners, or `IN_DOUBT`. */
export function scan(list: usize, kept: i32): i32 {
  sortRoughly(kept);
  const count = settleOrder(list, kept);
  if (count === IN_DOUBT) return IN_DOUBT;
  const doubt = TURN_MARGIN * chart.error * chart.reach;
  const lowerEnd = layPath(count, doubt);
  return lowerEnd === IN_DOUBT ? IN_DOUBT : followPath(count, lowerEnd, doubt);
}

function get(array: usize, place: i32): i32 {
  return load<i32>(array + ((<usize>place) << 2));
}

function set(array: usize, place: i32, value: i32): void {
  store<i32>(array + ((<usize>place) << 2), value);
}

function xOf(point: i32): f64 {
  return load<f64>(XS + ((<usize>point) << 3));
}

function yOf(point: i32): f64 {
  return load<f64>(YS + ((<usize>point) << 3));
}

/** Positive if c is left of the way from a to b. */
function turn(a: i32, b: i32, c: i32): f64 {
  return (xOf(b) - xOf(a)) * (yOf(c) - yOf(a)) - (yOf(b) - yOf(a)) * (xOf(c) - xOf(a));
}

/** A point's rank is its x in 22 bits, and then its index. Its place is the number of lower ranks, which takes no branch to count. */
function sortRoughly(kept: i32): void {
  const scale = <f64>(1 << 21) / chart.reach;
  // Adding this leaves the nearest whole number in the low bits.
  const rounder: f64 = 6755399441055744;
  for (let i = 0; i < kept; i++) {
    const point = get(KEPT, i);
    set(RANKS, i, ((<i32>reinterpret<i64>(xOf(point) * scale + rounder)) << 8) | point);
  }
  v128.store(RANKS + ((<usize>kept) << 2), i32x4.splat(i32.MAX_VALUE));
  for (let i = 0; i < kept; i += 4) {
    const ranks = v128.load(RANKS + ((<usize>i) << 2));
    let places = i32x4.splat(0);
    for (let other = 0; other < kept; other++)
      places = i32x4.sub(places, i32x4.lt_s(v128.load32_splat(RANKS + ((<usize>other) << 2)), ranks));
    set(SORTED, i32x4.extract_lane(places, 0), i32x4.extract_lane(ranks, 0) & (MOST_POINTS - 1));
    set(SORTED, i32x4.extract_lane(places, 1), i32x4.extract_lane(ranks, 1) & (MOST_POINTS - 1));
    set(SORTED, i32x4.extract_lane(places, 2), i32x4.extract_lane(ranks, 2) & (MOST_POINTS - 1));
    set(SORTED, i32x4.extract_lane(places, 3), i32x4.extract_lane(ranks, 3) & (MOST_POINTS - 1));
  }
}

/** An insertion sort by the whole of x, which seldom moves anything. It drops repeated points, and gives how many are left. */
function settleOrder(list: usize, kept: i32): i32 {
  const gap = 2 * chart.error;
  let count = 1;
  for (let i = 1; i < kept; i++) {
    const point = get(SORTED, i);
    let place = count;
    while (place > 0 && xOf(get(SORTED, place - 1)) - xOf(point) > gap) place--;
    if (place > 0 && xOf(point) - xOf(get(SORTED, place - 1)) <= gap) {
      const other = v128.load(list + ((<usize>get(SORTED, place - 1)) << 4));
      if (i64x2.all_true(f64x2.eq(other, v128.load(list + ((<usize>point) << 4))))) continue;
      return IN_DOUBT;
    }
    for (let later = count++; later > place; later--) set(SORTED, later, get(SORTED, later - 1));
    set(SORTED, place, point);
  }
  return count;
}

/** Lays the sorted points round the hull, from the first and back to it. Gives the place of the last, or `IN_DOUBT`. */
function layPath(count: i32, doubt: f64): i32 {
  const first = get(SORTED, 0);
  const last = get(SORTED, count - 1);
  let below = 1;
  let above = count - 1;
  let isSure = true;
  for (let i = 1; i < count - 1; i++) {
    const point = get(SORTED, i);
    const side = inline.always(turn(first, last, point));
    isSure = <bool>(i32(isSure) & i32(abs(side) > doubt));
    // It is written to both ends, and stays at the one that moves on.
    set(PATH, below, point);
    set(PATH, above, point);
    below += i32(side < 0);
    above -= i32(side >= 0);
  }
  set(PATH, 0, first);
  set(PATH, below, last);
  set(PATH, count, first);
  return isSure ? below : IN_DOUBT;
}

function followPath(count: i32, lowerEnd: i32, doubt: f64): i32 {
  let top = 0;
  let floor = 0;
  set(RING, 0, get(PATH, 0));
  for (let i = 1; i <= count; i++) {
    const point = get(PATH, i);
    for (; top > floor; top--) {
      const side = inline.always(turn(get(RING, top - 1), get(RING, top), point));
      if (side > doubt) break;
      if (side >= -doubt) return IN_DOUBT;
    }
    set(RING, ++top, point);
    if (i === lowerEnd) floor = top;
  }
  return top;
}
