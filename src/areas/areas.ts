// Reading fences and zones: our own running records, GeoJSON, or a ring of points.

import { DataError, placed, quoteName } from '../base/errors.ts';
import { geodesicSize } from '../geometry/globe/geodesy.ts';
import { isPosition, toPositions, WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import type { Hull, PointLike } from '../geometry/points.ts';
import type { Drawing } from '../geometry/shapes/shape.ts';
import { globeHull } from '../hull/globe-hull.ts';
import { featuresOf, type GeoJson } from '../model/features.ts';
import { isOurs, toStoredRecord } from '../model/hull-records.ts';
import { type Key, keyId } from '../model/key.ts';
import type { RunningRecord } from '../model/records.ts';
import type { Run } from '../model/run.ts';
import { toDrawing, toPath } from './drawings.ts';

/** A ring of points, a running record, GeoJSON, or a list of records and GeoJSON. */
export type FenceLike = readonly PointLike[] | RunningRecord | GeoJson | readonly (RunningRecord | GeoJson)[];

/** A fence or a zone as it was given. A record is on one surface. For a drawing, the points choose. */
export interface Area {
  /** Where it was given, for messages. */
  readonly place: string;
  readonly name?: string;
  readonly key?: Key;
  /** Of a record: the fields that it was made of. */
  readonly axes?: readonly string[];
  readonly plane?: Drawing;
  /** The edges of a hull are great circles. */
  readonly globe?: Drawing | Hull;
}

export const FEWER_AREAS = 'give fewer areas, or simplify their outlines';

/** `source` is what messages call them. @throws DataError */
export function toAreas(given: FenceLike, source: string, checkMemory?: Run['checkMemory']): Area[] {
  const values = [given].flat();
  if (values.length > 0 && values.every((value) => Object(value).type === undefined)) {
    return [within(source, () => ringArea(source, values as PointLike[]))];
  }
  const drawn: Area[] = [];
  const lastRecords = new Map<string, RecordArea>();
  const features = values.flatMap(featuresOf);
  for (const [index, feature] of features.entries()) {
    const place = features.length > 1 ? `${source}: feature ${index + 1}` : source;
    checkMemory?.(0, `for ${source}, ${FEWER_AREAS}`);
    if (isOurs(feature)) {
      const area = within(place, () => recordArea(place, feature));
      const id = keyId(area?.key);
      if (area && area.percent >= (lastRecords.get(id)?.percent ?? 0)) lastRecords.set(id, area);
    } else drawn.push(within(place, () => drawnArea(place, feature)));
  }
  if (drawn.length + lastRecords.size > 0) return [...drawn, ...lastRecords.values()];
  throw new DataError(`${source}: it holds no area; expected running records with points, or a GeoJSON polygon`);
}

function within<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw placed(place, error);
  }
}

/** Of a key's percent hulls, the largest is its fence. */
interface RecordArea extends Area {
  readonly percent: number;
}

function recordArea(place: string, record: unknown): RecordArea | undefined {
  const { key, span, geo, axes, summary, percent = 100 } = toStoredRecord(record) ?? {};
  if (!summary || span || (summary.hull.length === 0 && summary.hull !== WHOLE_GLOBE)) return undefined;
  return geo
    ? { place, key, percent, globe: summary.hull }
    : { place, key, percent, axes, plane: polygon(summary.hull) };
}

function drawnArea(place: string, feature: unknown): Area {
  const { id, properties, geometry = feature } = Object(feature);
  const { name, key, radius, id: ownId } = Object(properties);
  const label = [name, id, ownId].find((text) => text != null && text !== '');
  const plane = toDrawing(geometry, radius);
  return {
    place: label === undefined ? place : `${place} (${quoteName(String(label))})`,
    name: label === undefined ? undefined : String(label),
    key: key == null ? undefined : Array.isArray(key) ? key.map(String) : String(key),
    plane,
    globe: [...plane.polygons.flat(), ...plane.lines].every(arePositions) ? plane : undefined,
  };
}

/** A bare ring that is convex on the globe is taken for the corners of a hull. */
function ringArea(place: string, points: readonly PointLike[]): Area {
  const ring = toPath(points);
  const plane = polygon(ring);
  if (!arePositions(ring)) return { place, plane };
  const positions = toPositions(points);
  const length = geodesicSize(positions).perimeter;
  const hull = globeHull(positions);
  // A ring that is dented or crosses itself is longer than its hull. Rounded coordinates may add a little.
  return { place, plane, globe: length <= geodesicSize(hull).perimeter * (1 + 1e-9) ? hull : plane };
}

function polygon(ring: Float64Array): Drawing {
  return { polygons: [[ring]], lines: [], radius: 0 };
}

function arePositions(path: Float64Array): boolean {
  return path.every((value, i) => i % 2 === 1 || isPosition(value, path[i + 1]));
}
