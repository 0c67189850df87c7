// The hull of points that are nearly all corners. No filter drops them, and an algorithm spends its time on parting them.
// So they are first dealt into narrow upright strips. The algorithm finds the hull of each, and one pass joins those.
// The default engine has a base case: a short strip is only sorted, and that pass is its scan.

import type { Engine } from '../algorithms/engine.ts';
import { locateVertices } from '../geometry/plane/locate.ts';
import { orient } from '../geometry/plane/orientation.ts';
import type { Corners } from '../geometry/points.ts';
import { type Coordinates, type Hull, inRange, outOfRange, precedes } from '../geometry/points.ts';
import { Scratch } from '../geometry/scratch.ts';

/** With fewer points, dealing them out does not pay. */
export const FEWEST_IN_STRIPS = 2048;

const POINTS_IN_A_STRIP = 6;

/** In a strip of up to so many points, a corner is found again by looking at each. */
const SHORT_STRIP = 64;

const scratch: Scratch = new Scratch(2 * SHORT_STRIP);

/** The points in the order of their strips, and within each in the order in which they came. */
interface Strips {
  readonly points: Coordinates;
  /** For each, its index among those that were given. */
  readonly indices: Uint32Array;
  /** The index after the last point of each strip. */
  readonly ends: Uint32Array;
  /** The least point and the greatest, as x, y, x, y. */
  readonly extremes: Coordinates;
}

/**
 * The points are left as they are.
 * @throws RangeError for the first point out of range.
 */
export function hullByStrips(given: Coordinates, engine: Engine): Corners {
  const strips = deal(given);
  const { points, indices, ends } = strips;
  const [lower, upper] = [new Chain(points, 1), new Chain(points, -1)];
  for (let strip = 0, start = 0; strip < ends.length; start = ends[strip++]) {
    const end = ends[strip];
    if (engine.hasBaseCase && end - start <= SHORT_STRIP) {
      sortStrip(strips, start, end);
      addSorted(strips, start, end, lower, upper);
    } else if (end > start) addStrip(points, start, end, engine, lower, upper);
  }
  const ring = lower.corners.subarray(0, Math.max(lower.size + upper.size - 2, 1));
  for (let i = upper.size - 2, at = lower.size; i > 0; i--) ring[at++] = upper.corners[i];
  return {
    indices: () => pick(indices, ring),
    hull: () => pickPoints(points, ring),
  };
}

function deal(given: Coordinates): Strips {
  const count = given.length >> 1;
  const ends = new Uint32Array(Math.ceil(count / POINTS_IN_A_STRIP) + 1);
  const extremes = extremesOf(given);
  const [least, , greatest] = extremes;
  // Rounding keeps the order, so every point of a strip precedes those of the next.
  const scale = Math.min((ends.length - 2) / (greatest - least), Number.MAX_VALUE);
  countStrips(given, least, scale, ends);
  const strips = { points: new Float64Array(given.length), indices: new Uint32Array(count), ends, extremes };
  fillStrips(given, least, scale, strips);
  return strips;
}

function extremesOf(points: Coordinates): Coordinates {
  let [leastX, leastY] = points;
  let [greatestX, greatestY] = points;
  for (let i = 0; i < points.length; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    if (!inRange(x, y)) throw outOfRange(i / 2, x, y);
    if (x <= leastX && precedes(x, y, leastX, leastY)) {
      leastX = x;
      leastY = y;
    } else if (x >= greatestX && precedes(greatestX, greatestY, x, y)) {
      greatestX = x;
      greatestY = y;
    }
  }
  return Float64Array.of(leastX, leastY, greatestX, greatestY);
}

/** Leaves in `starts` where each strip starts. */
function countStrips(points: Coordinates, least: number, scale: number, starts: Uint32Array): void {
  for (let i = 0; i < points.length; i += 2) starts[(((points[i] - least) * scale) | 0) + 1]++;
  for (let strip = 1; strip < starts.length; strip++) starts[strip] += starts[strip - 1];
}

function fillStrips(given: Coordinates, least: number, scale: number, { points, indices, ends }: Strips): void {
  for (let i = 0; i < indices.length; i++) {
    const at = ends[((given[2 * i] - least) * scale) | 0]++;
    // Adding 0 turns −0 into 0.
    points[2 * at] = given[2 * i] + 0;
    points[2 * at + 1] = given[2 * i + 1] + 0;
    indices[at] = i;
  }
}

/** An insertion sort, which leaves equal points in the order in which they came. */
function sortStrip({ points, indices }: Strips, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const x = points[2 * next];
    const y = points[2 * next + 1];
    const index = indices[next];
    let at = next;
    for (; at > start && precedes(x, y, points[2 * at - 2], points[2 * at - 1]); at--) {
      points[2 * at] = points[2 * at - 2];
      points[2 * at + 1] = points[2 * at - 1];
      indices[at] = indices[at - 1];
    }
    points[2 * at] = x;
    points[2 * at + 1] = y;
    indices[at] = index;
  }
}

/** Gives each point, but for a repeat, to the chain on its side of the line between the extremes. */
function addSorted({ points, extremes }: Strips, start: number, end: number, lower: Chain, upper: Chain): void {
  for (let at = start; at < end; at++) {
    if (at > start && !isBefore(points, at - 1, at)) continue;
    const side = orient(extremes[0], extremes[1], extremes[2], extremes[3], points[2 * at], points[2 * at + 1]);
    if (side <= 0) lower.add(at);
    if (side >= 0) upper.add(at);
  }
}

/** The places of a short strip's corners among the dealt points. */
const found: Uint32Array = new Uint32Array(SHORT_STRIP);

function addStrip(points: Coordinates, start: number, end: number, engine: Engine, lower: Chain, upper: Chain): void {
  const corners = end - start <= SHORT_STRIP ? found : cornersOfLong(points, start, end, engine);
  const count = corners === found ? findCornersOfShort(points, start, end, engine) : corners.length;
  // A hull starts at its least point, and its lower chain ends at its greatest.
  let last = 0;
  lower.add(corners[0]);
  while (last + 1 < count && isBefore(points, corners[last], corners[last + 1])) lower.add(corners[++last]);
  upper.add(corners[0]);
  for (let i = count - 1; i >= Math.max(last, 1); i--) upper.add(corners[i]);
}

/** Gives their number. */
function findCornersOfShort(points: Coordinates, start: number, end: number, engine: Engine): number {
  const copy = scratch.first(2 * (end - start));
  for (let i = 0; i < copy.length; i++) copy[i] = points[2 * start + i];
  const hull = engine(copy, true);
  for (let i = 0; i < hull.length; i += 2) {
    let at = start;
    while (points[2 * at] !== hull[i] || points[2 * at + 1] !== hull[i + 1]) at++;
    found[i >> 1] = at;
  }
  return hull.length >> 1;
}

function cornersOfLong(points: Coordinates, start: number, end: number, engine: Engine): Uint32Array {
  const offsets = new Uint32Array(end - start).map((_, i) => 2 * (start + i));
  return locateVertices(engine(points.slice(2 * start, 2 * end), true), points, offsets);
}

function isBefore(points: Coordinates, a: number, b: number): boolean {
  return precedes(points[2 * a], points[2 * a + 1], points[2 * b], points[2 * b + 1]);
}

/** A chain from left to right that turns one way: left if its `sense` is 1, and right if it is −1. */
class Chain {
  readonly corners: Uint32Array;
  size = 0;
  private readonly points: Coordinates;
  private readonly sense: number;

  constructor(points: Coordinates, sense: number) {
    this.corners = new Uint32Array(points.length >> 1);
    this.points = points;
    this.sense = sense;
  }

  add(corner: number): void {
    const { points, corners, sense } = this;
    const x = points[2 * corner];
    const y = points[2 * corner + 1];
    let size = this.size;
    for (; size >= 2; size--) {
      const a = 2 * corners[size - 2];
      const b = 2 * corners[size - 1];
      if (sense * orient(points[a], points[a + 1], points[b], points[b + 1], x, y) > 0) break;
    }
    corners[size] = corner;
    this.size = size + 1;
  }
}

function pick(values: Uint32Array, places: Uint32Array): Uint32Array {
  const picked = new Uint32Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

function pickPoints(points: Coordinates, places: Uint32Array): Hull {
  const picked = new Float64Array(2 * places.length);
  for (let i = 0; i < places.length; i++) {
    picked[2 * i] = points[2 * places[i]];
    picked[2 * i + 1] = points[2 * places[i] + 1];
  }
  return picked;
}
