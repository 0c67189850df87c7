import { DataError, UsageError } from '../base/errors.ts';
import type { Bounds } from '../geometry/plane/measures.ts';
import type { Hull } from '../geometry/points.ts';
import { GlobeShape } from '../geometry/shapes/globe-shape.ts';
import { PlaneShape } from '../geometry/shapes/plane-shape.ts';
import type { Shape } from '../geometry/shapes/shape.ts';
import type { SlabTable } from '../hull/filter/slab-table.ts';
import { GLOBE } from '../hull/globe.ts';
import type { Run } from '../model/run.ts';
import { axesOf, type Margin } from '../plan/margin.ts';
import type { Area } from './areas.ts';

/** What an area needs to know of a run, to become a region. */
export interface Setting {
  readonly geo: boolean;
  readonly margin: Margin;
  readonly notice: Run['notice'];
}

/** An area on the surface of the points, with its margin. */
export class Region {
  readonly shape: Shape;
  readonly box: Bounds;
  /** How far outside a point is, as the margin measures, and how much of that the margin allows. */
  readonly measure: (x: number, y: number) => number;
  private readonly allowed: number;

  constructor(area: Area, setting: Setting) {
    const { margin } = setting;
    const shape = shapeOf(area, setting);
    this.shape = shape;
    this.box = shape.box;
    this.measure = (x, y) => shape.distance(x, y);
    this.allowed = typeof margin === 'number' ? margin : 0;
    if (typeof margin === 'number') return;
    if (!(shape instanceof PlaneShape)) throw new UsageError('on the globe, { margin } takes one distance in metres');
    if (shape.radius > 0) throw new UsageError(`${area.place}: it has a radius, so { margin } takes one distance`);
    const axes = axesOf(margin, shape.box);
    if (!axes) return;
    this.measure = (x, y) => shape.distance(x, y, ...axes);
    this.allowed = 1;
  }

  /** True within the margin too. */
  reaches(x: number, y: number): boolean {
    return this.allowed === 0 ? this.shape.holds(x, y) : this.measure(x, y) <= this.allowed;
  }
}

function shapeOf({ place, plane, globe }: Area, { geo, notice }: Setting): Shape {
  if (!geo && plane) return new PlaneShape(plane);
  if (!geo || !globe) {
    const mismatch = geo
      ? 'on the globe, but this is not; give { planar }'
      : 'in the plane, but this is on the globe; give { geo }';
    throw new DataError(`${place}: the points are ${mismatch}, or make it from such points`);
  }
  if (globe instanceof Float64Array) return new HullShape(globe);
  return new GlobeShape(globe, (crosses) => {
    const way = crosses ? 'across the date line' : 'as it is drawn';
    notice(
      `${place}: an edge spans 180° or more, and is read ${way}; add a corner halfway to say which way it runs`,
      'warning',
    );
  });
}

/** After so many points, a table of a hull's inside pays. */
const BUSY = 256;

class HullShape implements Shape {
  readonly box: Bounds = [-180, -90, 180, 90];
  private readonly hull: Hull;
  private table: SlabTable | undefined;
  private uses = 0;

  constructor(hull: Hull) {
    this.hull = hull;
  }

  holds(lon: number, lat: number): boolean {
    return this.distance(lon, lat) === 0;
  }

  distance(lon: number, lat: number): number {
    if (++this.uses === BUSY) this.table = GLOBE.table(this.hull, 64);
    if (this.uses === BUSY ** 2) this.table = GLOBE.table(this.hull, 1024);
    return this.table?.holds(lon, lat) ? 0 : GLOBE.distanceOutside(this.hull, lon, lat);
  }
}

/** How far a point is from the nearest of some regions, in the data's units. */
export function distanceTo(regions: readonly Region[], x: number, y: number): number {
  return regions.reduce((least, { shape }) => Math.min(least, shape.distance(x, y)), Number.POSITIVE_INFINITY);
}
