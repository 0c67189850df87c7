// The throw-away filter of Devroye and Toussaint, on the chart, in floats, four points at a time.
//
// A point that is strictly left of every edge of a closed polygon is strictly inside the hull of the polygon's vertices,
// whichever points those are. So the extremes need only be found roughly, and only the test must be sure.

import { chart, MOST_POINTS, XS, YS } from './chart';

/** The indices of the points that may be corners. */
export const KEPT: usize = memory.data(4 * (MOST_POINTS + 4), 16);

/** The images as floats, scaled to ±1. */
const FLOAT_XS: usize = memory.data(4 * (MOST_POINTS + 4), 16);
const FLOAT_YS: usize = memory.data(4 * (MOST_POINTS + 4), 16);
/** The indices of the extremes in eight directions, counter-clockwise, and the first again. */
const EXTREMES: usize = memory.data(4 * 9, 16);
/** For each edge, three vectors: its dx, its dy, and what dx · y − dy · x must exceed. */
const EDGES: usize = memory.data(48 * 8, 16);

/**
 * With u = 2⁻²⁴, a scaled coordinate is off by at most d = u + error ÷ reach. A turn has four differences of at most 2, each
 * off by 2d, which makes 16d. Its own roundings add 28u: 8u through dx and dy, 8u in four products, and 12u in three sums.
 */
const FLOAT_MARGIN: f32 = 64.0 / 16777216.0;
const ERROR_MARGIN: f64 = 17;

/** Of fewer points, it would drop too few to pay. */
const FEWEST_FILTERED: i32 = 10;

/** Lists the charted points that may be corners in `KEPT`, in their order, and gives their number. */
export function throwAway(count: i32): i32 {
  if (count < FEWEST_FILTERED) {
    for (let i = 0; i < count; i++) store<i32>(KEPT + ((<usize>i) << 2), i);
    return count;
  }
  findExtremes(count);
  makeEdges();
  let kept = 0;
  for (let i = 0; i < count; i += 4) {
    const x = v128.load(FLOAT_XS + ((<usize>i) << 2));
    const y = v128.load(FLOAT_YS + ((<usize>i) << 2));
    const inside = v128.and(inline.always(leftOfFour(0, x, y)), inline.always(leftOfFour(4, x, y)));
    const outside = ~i32x4.bitmask(inside) & ((1 << min(count - i, 4)) - 1);
    // Each index is written, and stays only if the count moves on. A branch here would be a guess.
    for (let lane = 0; lane < 4; lane++) {
      store<i32>(KEPT + ((<usize>kept) << 2), i + lane);
      kept += (outside >> lane) & 1;
    }
  }
  return kept;
}

function findExtremes(count: i32): void {
  const scale = f64x2.splat(1 / chart.reach);
  let indices = i32x4(0, 1, 2, 3);
  // The first point lies at the origin.
  let east = inline.always(tagged(f32x4.splat(0), i32x4.splat(0)));
  let west = east;
  let north = east;
  let south = east;
  let northEast = east;
  let southWest = east;
  let northWest = east;
  let southEast = east;
  for (let i = 0; i < count; i += 4) {
    const x = inline.always(toFloats(XS + ((<usize>i) << 3), scale));
    const y = inline.always(toFloats(YS + ((<usize>i) << 3), scale));
    v128.store(FLOAT_XS + ((<usize>i) << 2), x);
    v128.store(FLOAT_YS + ((<usize>i) << 2), y);
    const across = inline.always(tagged(x, indices));
    const up = inline.always(tagged(y, indices));
    const rising = inline.always(tagged(f32x4.add(x, y), indices));
    const falling = inline.always(tagged(f32x4.sub(y, x), indices));
    east = i32x4.max_s(east, across);
    west = i32x4.min_s(west, across);
    north = i32x4.max_s(north, up);
    south = i32x4.min_s(south, up);
    northEast = i32x4.max_s(northEast, rising);
    southWest = i32x4.min_s(southWest, rising);
    northWest = i32x4.max_s(northWest, falling);
    southEast = i32x4.min_s(southEast, falling);
    indices = i32x4.add(indices, i32x4.splat(4));
  }
  store<i32>(EXTREMES, inline.always(indexOfMost(east)));
  store<i32>(EXTREMES, inline.always(indexOfMost(northEast)), 4);
  store<i32>(EXTREMES, inline.always(indexOfMost(north)), 8);
  store<i32>(EXTREMES, inline.always(indexOfMost(northWest)), 12);
  store<i32>(EXTREMES, inline.always(indexOfLeast(west)), 16);
  store<i32>(EXTREMES, inline.always(indexOfLeast(southWest)), 20);
  store<i32>(EXTREMES, inline.always(indexOfLeast(south)), 24);
  store<i32>(EXTREMES, inline.always(indexOfLeast(southEast)), 28);
  store<i32>(EXTREMES, load<i32>(EXTREMES), 32);
}

function toFloats(at: usize, scale: v128): v128 {
  const low = f32x4.demote_f64x2_zero(f64x2.mul(v128.load(at), scale));
  const high = f32x4.demote_f64x2_zero(f64x2.mul(v128.load(at, 16), scale));
  return f64x2.shuffle(low, high, 0, 2);
}

/** Positive floats are in the order of their bits. The lowest byte of each gives way to the index of its point. */
function tagged(values: v128, indices: v128): v128 {
  return v128.or(i32x4.shl(i32x4.shr_u(f32x4.add(values, f32x4.splat(6)), 8), 8), indices);
}

function indexOfMost(tags: v128): i32 {
  const pairs = i32x4.max_s(tags, i32x4.shuffle(tags, tags, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.max_s(pairs, i32x4.shuffle(pairs, pairs, 1, 0, 3, 2)), 0) & 255;
}

function indexOfLeast(tags: v128): i32 {
  const pairs = i32x4.min_s(tags, i32x4.shuffle(tags, tags, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_s(pairs, i32x4.shuffle(pairs, pairs, 1, 0, 3, 2)), 0) & 255;
}

/** Every point passes an edge of no length. Not all edges are such, since one point is at the origin and another at the reach. */
function makeEdges(): void {
  const margin = FLOAT_MARGIN + <f32>((ERROR_MARGIN * chart.error) / chart.reach);
  for (let edge: usize = 0; edge < 8; edge++) {
    const from = (<usize>load<i32>(EXTREMES + (edge << 2))) << 2;
    const to = (<usize>load<i32>(EXTREMES + (edge << 2), 4)) << 2;
    const x = load<f32>(FLOAT_XS + from);
    const y = load<f32>(FLOAT_YS + from);
    const dx = load<f32>(FLOAT_XS + to) - x;
    const dy = load<f32>(FLOAT_YS + to) - y;
    const hasLength = <f32>i32(abs(dx) + abs(dy) > 0);
    const at = EDGES + 48 * edge;
    v128.store(at, f32x4.splat(dx));
    v128.store(at, f32x4.splat(dy), 16);
    v128.store(at, f32x4.splat(dx * y - dy * x + (2 * hasLength - 1) * margin), 32);
  }
}

function leftOf(edge: usize, x: v128, y: v128): v128 {
  const at = EDGES + 48 * edge;
  return f32x4.gt(f32x4.sub(f32x4.mul(v128.load(at), y), f32x4.mul(v128.load(at, 16), x)), v128.load(at, 32));
}

function leftOfFour(first: usize, x: v128, y: v128): v128 {
  const two = v128.and(inline.always(leftOf(first, x, y)), inline.always(leftOf(first + 1, x, y)));
  return v128.and(two, v128.and(inline.always(leftOf(first + 2, x, y)), inline.always(leftOf(first + 3, x, y))));
}
