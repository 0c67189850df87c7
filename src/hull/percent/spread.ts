import type { Coordinates } from '../../geometry/points.ts';
import { carefulSum } from '../../geometry/sums.ts';

/** How far the points lie from their mean on average, along x and along y. */
export function spreadOf(points: Coordinates): [x: number, y: number] {
  const count = points.length >> 1;
  const along = (axis: number): number => {
    const mean = carefulSum(points, axis, points.length, 2) / count;
    let sum = 0;
    for (let at = axis; at < points.length; at += 2) sum += Math.abs(points[at] - mean);
    return sum / count;
  };
  return [along(0), along(1)];
}
