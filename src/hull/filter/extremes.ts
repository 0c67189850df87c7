// The throw-away step of L. Devroye and G. T. Toussaint, "A note on linear expected time algorithms for finding convex
// hulls" (1981), made online: the extremes are those of the points seen so far.

import { wholeNumber } from '../../base/options.ts';
import { ROUNDING, UNDERFLOW } from '../../geometry/plane/orientation.ts';
import type { Coordinates } from '../../geometry/points.ts';

/** How inner points are thrown away. */
export interface FilterOptions {
  /** In how many evenly spaced directions the filter keeps an extreme point, from 3 up. Default 8. */
  directions?: number;
}

/**
 * For the edge that starts at height `y` and goes by (dx, dy): a point is left of it beyond doubt if the cross product, in
 * floats, is above this. The point and the edge lie in a box of this width and height.
 */
export type Clearance = (y: number, dx: number, dy: number, width: number, height: number) => number;

export const flatClearance: Clearance = (_y, dx, dy, width, height) =>
  ROUNDING * (Math.abs(dx) * height + Math.abs(dy) * width) + UNDERFLOW;

/** Unit vectors in counter-clockwise order, as coordinates. */
export function compass({ directions = 8 }: FilterOptions): Coordinates {
  const vectors = new Float64Array(2 * wholeNumber('directions', directions, 3, 65536));
  for (let i = 0; i < directions; i++) {
    vectors[2 * i] = Math.cos((2 * Math.PI * i) / directions);
    vectors[2 * i + 1] = Math.sin((2 * Math.PI * i) / directions);
  }
  return vectors;
}

/**
 * The polygon of the extreme points in fixed directions.
 *
 * Rounding may pick a point that is not quite extreme, and so leave the polygon dented or crossed. That does no harm:
 * any closed path winds round a point that is strictly left of all its edges, so that point is inside the hull.
 */
export class Extremes {
  private readonly directions: Coordinates;
  private readonly clearance: Clearance;
  /** Empty until the first point. These are plain arrays, since a typed one is slow to make, and there may be many. */
  private readonly corners: number[] = [];
  /** The corners' box, and then for each edge its start, its step and its clearance. They are valid up to `prepared`. */
  private readonly sides: number[] = [];
  private prepared = 0;

  constructor(directions: Coordinates, clearance: Clearance = flatClearance) {
    this.directions = directions;
    this.clearance = clearance;
  }

  /** True if the point is strictly inside the polygon. Otherwise the polygon grows to it where it is extreme. */
  drops(x: number, y: number): boolean {
    if (this.encloses(x, y)) return true;
    const { corners, directions } = this;
    while (corners.length < directions.length) this.move(corners.length, x, y);
    for (let i = 0; i < corners.length; i += 2) {
      if ((x - corners[i]) * directions[i] + (y - corners[i + 1]) * directions[i + 1] > 0) this.move(i, x, y);
    }
    return false;
  }

  /** Grows to the points from offset `start` up to `end`, all of which must reach the hull or be inside it. */
  include(points: Coordinates, start: number, end: number): void {
    const { corners, directions } = this;
    if (start >= end) return;
    while (corners.length < directions.length) this.move(corners.length, points[start], points[start + 1]);
    // One pass serves two opposite directions.
    const half = directions.length % 4 === 0 ? directions.length / 2 : 0;
    for (let d = 0; d < corners.length - half; d += 2) {
      const ux = directions[d];
      const uy = directions[d + 1];
      let most = corners[d] * ux + corners[d + 1] * uy;
      let least = half > 0 ? corners[d + half] * ux + corners[d + half + 1] * uy : Number.NEGATIVE_INFINITY;
      let ahead = -1;
      let behind = -1;
      for (let i = start; i < end; i += 2) {
        const reach = points[i] * ux + points[i + 1] * uy;
        if (reach > most) {
          most = reach;
          ahead = i;
        } else if (reach < least) {
          least = reach;
          behind = i;
        }
      }
      if (ahead >= 0) this.move(d, points[ahead], points[ahead + 1]);
      if (behind >= 0) this.move(d + half, points[behind], points[behind + 1]);
    }
  }

  /** The offset of the first point from `start` that is not strictly inside, or `end`. */
  skipInside(points: Coordinates, start: number, end: number): number {
    let i = start;
    while (i < end && this.encloses(points[i], points[i + 1])) i += 2;
    return i;
  }

  private move(corner: number, x: number, y: number): void {
    this.corners[corner] = x;
    this.corners[corner + 1] = y;
    this.prepared = 0;
  }

  private encloses(x: number, y: number): boolean {
    if (this.prepared === 0) this.prepare();
    const { sides, prepared } = this;
    if (!(x > sides[0] && y > sides[1] && x < sides[2] && y < sides[3])) return false;
    for (let i = 4; i < prepared; i += 5) {
      if (!(sides[i + 2] * (y - sides[i + 1]) - sides[i + 3] * (x - sides[i]) > sides[i + 4])) return false;
    }
    return true;
  }

  private prepare(): void {
    const { corners, sides } = this;
    sides[0] = sides[1] = Number.POSITIVE_INFINITY;
    sides[2] = sides[3] = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < corners.length; i++) {
      if (corners[i] < sides[i & 1]) sides[i & 1] = corners[i];
      if (corners[i] > sides[2 + (i & 1)]) sides[2 + (i & 1)] = corners[i];
    }
    const width = sides[2] - sides[0];
    const height = sides[3] - sides[1];
    let end = 4;
    for (let b = 0, a = corners.length - 2; b < corners.length; a = b, b += 2) {
      const dx = corners[b] - corners[a];
      const dy = corners[b + 1] - corners[a + 1];
      if (dx === 0 && dy === 0) continue;
      sides[end++] = corners[a];
      sides[end++] = corners[a + 1];
      sides[end++] = dx;
      sides[end++] = dy;
      sides[end++] = this.clearance(corners[a + 1], dx, dy, width, height);
    }
    this.prepared = end;
  }
}
