import type { Engine } from '../algorithms/engine.ts';
import { distanceOutside } from '../geometry/distance.ts';
import { merge } from '../geometry/merge.ts';
import type { Coordinates, Hull } from '../geometry/points.ts';
import { area, perimeter } from '../geometry/size.ts';
import { MEASURES, type Measurers } from '../measures/measures.ts';
import { type Clearance, flatClearance } from './extremes.ts';
import { planeTable } from './plane-table.ts';
import type { SlabTable } from './slab-table.ts';

/** A flat map of the part of a surface that holds some hull. Edges stay straight on it. */
export interface Chart {
  flatten(points: Coordinates): Coordinates;
  raise(flat: Coordinates): Coordinates;
  /** No step of 1 on the map is longer than this on the surface. */
  readonly unit: number;
}

/** All that differs between hulls in the plane and hulls on the globe. */
export interface Surface {
  readonly geo: boolean;
  /** The greatest distance between two points. */
  readonly extent: number;
  readonly measures: Measurers;
  /** The hull of a hull and more points, whose array it may spoil. */
  extend(hull: Hull, points: Coordinates, engine: Engine): Hull;
  merge(a: Hull, b: Hull): Hull;
  readonly clearance: Clearance;
  table(hull: Hull, slabs: number): SlabTable | undefined;
  size(hull: Hull): { area: number; perimeter: number };
  distanceOutside(hull: Hull, x: number, y: number): number;
  chart(hull: Hull): Chart;
}

export const PLANE: Surface = {
  geo: false,
  extent: Number.POSITIVE_INFINITY,
  measures: MEASURES,
  extend: (hull, points, engine) => merge(hull, engine(points)),
  merge,
  clearance: flatClearance,
  table: planeTable,
  size: (hull) => ({ area: area(hull), perimeter: perimeter(hull) }),
  distanceOutside,
  chart: () => ({ flatten: (points) => points, raise: (flat) => flat, unit: 1 }),
};
