import { toDouble, toIntegers } from '../exact.ts';
import type { Hull } from '../points.ts';

/** The length of a vector. `Math.hypot` is several times slower, and needed only where squares underflow. */
export function norm(x: number, y: number): number {
  const squared = x * x + y * y;
  return squared > 1e-280 ? Math.sqrt(squared) : Math.hypot(x, y);
}

/** The shoelace formula about the first vertex, so that the distance from the origin costs no digits. */
export function area(hull: Hull): number {
  let twice = 0;
  let magnitude = 0;
  for (let i = 2; i + 2 < hull.length; i += 2) {
    const left = (hull[i] - hull[0]) * (hull[i + 3] - hull[i + 1]);
    const right = (hull[i + 1] - hull[1]) * (hull[i + 2] - hull[i]);
    twice += left - right;
    magnitude += Math.abs(left) + Math.abs(right);
  }
  // In a sliver the terms cancel, and what is left of them is mostly rounding.
  return twice >= magnitude * 1e-4 ? twice / 2 : exactArea(hull);
}

function exactArea(hull: Hull): number {
  const { integers, exponent } = toIntegers(hull);
  let twice = 0n;
  for (let i = 0, j = hull.length - 2; i < hull.length; j = i, i += 2) {
    twice += integers[j] * integers[i + 1] - integers[i] * integers[j + 1];
  }
  return toDouble(twice, 2 * exponent - 1);
}

export function perimeter(hull: Hull): number {
  let length = 0;
  for (let i = 0, j = hull.length - 2; i < hull.length; j = i, i += 2) {
    length += norm(hull[i] - hull[j], hull[i + 1] - hull[j + 1]);
  }
  return length;
}
