// The throw-away step of L. Devroye and G. T. Toussaint, "A note on linear expected time algorithms for finding convex
// hulls" (1981), made online: the extremes are those of the points seen so far.
import { turnsClearlyLeft } from '../geometry/orientation.ts';
import type { Coordinates } from '../geometry/points.ts';
import { wholeNumber } from '../options.ts';

export interface FilterOptions {
  /** In how many evenly spaced directions the filter keeps an extreme point, from 3 up. Default 8. */
  directions?: number;
}

/** True only if (x, y) is left of the edge from a to b beyond doubt. */
export type SideTest = (ax: number, ay: number, bx: number, by: number, x: number, y: number) => boolean;

/** Unit vectors in counter-clockwise order, as coordinates. */
export function compass({ directions = 8 }: FilterOptions): Coordinates {
  const vectors = new Float64Array(2 * wholeNumber('--directions', directions, 3, 65536));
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
  private readonly corners: Coordinates;
  private readonly clearlyLeft: SideTest;
  private started = false;

  constructor(directions: Coordinates, clearlyLeft: SideTest = turnsClearlyLeft) {
    this.clearlyLeft = clearlyLeft;
    this.directions = directions;
    this.corners = new Float64Array(directions.length);
  }

  /** True if the point is strictly inside the polygon. Otherwise the polygon grows to it where it is extreme. */
  drops(x: number, y: number): boolean {
    if (this.encloses(x, y)) return true;
    const { corners, directions, started } = this;
    for (let i = 0; i < corners.length; i += 2) {
      if (!started || (x - corners[i]) * directions[i] + (y - corners[i + 1]) * directions[i + 1] > 0) {
        corners[i] = x;
        corners[i + 1] = y;
      }
    }
    this.started = true;
    return false;
  }

  /** Grows to the points from offset `start` up to `end`, all of which must reach the hull or be inside it. */
  include(points: Coordinates, start: number, end: number): void {
    const { corners, directions } = this;
    if (start < end && !this.started) this.drops(points[start], points[start + 1]);
    for (let d = 0; d < corners.length; d += 2) {
      const ux = directions[d];
      const uy = directions[d + 1];
      let x = corners[d];
      let y = corners[d + 1];
      for (let i = start; i < end; i += 2) {
        if ((points[i] - x) * ux + (points[i + 1] - y) * uy <= 0) continue;
        x = points[i];
        y = points[i + 1];
      }
      corners[d] = x;
      corners[d + 1] = y;
    }
  }

  private encloses(x: number, y: number): boolean {
    const { corners } = this;
    let ax = corners[corners.length - 2];
    let ay = corners[corners.length - 1];
    let hasEdge = false;
    for (let i = 0; i < corners.length; i += 2) {
      const bx = corners[i];
      const by = corners[i + 1];
      if (ax === bx && ay === by) continue;
      if (!this.clearlyLeft(ax, ay, bx, by, x, y)) return false;
      hasEdge = true;
      ax = bx;
      ay = by;
    }
    return hasEdge;
  }
}
