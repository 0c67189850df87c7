import type { Coordinates, Hull, Point } from '../points.ts';

/** A hull moved to the origin and scaled to about 1, where products neither lose digits nor leave the range. */
export interface Frame {
  readonly points: Coordinates;
  /** The length of one unit of the frame: a power of two. */
  readonly scale: number;
  restore(x: number, y: number): Point;
}

export function frameOf(hull: Hull): Frame {
  const moved = hull.map((value, i) => value - hull[i % 2]);
  const reach = moved.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scale = reach === 0 ? 1 : 2 ** Math.ceil(Math.log2(reach));
  return {
    points: moved.map((value) => value / scale),
    scale,
    restore: (x, y) => [hull[0] + x * scale, hull[1] + y * scale],
  };
}
