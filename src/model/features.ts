/** The features of a GeoJSON collection, or else the record itself. */
export function featuresOf(record: unknown): unknown[] {
  const { type, features } = Object(record);
  return type === 'FeatureCollection' && Array.isArray(features) ? features : [record];
}
