import type { Field } from '../../fields/field.ts';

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
    .map((field) => ({ ...field, name: field.path.slice(1).join('.') }));
  const names = new Set(properties.map(({ name }) => name));
  const members = fields.filter(({ name, path }) => !names.has(name) && path.length === 1 && name !== 'properties');
  return [...properties, ...members];
}

/** Its arcs look like lists of positions, but each is a step from the one before. */
export function isTopoJson(value: unknown): boolean {
  const { type, arcs } = Object(value);
  return type === 'Topology' || (type === undefined && Array.isArray(arcs?.[0]?.[0]));
}
