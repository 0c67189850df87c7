// Finding the positions and the fields of GeoJSON (RFC 7946).
import { type Field, type Pair, valueAt } from '../../fields/names.ts';

export const GEOJSON_TYPES = 'Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon)';

const TYPE = new RegExp(`^(${GEOJSON_TYPES})$`);

export function isGeoJson(value: unknown): boolean {
  const { type, coordinates, geometry, geometries, features, properties } = Object(value);
  const members = [coordinates, geometry, geometries, features, properties];
  return typeof type === 'string' && TYPE.test(type) && members.some((member) => member !== undefined);
}

/** Every position of a feature or a geometry, in order. A part that should be one and is not is given as it is. */
export function positionsOf(value: unknown): unknown[] {
  const positions: unknown[] = [];
  const stack: unknown[] = [value];
  while (stack.length > 0) {
    const part = stack.pop();
    if (Array.isArray(part) && part.some((inner) => typeof inner === 'object' && inner !== null)) {
      for (let i = part.length - 1; i >= 0; i--) stack.push(part[i] ?? [null]);
    } else if (typeof part === 'object' && !Array.isArray(part)) {
      const { geometry, geometries, coordinates } = Object(part);
      if ((geometry ?? geometries ?? coordinates) != null) stack.push(geometry ?? geometries ?? coordinates);
    } else if (!Array.isArray(part) || part.length > 0) positions.push(part);
  }
  return positions;
}

/** A feature's fields go by the names of its properties, which come before its own members. */
export function featureFields(fields: readonly Field[]): Field[] {
  const properties = fields
    .filter(({ path }) => path[0] === 'properties' && path.length > 1)
    .map(({ path }) => ({ name: path.slice(1).join('.'), path }));
  const names = new Set(properties.map(({ name }) => name));
  const members = fields.filter(({ name, path }) => !names.has(name) && path.length === 1 && name !== 'properties');
  return [...properties, ...members];
}

/** The coordinates of a point geometry at `path`. The scanner reads records of that shape. */
export function pointAt(path: Field['path']): Pair {
  const [x, y] = ['longitude', 'latitude'].map((name, axis) => ({ name, path: [...path, 'coordinates', axis] }));
  return { x, y, geo: true, plain: true };
}

/** Where ordinary records hold a geometry, as in `{"id": 7, "location": {"type": "Point", …}}`. */
export function embeddedGeometries(records: readonly unknown[], fields: readonly Field[]): Field['path'][] {
  const parents = fields.filter(({ path }) => path.at(-1) === 'type').map(({ path }) => path.slice(0, -1));
  return parents.filter((path) => records.some((record) => isGeoJson(valueAt(record, path))));
}
