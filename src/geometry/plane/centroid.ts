import type { Hull, Point } from '../points.ts';
import { farthestPair } from './calipers.ts';
import { frameOf } from './frame.ts';
import { area } from './size.ts';

/** The centre of the area, from the fan of triangles about the first vertex. Without an area, it is the middle. */
export function centroid(hull: Hull): Point {
  const { points, restore } = frameOf(hull);
  // In a sliver only exact arithmetic gives the triangles their true weights.
  const sliver = area(points) < 1e-4;
  let [total, x, y] = [0, 0, 0];
  for (let i = 2; i + 2 < points.length; i += 2) {
    const [ax, ay, bx, by] = [points[i], points[i + 1], points[i + 2], points[i + 3]];
    const weight = Math.max(sliver ? area(Float64Array.of(0, 0, ax, ay, bx, by)) : ax * by - ay * bx, 0);
    total += weight;
    x += weight * (ax + bx);
    y += weight * (ay + by);
  }
  if (total > 0) return restore(x / (3 * total), y / (3 * total));
  const [a, b] = farthestPair(hull);
  return restore((points[a] + points[b]) / 2, (points[a + 1] + points[b + 1]) / 2);
}
