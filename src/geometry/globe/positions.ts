// Positions on the globe: [longitude, latitude] in degrees, laid out as any other coordinates.

import { quote } from '../../base/errors.ts';
import type { Coordinates, Hull, PointLike } from '../points.ts';
import { asList } from '../points.ts';

/** A position as callers may write it. */
export type PositionLike =
  | PointLike
  | { readonly lon: number; readonly lat: number }
  | { readonly lng: number; readonly lat: number }
  | { readonly longitude: number; readonly latitude: number };

/** The hull of points that fit no open hemisphere. Only its identity tells it from an empty hull. */
export const WHOLE_GLOBE: Hull = new Float64Array(0);

export const POSITION_RANGE = 'a longitude from -180 to 360 and a latitude from -90 to 90';

export function isPosition(lon: number, lat: number): boolean {
  return lon >= -180 && lon <= 360 && Math.abs(lat) <= 90;
}

/** Takes 360 from a longitude past 180, as one would on paper: 190.1 gives −169.9, and not its neighbour. */
export function wrap(lon: number): number {
  if (lon <= 180) return lon;
  const decimal = Math.round(lon * 1e12);
  return decimal / 1e12 === lon ? (decimal - 360e12) / 1e12 : lon - 360;
}

/** @throws RangeError that names the index of a position out of range. */
export function checkPosition(index: number, lon: unknown, lat: unknown): void {
  if (typeof lon === 'number' && typeof lat === 'number' && isPosition(lon, lat)) return;
  throw new RangeError(`point ${index} is (${quote(lon)}, ${quote(lat)}); expected ${POSITION_RANGE}`);
}

/** The coordinates of an object that calls them longitude and latitude, and has no `x`. */
export function namedPosition(point: PositionLike): [lon: number, lat: number] | undefined {
  const { x, lon, lng, longitude, lat, latitude } = Object(point);
  const found = lon ?? lng ?? longitude;
  return x === undefined && found !== undefined ? [found, lat ?? latitude] : undefined;
}

/** Checks callers' positions, wraps them and lays them flat. */
export function toPositions(points: Iterable<PositionLike>, firstIndex = 0): Coordinates {
  const all = asList(points);
  const flat = new Float64Array(2 * all.length);
  for (const [i, point] of all.entries()) {
    const given = Object(point);
    const [lon, lat] = namedPosition(point) ?? [given.x ?? given[0], given.y ?? given[1]];
    checkPosition(firstIndex + i, lon, lat);
    flat[2 * i] = wrap(lon);
    flat[2 * i + 1] = lat;
  }
  return flat;
}
