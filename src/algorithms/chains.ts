// The frame of the algorithms that work like Quicksort: cut the points along the line between the two extremes, then
// find a vertex of each chain and go on to either side of it. Points move within their array and are never copied out.
import { orient } from '../geometry/orientation.ts';
import { type Coordinates, concatenate, gather, type Hull, precedes, swapPoints } from '../geometry/points.ts';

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

export function hullByChains(points: Coordinates, divide: Divide): Hull {
  if (points.length === 0 || !moveExtremesToFront(points)) return points.slice(0, 2);
  const piece: Piece = { points, left: 0, right: 2, start: 4, end: points.length, split: 4 };
  separateSides(piece);
  const { split, end } = piece;
  const upper = upperChain(piece, [0, 2, 4, split], divide);

  // Half a turn makes the lower chain an upper one. Negation is exact, and `0 - x` makes no negative zero.
  negate(points, 0, 4);
  negate(points, split, end);
  const lower = upperChain(piece, [2, 0, split, end], divide);
  negate(lower, 0, lower.length);
  return concatenate(lower, upper);
}

/** The chain from its right end to just before its left. Depth depends on the input, so the stack is explicit. */
function upperChain(piece: Piece, stack: number[], divide: Divide): Coordinates {
  const vertices: number[] = [];
  for (let top = 4; top > 0; ) {
    top -= 4;
    const left = stack[top];
    const right = stack[top + 1];
    const start = stack[top + 2];
    const end = stack[top + 3];
    if (end - start <= 2) {
      vertices.push(right);
      if (end > start) vertices.push(start);
      continue;
    }
    piece.left = left;
    piece.right = right;
    piece.start = start;
    piece.end = end;
    const vertex = divide(piece);
    top = push(stack, top, left, vertex, start, piece.split);
    top = push(stack, top, vertex, right, piece.split, piece.end);
  }
  return gather(piece.points, vertices);
}

function push(stack: number[], top: number, left: number, right: number, start: number, end: number): number {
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
    if (side > 0) keepLeft(piece, x, y);
    else if (side < 0) keepRight(piece, x, y);
  }
}

/** Adds a point to the left part, whose neighbour makes room. The place at `end` must be free. */
export function keepLeft(piece: Piece, x: number, y: number): void {
  const { points, split, end } = piece;
  points[end] = points[split];
  points[end + 1] = points[split + 1];
  points[split] = x;
  points[split + 1] = y;
  piece.split = split + 2;
  piece.end = end + 2;
}

/** Adds a point to the right part. The place at `end` must be free. */
export function keepRight(piece: Piece, x: number, y: number): void {
  const { points, end } = piece;
  points[end] = x;
  points[end + 1] = y;
  piece.end = end + 2;
}

function negate(points: Coordinates, start: number, end: number): void {
  for (let i = start; i < end; i++) points[i] = 0 - points[i];
}
