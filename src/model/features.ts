/** Any GeoJSON object. What it holds is checked when it is read. */
export interface GeoJson {
  readonly type: string;
  readonly coordinates?: unknown;
  readonly geometries?: unknown;
  readonly geometry?: unknown;
  readonly features?: unknown;
  readonly properties?: unknown;
  readonly id?: unknown;
  readonly bbox?: unknown;
}

/** The features of a GeoJSON collection, or else the record itself. */
export function featuresOf(record: unknown): unknown[] {
  const { type, features } = Object(record);
  return type === 'FeatureCollection' && Array.isArray(features) ? features : [record];
}
