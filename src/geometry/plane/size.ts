import { toDouble, toIntegers } from '../exact.ts';
import type { Hull } from '../points.ts';
import { roundedArea, roundedPerimeter } from './rounded-size.ts';

/** The length of a vector. `Math.hypot` is several times slower, and needed only where squares underflow. */
export function norm(x: number, y: number): number {
  const squared = x * x + y * y;
  return squared > 1e-280 ? Math.sqrt(squared) : Math.hypot(x, y);
}

export function area(hull: Hull): number {
  const rounded = roundedArea(hull);
  return Number.isNaN(rounded) ? exactArea(hull) : rounded;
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
  const rounded = roundedPerimeter(hull);
  if (!Number.isNaN(rounded)) return rounded;
  let length = 0;
  for (let i = 0, j = hull.length - 2; i < hull.length; j = i, i += 2) {
    length += norm(hull[i] - hull[j], hull[i + 1] - hull[j + 1]);
  }
  return length;
}
