// A filter for the totals of keys, whose points come a few at a time. Each key has a point of its own far out on each diagonal.
// A new point that has one of those in each of its four quadrants lies within their hull, and is only counted.
//
// In the plane that is exact: floats are rounded in order, so one that is greater stands for a greater double.
//
// On the globe, take the gnomonic chart about the new point. Its meridian is the y-axis, and another point that is λ east and
// φ north of it has a y of the sign of sin φ + b (1 − cos λ), for some b from −1 to 1. That is the sign of φ if |φ| > 0.79 λ² in
// radians, or 0.0138 λ² in degrees. As floats, φ is off by less than 10⁻⁵ degrees, and λ by less than twice that.

import { work } from './hull';
import { countOf, KEY_BITS, keyOf, ROW_BYTES, rowAt } from './rows';

const BEND: f32 = 0.02;
const ROUNDING: f32 = 2e-5;
/** In degrees. A point that is nearer than this lies on the chart. */
const FARTHEST: f32 = 45;

@unmanaged
class Quadrants {
  /** The points to the north-east, north-west, south-west and south-east, each mirrored to the north-east. */
  xs: v128;
  ys: v128;
  /** How many of the key's points no row stands for. */
  uncounted: u64;
  /** 1 while it has a row to which those can be added. Until then, no point is left out. */
  hasRow: usize;
}

const QUADRANTS_BYTES: usize = 48;

let first: usize = 0;
let keys: u32 = 0;

/** Keys below `count` have their quadrants from this address on. Those bytes must be zeros. */
export function useQuadrants(address: usize, count: u32): void {
  first = address;
  keys = count;
}

function quadrantsOf(key: u32): Quadrants {
  return changetype<Quadrants>(first + <usize>key * QUADRANTS_BYTES);
}

/** Leaves out the rows that are within their keys' quadrants, and puts the others in a window. Gives how many those are. */
export function siftRows(rows: usize, count: usize, window: f64): usize {
  // Points are stored with these bits flipped, so that zeros stand for none.
  const none = f32x4.splat(f32.NEGATIVE_INFINITY);
  const bend = f32x4.splat(work.geo ? BEND : 0);
  const rounding = f32x4.splat(work.geo ? ROUNDING : 0);
  const farthest = f32x4.splat(work.geo ? FARTHEST : f32.POSITIVE_INFINITY);
  const mirrorsOfX = f32x4(1, -1, -1, 1);
  const mirrorsOfY = f32x4(1, 1, -1, -1);
  let to = rows;
  for (let row = rows; row < rows + count * ROW_BYTES; row += ROW_BYTES) {
    const key = keyOf(row);
    const points = countOf(row);
    const point = v128.load(row);
    v128.store(to, point);
    rowAt(to).window = window;
    if (key >= keys) {
      rowAt(to).keyAndCount = <u64>key | (points << KEY_BITS);
      to += ROW_BYTES;
      continue;
    }
    const own = quadrantsOf(key);
    const floats = f32x4.demote_f64x2_zero(point);
    const x = f32x4.mul(f32x4.shuffle(floats, floats, 0, 0, 0, 0), mirrorsOfX);
    const y = f32x4.mul(f32x4.shuffle(floats, floats, 1, 1, 1, 1), mirrorsOfY);
    const east = f32x4.sub(v128.xor(own.xs, none), x);
    const north = f32x4.sub(v128.xor(own.ys, none), y);
    const lead = f32x4.add(east, north);
    const isNorth = f32x4.gt(north, f32x4.add(f32x4.mul(f32x4.mul(east, east), bend), rounding));
    const isEast = f32x4.gt(east, f32x4.splat(0));
    const isInside = <usize>i32x4.all_true(v128.and(v128.and(isEast, isNorth), f32x4.lt(lead, farthest)));
    const kept = (isInside & own.hasRow) ^ 1;
    own.hasRow = 1;

    const isFarther = f32x4.lt(lead, f32x4.splat(0));
    own.xs = v128.bitselect(v128.xor(x, none), own.xs, isFarther);
    own.ys = v128.bitselect(v128.xor(y, none), own.ys, isFarther);
    own.uncounted += points - <u64>kept;
    // Each row is written, and stays only if the place moves on. A branch here would be a guess.
    rowAt(to).keyAndCount = <u64>key | (1 << KEY_BITS);
    to += kept * ROW_BYTES;
  }
  return (to - rows) / ROW_BYTES;
}

/** Has the rows that have passed stand for the points that were left out too. */
export function countSifted(rows: usize, count: usize): void {
  for (let row = rows; row < rows + count * ROW_BYTES; row += ROW_BYTES) {
    if (countOf(row) === 0 || keyOf(row) >= keys) continue;
    const own = quadrantsOf(keyOf(row));
    rowAt(row).keyAndCount += own.uncounted << KEY_BITS;
    own.uncounted = 0;
    own.hasRow = 0;
  }
}
