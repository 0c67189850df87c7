// Reading the geometry of a fence or a zone.
import { DataError, quote } from '../base/errors.ts';
import { type PointLike, toCoordinates } from '../geometry/points.ts';
import type { Drawing } from '../geometry/shapes/shape.ts';

/** How deep collections may lie in each other. */
const DEEPEST = 32;

/** @throws DataError */
export function toDrawing(geometry: unknown, givenRadius: unknown): Drawing {
  const polygons: Float64Array[][] = [];
  const lines: Float64Array[] = [];
  const add = (part: unknown, depth: number): void => {
    const { type, coordinates, geometries } = Object(part);
    if (type === 'GeometryCollection') {
      if (depth === DEEPEST)
        throw new DataError(`it has more than ${DEEPEST} collections within each other; make them one`);
      for (const inner of listOf(geometries)) add(inner, depth + 1);
      return;
    }
    const [, several, kind] = /^(Multi)?(Point|LineString|Polygon)$/.exec(type) ?? [];
    if (!kind) throw new DataError('expected running records, or a GeoJSON Polygon, LineString or Point');
    for (const one of several ? listOf(coordinates) : [coordinates]) {
      if (kind === 'Polygon') polygons.push(listOf(one).map(toPath));
      else lines.push(toPath(kind === 'Point' ? [one] : one));
    }
  };
  add(geometry, 0);
  const radius = toRadius(givenRadius);
  if (lines.length > 0 && radius === 0)
    throw new DataError(
      'a point or a line has no inside; give its feature a "radius" property, in metres on the globe',
    );
  return { polygons, lines, radius };
}

export function toPath(points: unknown): Float64Array {
  const given = listOf(points) as PointLike[];
  try {
    return toCoordinates(given).map((value) => value + 0);
  } catch (error) {
    throw new DataError(`in its coordinates, ${(error as Error).message}`);
  }
}

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value) && value.length > 0) return value;
  throw new DataError(`it has ${quote(value)} where a list of coordinates belongs; mend it, or take it out`);
}

function toRadius(given: unknown): number {
  const radius = typeof given === 'string' ? Number(given) : (given ?? 0);
  if (typeof radius === 'number' && radius >= 0 && Number.isFinite(radius)) return radius;
  throw new DataError(`its radius is ${quote(given)}; expected a number from 0 up, in metres on the globe`);
}
