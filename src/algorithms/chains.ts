// The frame of the algorithms that work like Quicksort: cut the points along the line between the two extremes, then
// find a vertex of each chain and go on to either side of it. Points move within their array and are never copied out.

import { orient } from '../geometry/plane/orientation.ts';
import { type Coordinates, type Hull, precedes, swapPoints } from '../geometry/points.ts';
import { Scratch } from '../geometry/scratch.ts';

/** A piece of an upper chain that is yet to be found. All numbers are offsets into `points`. */
export interface Piece {
  readonly points: Coordinates;
  /** The vertices at its ends, p_l and p_r. */
  left: number;
  right: number;
  /** The points strictly above the line between those lie from `start` up to `end`. */
  start: number;
  end: number;
  /** After a division, the points for the left part lie from `start` up to here, and those for the right follow. */
  split: number;
}

/**
 * Divides a piece of two or more points. It moves `end` down to where the right part's points stop, and returns the
 * offset of the vertex between the parts, which must lie outside both.
 */
export type Divide = (piece: Piece) => number;

/** A hull of up to so many numbers may be lent, and so be valid only until the next is made. */
export const LONGEST_LENT = 4096;

const scratch: Scratch = new Scratch(LONGEST_LENT);

/** The pieces that are yet to do. It is explicit because its depth depends on the input. */
const stack: number[] = [];

export function hullByChains(points: Coordinates, divide: Divide): Hull {
  if (points.length === 0 || !moveExtremesToFront(points)) return points.slice(0, 2);
  const piece: Piece = { points, left: 0, right: 2, start: 4, end: points.length, split: 4 };
  separateSides(piece);
  const { split, end } = piece;
  const ring = end <= LONGEST_LENT ? scratch.all : new Float64Array(end);

  // Half a turn makes the lower chain an upper one. Negation is exact, and `0 - x` makes no negative zero.
  negate(points, 0, 4);
  negate(points, split, end);
  push(0, 2, 0, split, end);
  const lowerEnd = upperChain(piece, divide, ring, 0);
  negate(ring, 0, lowerEnd);
  negate(points, 0, 4);
  push(0, 0, 2, 4, split);
  const length = upperChain(piece, divide, ring, lowerEnd);
  if (ring === scratch.all) return scratch.first(length);
  return 2 * length < end ? ring.slice(0, length) : ring.subarray(0, length);
}

/** Writes the chain of the piece on the stack to `ring`, from its right end to just before its left. Gives the offset after it. */
function upperChain(piece: Piece, divide: Divide, ring: Coordinates, from: number): number {
  const { points } = piece;
  let written = from;
  for (let top = 4; top > 0; ) {
    top -= 4;
    const left = stack[top];
    const right = stack[top + 1];
    const start = stack[top + 2];
    const end = stack[top + 3];
    if (end - start > 2) {
      piece.left = left;
      piece.right = right;
      piece.start = start;
      piece.end = end;
      const vertex = divide(piece);
      top = push(top, left, vertex, start, piece.split);
      top = push(top, vertex, right, piece.split, piece.end);
      continue;
    }
    ring[written++] = points[right];
    ring[written++] = points[right + 1];
    if (end === start) continue;
    ring[written++] = points[start];
    ring[written++] = points[start + 1];
  }
  return written;
}

/** Moves a point to just past the end of its piece, and gives its new offset. */
export function takeOut(piece: Piece, at: number): number {
  piece.end -= 2;
  swapPoints(piece.points, at, piece.end);
  return piece.end;
}

function push(top: number, left: number, right: number, start: number, end: number): number {
  stack[top] = left;
  stack[top + 1] = right;
  stack[top + 2] = start;
  stack[top + 3] = end;
  return top + 4;
}

/** Puts the least point first and the greatest second. Returns false if they are the same point. */
function moveExtremesToFront(points: Coordinates): boolean {
  let least = 0;
  let greatest = 0;
  for (let i = 2; i < points.length; i += 2) {
    if (precedes(points[i], points[i + 1], points[least], points[least + 1])) least = i;
    else if (precedes(points[greatest], points[greatest + 1], points[i], points[i + 1])) greatest = i;
  }
  if (least === greatest) return false;
  swapPoints(points, 0, least);
  swapPoints(points, 2, greatest === 0 ? least : greatest);
  return true;
}

/** Leaves the points above the line before `split` and those below it after, and drops those on it. */
function separateSides(piece: Piece): void {
  const { points } = piece;
  const lx = points[0];
  const ly = points[1];
  const rx = points[2];
  const ry = points[3];
  piece.end = piece.split;
  for (let i = piece.start; i < points.length; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    const side = orient(lx, ly, rx, ry, x, y);
    if (side === 0) continue;
    piece.split = keep(points, piece.split, piece.end, x, y, +(side > 0));
    piece.end += 2;
  }
}

/**
 * Adds a point to the part before `split` if `left` is 1, and to the part from there to `end` if it is 0. The place
 * at `end` must be free, and is taken. Gives the new `split`.
 */
export function keep(points: Coordinates, split: number, end: number, x: number, y: number, left: number): number {
  // For a point of the left part, the first of the right part makes room.
  const at = (end + ((split - end) & -left)) | 0;
  points[end] = points[at];
  points[end + 1] = points[at + 1];
  points[at] = x;
  points[at + 1] = y;
  return (split + 2 * left) | 0;
}

function negate(points: Coordinates, start: number, end: number): void {
  for (let i = start; i < end; i++) points[i] = 0 - points[i];
}
