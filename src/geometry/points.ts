import { quote } from '../base/errors.ts';

/** A corner, as it is given out. */
export type Point = [x: number, y: number];

/** A point as callers may write it. A third number is ignored. */
export type PointLike = readonly number[] | { readonly x: number; readonly y: number };

/** Points as x₀, y₀, x₁, y₁, … The *offset* of a point is the index of its x. */
export type Coordinates = Float64Array;

/**
 * The corners of a convex polygon, counter-clockwise from the least in x (then y), with no repeated or collinear
 * point, and not closed. It may have 0, 1 or 2 vertices. A hull is never changed once made, so it can be shared.
 */
export type Hull = Coordinates;

export const EMPTY: Hull = new Float64Array(0);

/** The largest size of a coordinate. Products of differences of such numbers are still finite. */
export const LIMIT = 1e150;

export function inRange(x: number, y: number): boolean {
  return Math.abs(x) <= LIMIT && Math.abs(y) <= LIMIT;
}

export function outOfRange(index: number, x: unknown, y: unknown): RangeError {
  return new RangeError(`point ${index} is (${quote(x)}, ${quote(y)}); expected two numbers within ±${LIMIT}`);
}

/** The order of points: by x, then y. It stands in for the papers' assumption that no two points share an x. */
export function precedes(ax: number, ay: number, bx: number, by: number): boolean {
  return ax < bx || (ax === bx && ay < by);
}

/** {@link precedes} as 1 or 0. Arithmetic on this takes the place of branches that no processor can predict. */
export function precedence(ax: number, ay: number, bx: number, by: number): number {
  return ax === bx ? +(ay < by) : +(ax < bx);
}

export function swapPoints(points: Coordinates, a: number, b: number): void {
  const x = points[a];
  const y = points[a + 1];
  points[a] = points[b];
  points[a + 1] = points[b + 1];
  points[b] = x;
  points[b + 1] = y;
}

/** The points at the given offsets, in that order, with any −0 made 0. */
export function gather(points: Coordinates, offsets: ArrayLike<number>): Coordinates {
  const chosen = new Float64Array(2 * offsets.length);
  for (let i = 0; i < offsets.length; i++) {
    chosen[2 * i] = points[offsets[i]] + 0;
    chosen[2 * i + 1] = points[offsets[i] + 1] + 0;
  }
  return chosen;
}

export function joined(parts: readonly Coordinates[]): Coordinates {
  const all = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

export function samePoints(a: Coordinates, b: Coordinates): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Turns a ring so that it starts at its least point, as a hull does. */
export function startAtLeast(ring: Coordinates): Coordinates {
  let least = 0;
  for (let i = 2; i < ring.length; i += 2) if (precedes(ring[i], ring[i + 1], ring[least], ring[least + 1])) least = i;
  return least === 0 ? ring : joined([ring.subarray(least), ring.subarray(0, least)]);
}

/** `Array.from` would make an empty list of any other object, such as a hull's record. */
export function asList<Item>(points: Iterable<Item>): readonly Item[] {
  if (Array.isArray(points)) return points;
  if (Symbol.iterator in Object(points) || 'length' in Object(points)) return Array.from(points);
  throw new TypeError(`expected a list of points, such as the hull of a record, not ${quote(points)}`);
}

/** Checks callers' points and lays them flat. `firstIndex` is the index by which an error names the first of them. */
export function toCoordinates(points: Iterable<PointLike>, firstIndex = 0): Coordinates {
  const all = asList(points);
  const flat = new Float64Array(2 * all.length);
  writeCoordinates(all, 0, all.length, flat, firstIndex);
  return flat;
}

/** Checks the points from index `start` up to `end`, and lays them at the start of `flat`. */
export function writeCoordinates(
  points: readonly PointLike[],
  start: number,
  end: number,
  flat: Coordinates,
  firstIndex = 0,
): void {
  for (let i = start, at = 0; i < end; i++, at += 2) {
    const point = points[i] as { x?: unknown; y?: unknown; 0?: unknown; 1?: unknown } | undefined;
    const x = point?.x ?? point?.[0];
    const y = point?.y ?? point?.[1];
    if (typeof x !== 'number' || typeof y !== 'number' || !inRange(x, y)) throw outOfRange(firstIndex + i, x, y);
    flat[at] = x;
    flat[at + 1] = y;
  }
}

export function toPoints(flat: Coordinates): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < flat.length; i += 2) points.push([flat[i], flat[i + 1]]);
  return points;
}

/** The offsets of all the items of an array that has `stride` numbers for each. */
export function offsetsOf({ length }: Float64Array, stride = 2): Uint32Array {
  const offsets = new Uint32Array(length / stride);
  for (let i = 0; i < offsets.length; i++) offsets[i] = stride * i;
  return offsets;
}

/** A hull of given points, in two forms. Each is made when it is asked for. */
export interface Corners {
  hull(): Hull;
  /** For each corner, the index of the first point that equals it. */
  indices(): Uint32Array;
}

export interface Size {
  area: number;
  perimeter: number;
}
