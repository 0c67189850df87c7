// Lengths and areas on the WGS84 ellipsoid, in metres.

import geographiclib from 'geographiclib-geodesic';
import type { Hull, Point } from '../points.ts';
import { RADIANS } from './angles.ts';
import { arcSize } from './arc-size.ts';
import { WHOLE_GLOBE } from './positions.ts';
import { smallSize } from './small-size.ts';

const { WGS84, DISTANCE, AZIMUTH } = geographiclib.Geodesic;

/** The greatest radius of curvature, at the poles: no radian is longer. */
export const LONGEST_RADIAN = 6_399_594;

export function geodesic(a: Point, b: Point): number {
  return WGS84.Inverse(a[1], a[0], b[1], b[0], DISTANCE).s12 ?? 0;
}

export function geodesicSize(hull: Hull): { area: number; perimeter: number } {
  if (hull === WHOLE_GLOBE) {
    return { area: 8 * geodesicSize(Float64Array.of(0, 0, 90, 0, 0, 90)).area, perimeter: 0 };
  }
  if (hull.length <= 2) return { area: 0, perimeter: 0 };
  const size = { area: 0, perimeter: 0 };
  return smallSize(hull, size) || arcSize(hull, size) ? size : polygonSize(hull);
}

function polygonSize(hull: Hull): { area: number; perimeter: number } {
  const polygon = WGS84.Polygon(false);
  for (let i = 0; i < hull.length; i += 2) polygon.AddPoint(hull[i + 1], hull[i]);
  const { area = 0, perimeter } = polygon.Compute(false, true);
  return { area: hull.length < 6 ? 0 : Math.abs(area), perimeter };
}

/** The azimuthal equidistant projection: metres east and north, true in length and bearing from the centre. */
export function project(centre: Point, [lon, lat]: Point): Point {
  const { s12 = 0, azi1 = 0 } = WGS84.Inverse(centre[1], centre[0], lat, lon, DISTANCE | AZIMUTH);
  return [s12 * Math.sin(azi1 * RADIANS), s12 * Math.cos(azi1 * RADIANS)];
}

export function unproject(centre: Point, [east, north]: Point): Point {
  if (east === 0 && north === 0) return centre;
  const bearing = Math.atan2(east, north) / RADIANS;
  const { lon2 = 0, lat2 = 0 } = WGS84.Direct(centre[1], centre[0], bearing, Math.hypot(east, north));
  return [lon2, lat2];
}
