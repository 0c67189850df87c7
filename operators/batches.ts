import type { Key, PointBatch } from '../src/batch.ts';
import { inRange, outOfRange, type PointLike, toCoordinates } from '../src/geometry/points.ts';

/** One point, as a pair or an object. An object may also have a key, and a time as a date or in epoch milliseconds. */
export type SinglePoint =
  PointLike | { readonly x: number; readonly y: number; key?: Key | number; time?: number | Date };

/** What operators take: one point, an array of points, bare coordinates (x₀, y₀, x₁, y₁, …), or a batch. */
export type Points = SinglePoint | readonly SinglePoint[] | Float64Array | PointBatch;

export function isSingle(points: Points): points is SinglePoint {
  if (Array.isArray(points)) return points.length > 0 && (typeof points[0] !== 'object' || points[0] === null);
  return !(points instanceof Float64Array || (points as PointBatch | null)?.coordinates instanceof Float64Array);
}

/** Checks all that one subscription receives, and gives it as batches. Errors count points from the stream's start. */
export class Batcher {
  private seen = 0;

  toBatch(points: Points): PointBatch {
    let batch: PointBatch;
    if (isSingle(points)) batch = this.fromPoints([points]);
    else if (points instanceof Float64Array) batch = this.check({ coordinates: points });
    else batch = 'coordinates' in points ? this.check(points) : this.fromPoints(points);
    this.seen += batch.coordinates.length >> 1;
    return batch;
  }

  private fromPoints(points: readonly SinglePoint[]): PointBatch {
    return { coordinates: toCoordinates(points, this.seen), checked: true };
  }

  private check(batch: PointBatch): PointBatch {
    const { coordinates, checked } = batch;
    for (let i = 0; !checked && i < coordinates.length; i += 2) {
      if (!inRange(coordinates[i], coordinates[i + 1]))
        throw outOfRange(this.seen + i / 2, coordinates[i], coordinates[i + 1]);
    }
    return batch;
  }
}

/** The four stages keep one hull in the plane. */
export function planarCoordinates({ coordinates, geo }: PointBatch): Float64Array {
  if (geo) throw new RangeError('these points are on the globe; use runningHull(), or read them with { planar: true }');
  return coordinates;
}
