// What a record looks like on a map, as GeoJSON and as WKT.

import { linesOf, ringsOf } from '../geometry/globe/outline.ts';
import { type Point, toCoordinates } from '../geometry/points.ts';
import type { CommandRecord, HullFields } from '../model/records.ts';

/** The GeoJSON geometries that records have. */
export type Geometry =
  | { type: 'Point'; coordinates: Point }
  | { type: 'LineString'; coordinates: Point[] }
  | { type: 'MultiLineString'; coordinates: Point[][] }
  | { type: 'Polygon'; coordinates: Point[][] }
  | { type: 'MultiPolygon'; coordinates: Point[][][] };

// biome-ignore format: a ring on one line
const WORLD: Point[] = [[-180, -90], [180, -90], [180, 90], [-180, 90], [-180, -90]];

export function geometryOf(record: CommandRecord): Geometry | null {
  if (record.type === 'slope') return null;
  if (record.type === 'check') return record.worst && { type: 'Point', coordinates: record.worst.point };
  if (record.type === 'bisect') return { type: 'LineString', coordinates: record.line };
  return record.type === 'alert' ? { type: 'Point', coordinates: record.point } : hullGeometry(record);
}

export function hullGeometry({
  hull,
  geo,
  wholeGlobe,
}: Pick<HullFields, 'hull' | 'geo' | 'wholeGlobe'>): Geometry | null {
  if (hull.length === 0) return wholeGlobe ? { type: 'Polygon', coordinates: [WORLD] } : null;
  if (hull.length === 1) return { type: 'Point', coordinates: hull[0] };
  if (hull.length === 2) {
    const lines = geo ? linesOf(toCoordinates(hull)) : [hull];
    return lines.length > 1
      ? { type: 'MultiLineString', coordinates: lines }
      : { type: 'LineString', coordinates: lines[0] };
  }
  const rings = geo ? ringsOf(toCoordinates(hull)) : [[...hull, hull[0]]];
  return rings.length > 1
    ? { type: 'MultiPolygon', coordinates: rings.map((ring) => [ring]) }
    : { type: 'Polygon', coordinates: rings };
}

/** The lines and rings of a geometry. A point is a line of one position. */
export function pathsOf(geometry: Geometry | null): Point[][] {
  if (!geometry) return [];
  if (geometry.type === 'Point') return [[geometry.coordinates]];
  if (geometry.type === 'LineString') return [geometry.coordinates];
  return geometry.type === 'MultiPolygon' ? geometry.coordinates.flat() : geometry.coordinates;
}

export function toWkt(geometry: Geometry | null): string {
  if (!geometry) return 'POLYGON EMPTY';
  const text = (part: readonly unknown[]): string =>
    typeof part[0] === 'number' ? part.join(' ') : `(${(part as unknown[][]).map(text).join(', ')})`;
  const { type, coordinates } = geometry;
  return `${type.toUpperCase()} ${text(type === 'Point' ? [coordinates] : coordinates)}`;
}
