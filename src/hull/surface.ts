import type { Engine } from '../algorithms/engine.ts';
import type { Chart } from '../geometry/chart.ts';
import { distanceOutside } from '../geometry/plane/distance.ts';
import { MEASURES, type Measurers } from '../geometry/plane/measures.ts';
import { merge } from '../geometry/plane/merge.ts';
import { area, perimeter } from '../geometry/plane/size.ts';
import type { Coordinates, Hull } from '../geometry/points.ts';
import { type Clearance, flatClearance } from './filter/extremes.ts';
import { planeTable } from './filter/plane-table.ts';
import type { SlabTable } from './filter/slab-table.ts';
import { FEWEST_IN_STRIPS, hullByStrips } from './strips.ts';

/** All that differs between hulls in the plane and hulls on the globe. */
export interface Surface {
  readonly geo: boolean;
  /** The greatest distance between two points. */
  readonly extent: number;
  readonly measures: Measurers;
  /** The hull of points, whose array it may spoil. It is valid until the next is made. */
  lendHull(points: Coordinates, engine: Engine): Hull;
  /** The hull of a hull and more points, whose array it may spoil. */
  extend(hull: Hull, points: Coordinates, engine: Engine): Hull;
  merge(a: Hull, b: Hull, engine: Engine): Hull;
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
  lendHull: (points, engine) => engine(points, true),
  // Many points pass the filter only where the hull has as many corners.
  extend: (hull, points, engine) =>
    merge(hull, points.length >= 2 * FEWEST_IN_STRIPS ? hullByStrips(points, engine).hull() : engine(points)),
  merge,
  clearance: flatClearance,
  table: planeTable,
  size: (hull) => ({ area: area(hull), perimeter: perimeter(hull) }),
  distanceOutside,
  chart: () => ({ flatten: (points) => points, raise: (flat) => flat, unit: 1 }),
};
