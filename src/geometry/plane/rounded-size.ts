// A hull's area and perimeter in plain floating point. The kernel is compiled from this file too.
import type { Hull } from '../points.ts';

/** The shoelace formula about the first vertex, so that the distance from the origin costs no digits. NaN for a sliver. */
export function roundedArea(hull: Hull): number {
  let twice: number = 0;
  let magnitude: number = 0;
  for (let i = 2; i + 2 < hull.length; i += 2) {
    const left = (hull[i] - hull[0]) * (hull[i + 3] - hull[i + 1]);
    const right = (hull[i + 1] - hull[1]) * (hull[i + 2] - hull[i]);
    twice += left - right;
    magnitude += Math.abs(left) + Math.abs(right);
  }
  // In a sliver the terms cancel, and what is left of them is mostly rounding.
  return twice >= magnitude * 1e-4 ? twice / 2 : Number.NaN;
}

/** NaN where an edge is so short that its square may underflow. */
export function roundedPerimeter(hull: Hull): number {
  let length: number = 0;
  for (let i = 0, j = hull.length - 2; i < hull.length && hull.length > 2; j = i, i += 2) {
    const dx = hull[i] - hull[j];
    const dy = hull[i + 1] - hull[j + 1];
    const squared = dx * dx + dy * dy;
    length += squared > 1e-280 ? Math.sqrt(squared) : Number.NaN;
  }
  return length;
}
