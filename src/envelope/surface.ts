import type { Engine } from '../algorithms/engine.ts';
import { distanceOutside } from '../geometry/distance.ts';
import { merge } from '../geometry/merge.ts';
import type { Coordinates, Hull } from '../geometry/points.ts';
import { area, perimeter } from '../geometry/size.ts';
import { planeTable } from './plane-table.ts';
import type { SlabTable } from './slab-table.ts';

/** All that differs between hulls in the plane and hulls on the globe. */
export interface Surface {
  readonly geo: boolean;
  /** The hull of a hull and more points, whose array it may spoil. */
  extend(hull: Hull, points: Coordinates, engine: Engine): Hull;
  merge(a: Hull, b: Hull): Hull;
  table(hull: Hull, slabs: number): SlabTable | undefined;
  size(hull: Hull): { area: number; perimeter: number };
  distanceOutside(hull: Hull, x: number, y: number): number;
}

export const PLANE: Surface = {
  geo: false,
  extend: (hull, points, engine) => merge(hull, engine(points)),
  merge,
  table: planeTable,
  size: (hull) => ({ area: area(hull), perimeter: perimeter(hull) }),
  distanceOutside,
};
