import type { Hull } from '../points.ts';
import { orient } from './orientation.ts';
import { norm } from './size.ts';

/** How far a point lies outside a hull: exactly 0 inside it and on its edge, and infinite for an empty hull. */
export function distanceOutside(hull: Hull, x: number, y: number): number {
  if (contains(hull, x, y)) return 0;
  let nearest = Number.POSITIVE_INFINITY;
  for (let i = 0, j = hull.length - 2; i < hull.length; j = i, i += 2) {
    nearest = Math.min(nearest, distanceToSegment(hull[j], hull[j + 1], hull[i], hull[i + 1], x, y));
  }
  return Math.max(nearest, Number.MIN_VALUE);
}

/** Exact, and in logarithmic time: a binary search of the fan of triangles about the first vertex. */
export function contains(hull: Hull, x: number, y: number): boolean {
  if (hull.length === 0) return false;
  const side = (a: number, b: number): number => orient(hull[a], hull[a + 1], hull[b], hull[b + 1], x, y);
  let low = 2;
  let high = hull.length - 2;
  if (hull.length <= 4) {
    return side(0, high) === 0 && isBetween(hull[0], x, hull[high]) && isBetween(hull[1], y, hull[high + 1]);
  }
  if (side(0, low) < 0 || side(0, high) > 0) return false;
  while (high - low > 2) {
    const middle = ((low + high) >> 2) << 1;
    if (side(0, middle) >= 0) low = middle;
    else high = middle;
  }
  return side(low, high) >= 0;
}

function isBetween(a: number, value: number, b: number): boolean {
  return Math.min(a, b) <= value && value <= Math.max(a, b);
}

export function distanceToSegment(ax: number, ay: number, bx: number, by: number, x: number, y: number): number {
  const length = norm(bx - ax, by - ay);
  const ux = (bx - ax) / length;
  const uy = (by - ay) / length;
  const along = (x - ax) * ux + (y - ay) * uy;
  if (length === 0 || along <= 0) return norm(x - ax, y - ay);
  return along >= length ? norm(x - bx, y - by) : Math.abs((y - ay) * ux - (x - ax) * uy);
}
