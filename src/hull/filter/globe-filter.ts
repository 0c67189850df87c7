// The two tiers of the throw-away filter on the globe. Both test a point in degrees, with no trigonometry.

import { type Arc, bandOf, latitudeRanges } from '../../geometry/globe/band.ts';
import { WHOLE_GLOBE } from '../../geometry/globe/positions.ts';
import type { Hull } from '../../geometry/points.ts';
import { SlabTable } from './slab-table.ts';

/** A tenth of a millimetre, in degrees: far above the rounding of a ray or of an arc's latitude. */
const MARGIN = 1e-9;

/**
 * A point must be left of an edge's straight line on the map by more than the great circle strays from that line. For an
 * edge of L degrees that keeps θ > 8L from the poles, the equations of a geodesic bound this by L²/2θ.
 */
export function arcClearance(lat: number, dx: number, dy: number): number {
  const length = Math.abs(dx) + Math.abs(dy);
  const room = 90 - Math.max(Math.abs(lat), Math.abs(lat + dy));
  return 8 * length < room ? length * ((length * length) / (2 * room) + MARGIN) : Number.POSITIVE_INFINITY;
}

/** A table of the inside of a hull on the globe. */
export function globeTable(hull: Hull, slabs: number): SlabTable | undefined {
  if (hull === WHOLE_GLOBE) return SlabTable.over(-180, 360, slabs);
  if (hull.length < 6) return undefined;
  const { west, east, lower, upper } = bandOf(hull);
  // Rounding decides the course of an arc between meridians that are all but opposite.
  const unsure = ([a, b]: Arc): boolean => b[0] - a[0] > 179 && Math.abs(a[1]) < 90;
  const table = [...lower, ...upper].some(unsure) ? undefined : SlabTable.over(west, east - west, slabs, 360);
  for (const arc of lower) {
    const range = latitudeRanges(arc);
    table?.narrow(arc[0][0], arc[1][0], 'lower', (a, b) => range(a, b)[1] + MARGIN);
  }
  for (const arc of upper) {
    const range = latitudeRanges(arc);
    table?.narrow(arc[0][0], arc[1][0], 'upper', (a, b) => range(a, b)[0] - MARGIN);
  }
  return table;
}
