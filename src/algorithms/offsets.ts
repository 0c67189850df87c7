// What the algorithms share that name points by their offsets, and leave them where they are.

import type { Random } from '../base/random.ts';
import { cross, orient } from '../geometry/plane/orientation.ts';
import { type Coordinates, offsetsOf } from '../geometry/points.ts';
import { select } from './select.ts';

/** Positive for a left turn. */
export function turnAt(points: Coordinates, a: number, b: number, c: number): number {
  return orient(points[a], points[a + 1], points[b], points[b + 1], points[c], points[c + 1]);
}

/** Negative if a comes first, by x and then y, and 0 for equal points. */
export function order(points: Coordinates, a: number, b: number): number {
  return points[a] - points[b] || points[a + 1] - points[b + 1];
}

export function leastOf(points: Coordinates): number {
  return offsetsOf(points).reduce((least, at) => (order(points, at, least) < 0 ? at : least), 0);
}

/** The distinct points, in order. */
export function sortedOffsets(points: Coordinates): number[] {
  const sorted = Array.from(offsetsOf(points)).sort((a, b) => order(points, a, b));
  return sorted.filter((at, i) => i === 0 || order(points, sorted[i - 1], at) !== 0);
}

/** Graham's scan: passes along points, and drops each one at which the way does not turn left. */
export function leftTurns(points: Coordinates, offsets: Iterable<number>): number[] {
  const stack: number[] = [];
  for (const at of offsets) {
    while (stack.length >= 2 && turnAt(points, stack[stack.length - 2], stack[stack.length - 1], at) <= 0) stack.pop();
    stack.push(at);
  }
  return stack;
}

/** Two points, the lesser first. They stand for the slope of their line, which is compared without dividing. */
export type Slope = Coordinates;

/** Positive if d is farther above a line of this slope than c is. */
export function rise(slope: Slope, points: Coordinates, c: number, d: number): number {
  return cross(slope[0], slope[1], slope[2], slope[3], points[c], points[c + 1], points[d], points[d + 1]);
}

/** Of slopes that are laid out one after another, the one of a rank from 0. */
export function slopeOfRank(slopes: Coordinates, rank: number, random: Random): Slope {
  const steeper = (a: number, b: number): number =>
    cross(
      slopes[b],
      slopes[b + 1],
      slopes[b + 2],
      slopes[b + 3],
      slopes[a],
      slopes[a + 1],
      slopes[a + 2],
      slopes[a + 3],
    );
  const found = select(offsetsOf(slopes, 4), rank, steeper, random);
  return slopes.slice(found, found + 4);
}
