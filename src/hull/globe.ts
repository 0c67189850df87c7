import type { Engine } from '../algorithms/engine.ts';
import { gnomonicChart } from '../geometry/globe/chart.ts';
import { metresOutside } from '../geometry/globe/distance.ts';
import { geodesicSize } from '../geometry/globe/geodesy.ts';
import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import { type Coordinates, type Hull, joined, samePoints } from '../geometry/points.ts';
import { arcClearance, globeTable } from './filter/globe-filter.ts';
import { globeHull } from './globe-hull.ts';
import { GLOBE_MEASURES } from './globe-measures.ts';
import type { Surface } from './surface.ts';

function extend(hull: Hull, positions: Coordinates, engine: Engine): Hull {
  if (hull === WHOLE_GLOBE) return hull;
  if (hull.length === 0) return globeHull(positions, engine);
  const grown = globeHull(joined([hull, positions]), engine);
  return samePoints(hull, grown) ? hull : grown;
}

function merge(a: Hull, b: Hull, engine: Engine): Hull {
  if (a === WHOLE_GLOBE || b === WHOLE_GLOBE) return WHOLE_GLOBE;
  return b.length === 0 ? a : a.length === 0 ? b : extend(a, b, engine);
}

/** Edges and containment follow the great circles of a sphere. Sizes are in metres on WGS84. */
export const GLOBE: Surface = {
  geo: true,
  extent: 20_003_932,
  measures: GLOBE_MEASURES,
  lendHull: (positions, engine) => globeHull(positions, engine, true),
  extend,
  merge,
  clearance: arcClearance,
  table: globeTable,
  size: geodesicSize,
  distanceOutside: metresOutside,
  chart: gnomonicChart,
};
