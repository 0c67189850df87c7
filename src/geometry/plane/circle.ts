// The smallest enclosing circle in expected linear time: Welzl's algorithm, written as three loops.

import { createRandom, randomIndex } from '../../base/random.ts';
import { type Hull, type Point, toPoints } from '../points.ts';
import { frameOf } from './frame.ts';
import { norm } from './size.ts';

export interface Circle {
  center: Point;
  radius: number;
}

export function circle(hull: Hull): Circle {
  const { points: flat, scale, restore } = frameOf(hull);
  const points = shuffle(toPoints(flat));
  let found: Circle = { center: points[0], radius: 0 };
  // Without the allowance, rounding would start the inner loops again and again among points on one circle.
  const misses = (point: Point): boolean => between(found.center, point) > found.radius + 1e-13;
  for (let i = 1; i < points.length; i++) {
    if (!misses(points[i])) continue;
    found = { center: points[i], radius: 0 };
    for (let j = 0; j < i; j++) {
      if (!misses(points[j])) continue;
      found = onDiameter(points[i], points[j]);
      for (let k = 0; k < j; k++) if (misses(points[k])) found = through(points[i], points[j], points[k]);
    }
  }
  const radius = points.reduce((most, point) => Math.max(most, between(found.center, point)), 0);
  return { center: restore(...found.center), radius: radius * scale };
}

/** The seed is fixed, so that the same hull gives the same last digits. */
function shuffle(points: Point[]): Point[] {
  const random = createRandom(0);
  for (let i = points.length - 1; i > 0; i--) {
    const j = randomIndex(random, i + 1);
    [points[i], points[j]] = [points[j], points[i]];
  }
  return points;
}

function between(a: Point, b: Point): number {
  return norm(a[0] - b[0], a[1] - b[1]);
}

function onDiameter(a: Point, b: Point): Circle {
  return { center: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], radius: between(a, b) / 2 };
}

function through(a: Point, b: Point, c: Point): Circle {
  // From a corner of the shortest side, the two sides are far from parallel wherever they can be.
  if (between(b, c) < Math.min(between(a, b), between(a, c))) return through(b, c, a);
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [b2, c2, twice] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
  if (twice === 0) return onDiameter(a, b2 > c2 ? b : c);
  const [x, y] = [(cy * b2 - by * c2) / twice, (bx * c2 - cx * b2) / twice];
  return { center: [a[0] + x, a[1] + y], radius: norm(x, y) };
}
