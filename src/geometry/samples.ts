// Seeded sample points, for trying things out and for benchmarks.

import type { Random } from '../base/random.ts';
import type { Point } from './points.ts';

export function atRadius(radius: number, random: Random): Point {
  const angle = 2 * Math.PI * random();
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

export type ShapeName = 'box' | 'disc' | 'annulus' | 'circle' | 'normal';

/** All but the last are uniform, and reach 1 from the origin. */
export const SHAPES: Readonly<Record<ShapeName, (random: Random) => Point>> = {
  box: (random) => [2 * random() - 1, 2 * random() - 1],
  disc: (random) => atRadius(Math.sqrt(random()), random),
  annulus: (random) => atRadius(Math.sqrt(1 - (1 - 0.95 ** 2) * random()), random),
  circle: (random) => atRadius(1, random),
  normal: (random) => atRadius(Math.sqrt(-2 * Math.log(1 - random())), random),
};
