import type { OutputRecord } from '../model/records.ts';
import { type Geometry, geometryOf } from './geometry.ts';

/** A GeoJSON feature whose properties are a record. An empty hull has no geometry. */
export interface RecordFeature<Properties = OutputRecord> {
  type: 'Feature';
  properties: Properties;
  geometry: Geometry | null;
}

/** The options of `toFeature`. */
export interface FeatureOptions {
  /** Winds rings clockwise, as d3-geo wants them. By default they are counter-clockwise, as in RFC 7946. */
  clockwise?: boolean;
}

/**
 * A record as GeoJSON, as the command writes it. On the globe it follows the great circles, and is cut at the date line.
 *
 * @example
 * const record = { type: 'running' as const, count: 1, hull: [[5, 52] as [number, number]], area: 0, perimeter: 0 };
 * toFeature(record).geometry; // { type: 'Point', coordinates: [5, 52] }
 */
export function toFeature<Properties extends OutputRecord>(
  record: Properties,
  { clockwise }: FeatureOptions = {},
): RecordFeature<Properties> {
  const geometry = geometryOf(record);
  return { type: 'Feature', properties: record, geometry: clockwise ? turned(geometry) : geometry };
}

function turned(geometry: Geometry | null): Geometry | null {
  if (geometry?.type === 'Polygon')
    return { ...geometry, coordinates: geometry.coordinates.map((ring) => ring.toReversed()) };
  if (geometry?.type !== 'MultiPolygon') return geometry;
  return { ...geometry, coordinates: geometry.coordinates.map((rings) => rings.map((ring) => ring.toReversed())) };
}
