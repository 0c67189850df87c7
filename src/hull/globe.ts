import { gnomonicChart } from '../geometry/globe/chart.ts';
import { sphericalHull } from '../geometry/globe/cone.ts';
import { metresOutside } from '../geometry/globe/distance.ts';
import { geodesicSize } from '../geometry/globe/geodesy.ts';
import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import { type Coordinates, concatenate, type Hull, samePoints } from '../geometry/points.ts';
import { arcClearance, globeTable } from './filter/globe-filter.ts';
import { GLOBE_MEASURES } from './globe-measures.ts';
import type { Surface } from './surface.ts';

function extend(hull: Hull, positions: Coordinates): Hull {
  if (hull === WHOLE_GLOBE) return hull;
  const grown = sphericalHull(concatenate(hull, positions));
  return grown !== WHOLE_GLOBE && samePoints(hull, grown) ? hull : grown;
}

function merge(a: Hull, b: Hull): Hull {
  if (a === WHOLE_GLOBE || b === WHOLE_GLOBE) return WHOLE_GLOBE;
  return b.length === 0 ? a : a.length === 0 ? b : extend(a, b);
}

/** A live hull is described again and again, and seldom changes in between. */
const sizes = new WeakMap<Hull, ReturnType<Surface['size']>>();

function size(hull: Hull): ReturnType<Surface['size']> {
  const known = sizes.get(hull) ?? geodesicSize(hull);
  sizes.set(hull, known);
  return known;
}

/** Edges and containment follow the great circles of a sphere. Sizes are in metres on WGS84. */
export const GLOBE: Surface = {
  geo: true,
  extent: 20_003_932,
  measures: GLOBE_MEASURES,
  extend,
  merge,
  clearance: arcClearance,
  table: globeTable,
  size,
  distanceOutside: metresOutside,
  chart: gnomonicChart,
};
