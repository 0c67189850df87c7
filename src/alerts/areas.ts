// Reading fences: our own running records, GeoJSON polygons, or a ring of points.

import { DataError } from '../base/errors.ts';
import { geodesicSize } from '../geometry/globe/geodesy.ts';
import { isPosition, toPositions, WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import { perimeter } from '../geometry/plane/size.ts';
import { type Coordinates, type Hull, type PointLike, toCoordinates } from '../geometry/points.ts';
import { globeHull } from '../hull/globe-hull.ts';
import { asHull } from '../hull/plane-hull.ts';
import type { GeoJson } from '../model/features.ts';
import { featuresOf } from '../model/features.ts';
import { toStoredRecord } from '../model/hull-records.ts';
import type { Key } from '../model/key.ts';
import { keyId } from '../model/key.ts';
import type { RunningRecord } from '../model/records.ts';

/** A convex ring of points, a running record, GeoJSON with convex polygons, or a list of records and GeoJSON. */
export type FenceLike = readonly PointLike[] | RunningRecord | GeoJson | readonly (RunningRecord | GeoJson)[];

/** A record is on one surface. A polygon is on whichever it is convex on, and the points choose. */
export interface Fence {
  readonly key: Key | undefined;
  readonly plane?: Hull;
  readonly globe?: Hull;
}

/** The fences by the ids of their keys. @throws DataError */
export function toFences(given: FenceLike): Map<string, Fence> {
  const values = [given].flat();
  const fences = new Map<string, Fence>();
  if (values.length > 0 && values.every((value) => Object(value).type === undefined)) {
    return fences.set(keyId(undefined), polygonFence(undefined, values as PointLike[]));
  }
  for (const value of values.flatMap(featuresOf)) {
    const { type, properties, geometry = value } = Object(value);
    if (/^(running|window|trailing|alert)$/.test(type === 'Feature' ? properties?.hull && properties.type : type)) {
      const { key, span, geo, summary } = toStoredRecord(value) ?? {};
      const drawn = summary && !span && (summary.hull.length > 0 || summary.hull === WHOLE_GLOBE);
      if (drawn) fences.set(keyId(key), { key, [geo ? 'globe' : 'plane']: summary.hull });
    } else if (properties?.type !== 'alert') {
      const key =
        properties?.key == null ? undefined : Array.isArray(properties.key) ? properties.key : `${properties.key}`;
      if (fences.has(keyId(key)))
        throw new DataError('it has two polygons for one key; give each a "key" property of its own');
      fences.set(keyId(key), polygonFence(key, ringOf(geometry)));
    }
  }
  if (fences.size === 0)
    throw new DataError('it holds no fence; expected running records with points, or a GeoJSON polygon');
  return fences;
}

function ringOf(geometry: unknown): PointLike[] {
  const { type, coordinates } = Object(geometry);
  const polygons = type === 'Polygon' ? [coordinates] : type === 'MultiPolygon' ? coordinates : undefined;
  if (!Array.isArray(polygons?.[0]?.[0])) throw new DataError('expected running records, or a GeoJSON Polygon');
  if (polygons.length > 1 || polygons[0].length > 1) {
    throw new DataError(`the polygon has holes or several parts, so it is not convex; ${CURE}`);
  }
  return polygons[0][0];
}

const CURE = '`hullstream FILE` gives its hull, which is a fence';

function polygonFence(key: Key | undefined, points: readonly PointLike[]): Fence {
  const ring = readRing(points);
  const onGlobe = ring.every((value, i) => i % 2 === 1 || isPosition(value, ring[i + 1]))
    ? toPositions(points)
    : undefined;
  const plane = ifConvex(ring, asHull, perimeter);
  const globe = onGlobe && ifConvex(onGlobe, globeHull, (positions) => geodesicSize(positions).perimeter);
  if (!plane && !globe) throw new DataError(`the polygon is concave, and a fence must be convex; ${CURE}`);
  // A box with corners along a parallel is convex on the map that it was drawn on.
  return { key, plane, globe: globe ?? (onGlobe && globeHull(onGlobe)) };
}

function readRing(points: readonly PointLike[]): Coordinates {
  try {
    if (points.length === 0) throw new RangeError('there is no point');
    return toCoordinates(points).map((value) => value + 0);
  } catch (error) {
    throw new DataError(`in the polygon, ${(error as Error).message}`);
  }
}

/** A ring that is dented or crosses itself is longer than its hull. Rounded coordinates may add a little. */
function ifConvex(
  ring: Coordinates,
  toHull: (points: Coordinates) => Hull,
  length: (ring: Coordinates) => number,
): Hull | undefined {
  const hull = toHull(ring);
  return length(ring) <= length(hull) * (1 + 1e-9) ? hull : undefined;
}
