// Puts a list of points on a chart on which a hull's edges are straight: the plane itself, or the gnomonic projection.
//
// The chart is sheared, which changes no turn. Points on one line of a grid then have different x, as the scan needs.

import { cosineOfLatitude, RADIANS, sineOfLatitude } from '../../geometry/globe/angles';

/** So many points are charted at once. Their indices fit a byte. */
export const MOST_POINTS: i32 = 256;

/** Each point's image, in doubles. Both have room for a few more, since points are taken four at a time. */
export const XS: usize = memory.data(8 * (MOST_POINTS + 4), 16);
export const YS: usize = memory.data(8 * (MOST_POINTS + 4), 16);

/** It is near no simple fraction. */
const SHEAR: f64 = 0.0618033988749895;
/** In radians, about 760 km. Up to here the series below leave out less than 2·10⁻¹⁸. */
const WIDEST_ANGLE: f64 = 0.12;
/** Before the shear, as in geometry/globe/flatten.ts: twice what the roundings of a ray and of its image add up to, 2·10⁻¹⁵. */
const GLOBE_ERROR: f64 = 2.5e-15;
/** A difference is rounded once, and the shear rounds twice. This is eight roundings of the reach. */
const PLANE_ERROR: f64 = 8.9e-16;

@unmanaged
class Chart {
  /** No image has a larger coordinate. */
  reach: f64;
  /** No coordinate is farther than this from that of the exact image. */
  error: f64;
}

export const chart: Chart = changetype<Chart>(memory.data(16, 8));

/** Charts points about the first. Gives false if they are too far apart for the series, or too near to be told apart. */
export function draw(list: usize, count: i32, geo: bool): bool {
  if (geo) {
    if (!drawGlobe(list, count)) return false;
    chart.error = GLOBE_ERROR;
  } else {
    drawPlane(list, count);
    chart.error = PLANE_ERROR * chart.reach;
  }
  // The places after the last point get the image of the first.
  for (let i = 0; i < 4; i += 2) {
    v128.store(XS + 8 * <usize>(count + i), f64x2.splat(0));
    v128.store(YS + 8 * <usize>(count + i), f64x2.splat(0));
  }
  return chart.reach > 100 * chart.error && chart.reach > 1e-100;
}

function drawPlane(list: usize, count: i32): void {
  const origin = v128.load(list);
  let reach = f64x2.splat(0);
  for (let i = 0; i < count; i += 2) {
    const a = f64x2.sub(inline.always(pointAt(list, i, count)), origin);
    const b = f64x2.sub(inline.always(pointAt(list, i + 1, count)), origin);
    reach = inline.always(place(i, f64x2.shuffle(a, b, 0, 2), f64x2.shuffle(a, b, 1, 3), reach));
  }
  chart.reach = inline.always(largest(reach));
}

/** The formulas are those of `flattenNearby` in geometry/globe/flatten.ts, for two points at a time. */
function drawGlobe(list: usize, count: i32): bool {
  const origin = v128.load(list);
  const firstSin = f64x2.splat(sineOfLatitude(load<f64>(list, 8)));
  const firstCos = f64x2.splat(cosineOfLatitude(load<f64>(list, 8)));
  const one = inline.always(constant(ONE));
  let reach = f64x2.splat(0);
  let widest = f64x2.splat(0);
  for (let i = 0; i < count; i += 2) {
    const a = f64x2.mul(f64x2.sub(inline.always(pointAt(list, i, count)), origin), inline.always(constant(DEGREE)));
    const b = f64x2.mul(f64x2.sub(inline.always(pointAt(list, i + 1, count)), origin), inline.always(constant(DEGREE)));
    widest = f64x2.pmax(widest, f64x2.pmax(f64x2.abs(a), f64x2.abs(b)));
    const east = f64x2.shuffle(a, b, 0, 2);
    const north = f64x2.shuffle(a, b, 1, 3);

    const northSin = inline.always(sines(north));
    const northCos = f64x2.sub(one, inline.always(versines(north)));
    const parallel = f64x2.sub(f64x2.mul(firstCos, northCos), f64x2.mul(firstSin, northSin));
    const bend = f64x2.mul(parallel, inline.always(versines(east)));
    const scale = f64x2.div(one, f64x2.sub(northCos, f64x2.mul(firstCos, bend)));
    const x = f64x2.mul(f64x2.mul(parallel, inline.always(sines(east))), scale);
    const y = f64x2.mul(f64x2.add(northSin, f64x2.mul(firstSin, bend)), scale);
    reach = inline.always(place(i, x, y, reach));
  }
  chart.reach = inline.always(largest(reach));
  return inline.always(largest(widest)) <= WIDEST_ANGLE;
}

/** Past the end of the list, it is the first point. */
function pointAt(list: usize, index: i32, count: i32): v128 {
  return v128.load(list + ((<usize>select(index, 0, index < count)) << 4));
}

/** Shears and stores two images, and gives the reach with them. */
function place(index: i32, x: v128, y: v128, reach: v128): v128 {
  const sheared = f64x2.add(x, f64x2.mul(y, inline.always(constant(SHEARING))));
  v128.store(XS + ((<usize>index) << 3), sheared);
  v128.store(YS + ((<usize>index) << 3), y);
  return f64x2.pmax(reach, f64x2.pmax(f64x2.abs(sheared), f64x2.abs(y)));
}

function largest(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmax(pair, f64x2.shuffle(pair, pair, 1, 0)), 0);
}

/** Each constant stands in both lanes. V8 loads a vector in one instruction, and builds one in four. */
const CONSTANTS: usize = memory.data(16 * 12, 16);
const ONE: usize = 0;
const DEGREE: usize = 1;
const SHEARING: usize = 2;
/** From here on they are 1 ÷ 2!, 1 ÷ 3!, … 1 ÷ 10!. */
const FACTORIALS: usize = 1;

function constant(place: usize): v128 {
  return v128.load(CONSTANTS + (place << 4));
}

function setConstants(): void {
  v128.store(CONSTANTS + (ONE << 4), f64x2.splat(1));
  v128.store(CONSTANTS + (DEGREE << 4), f64x2.splat(RADIANS));
  v128.store(CONSTANTS + (SHEARING << 4), f64x2.splat(SHEAR));
  let factorial: f64 = 1;
  for (let n: usize = 2; n <= 10; n++) {
    factorial *= <f64>n;
    v128.store(CONSTANTS + ((FACTORIALS + n) << 4), f64x2.splat(1 / factorial));
  }
}

setConstants();

/** One step of Horner's rule: 1 ÷ n! − square · rest. */
function term(n: usize, square: v128, rest: v128): v128 {
  return f64x2.sub(inline.always(constant(FACTORIALS + n)), f64x2.mul(square, rest));
}

function sines(angles: v128): v128 {
  const square = f64x2.mul(angles, angles);
  let sum = inline.always(term(7, square, inline.always(constant(FACTORIALS + 9))));
  sum = inline.always(term(3, square, inline.always(term(5, square, sum))));
  return f64x2.sub(angles, f64x2.mul(f64x2.mul(angles, square), sum));
}

function versines(angles: v128): v128 {
  const square = f64x2.mul(angles, angles);
  let sum = inline.always(term(8, square, inline.always(constant(FACTORIALS + 10))));
  sum = inline.always(term(4, square, inline.always(term(6, square, sum))));
  return f64x2.mul(square, inline.always(term(2, square, sum)));
}
