import { quote } from '../src/base/errors.ts';
import { several } from '../src/base/options.ts';
import { checkPosition, namedPosition, type PositionLike, toPositions, wrap } from '../src/geometry/globe/positions.ts';
import { inRange, outOfRange, type PointLike, toCoordinates } from '../src/geometry/points.ts';
import { ObjectFields } from '../src/input/object-fields.ts';
import { EARLIEST, LATEST } from '../src/input/values/times.ts';
import type { PointBatch } from '../src/model/batch.ts';
import type { KeyOptions } from '../src/model/key.ts';
import type { Reporting } from '../src/model/stats.ts';
import { checkFields } from './batch-fields.ts';

/** What operators take: one point, an array of points, bare coordinates (x₀, y₀, x₁, y₁, …), or a batch. */
export type Points = PositionLike | readonly PositionLike[] | Float64Array | PointBatch;

/** Where points that are objects have their key and their time. A batch brings its own. */
export interface PointFields extends KeyOptions {
  /** The property, or several, that names a point's hull. It may be a dotted path. */
  key?: string | readonly string[];
  /**
   * The property that holds a `Date`, epoch milliseconds or ISO 8601 text, or `'@arrival'`. Left out, it is `time`,
   * and a point without that has the time of its arrival.
   */
  time?: string | true;
  /** The IANA time zone of times in text that name none. Default UTC. */
  assumeTz?: string;
  geo?: boolean;
  /** Takes objects with a longitude and a latitude as points in the plane. */
  planar?: boolean;
}

/** What a stage needs of its points, besides their coordinates and keys. */
export interface Wanted {
  /** Every point must have a time, or else it takes those that there are, with NaN for the others. */
  readonly times?: 'all' | 'any';
  /** The field whose text is added to each point's key, as its group. */
  readonly by?: string;
}

export function isSingle(points: Points): points is PositionLike {
  if (Array.isArray(points)) return points.length > 0 && (typeof points[0] !== 'object' || points[0] === null);
  return !(points instanceof Float64Array || (points as PointBatch | null)?.coordinates instanceof Float64Array);
}

/** Checks all that one subscription receives, and gives it as batches. Errors count points from the stream's start. */
export class Batcher {
  private readonly fields: PointFields;
  private readonly wanted: Wanted;
  private readonly keyFields: string[];
  private readonly objects: ObjectFields;
  private seen = 0;

  constructor(fields: PointFields & Reporting = {}, wanted: Wanted = {}, clock: { now(): number } = Date) {
    this.fields = fields;
    this.wanted = wanted;
    this.keyFields = [...several(fields.key), ...(wanted.by === undefined ? [] : [wanted.by])];
    this.objects = new ObjectFields(this.keyFields, wanted.times, fields, clock);
  }

  toBatch(points: Points): PointBatch {
    let batch: PointBatch;
    if (isSingle(points)) batch = this.fromPoints([points]);
    else if (points instanceof Float64Array) batch = this.check({ coordinates: points });
    else batch = 'coordinates' in points ? this.check(points) : this.fromPoints(points);
    this.seen += batch.coordinates.length >> 1;
    return batch;
  }

  private fromPoints(points: readonly PositionLike[]): PointBatch {
    const named = namedPosition(points[0]) !== undefined;
    const geo = this.fields.geo ?? (named && !this.fields.planar);
    const plain = (named && !geo ? points.map((point) => namedPosition(point) ?? point) : points) as PointLike[];
    const coordinates = geo ? toPositions(points, this.seen) : toCoordinates(plain, this.seen);
    if (this.keyFields.length === 0 && !this.wanted.times) return { coordinates, geo, checked: true };
    return { coordinates, geo, ...this.objects.columnsOf(points, this.seen), checked: true };
  }

  private check(batch: PointBatch): PointBatch {
    const { coordinates, keys, keyNames, times, checked } = batch;
    if (coordinates.length > 0) checkFields(batch, this.fields, this.wanted);
    const geo = batch.geo || this.fields.geo;
    if (checked && Boolean(geo) === Boolean(batch.geo)) return batch;
    for (let i = 0; 2 * i < coordinates.length; i++) {
      const [x, y] = [coordinates[2 * i], coordinates[2 * i + 1]];
      if (geo) checkPosition(this.seen + i, x, y);
      if (!inRange(x, y)) throw outOfRange(this.seen + i, x, y);
      if (times && !(times[i] >= EARLIEST && times[i] <= LATEST)) throw notATime(this.seen + i, times[i]);
      if (keys && keyNames?.[keys[i]] === undefined) throw new RangeError(`point ${this.seen + i} has no key name`);
    }
    const wrapped = geo ? coordinates.map((value, i) => (i % 2 ? value : wrap(value))) : coordinates;
    return { ...batch, coordinates: wrapped, geo, times: times?.map(Math.floor) };
  }
}

function notATime(index: number, value: unknown): RangeError {
  return new RangeError(`point ${index} has the time ${quote(value)}; expected epoch milliseconds`);
}

/** The four stages keep one hull in the plane. */
export function planarCoordinates({ coordinates, geo, keys }: PointBatch): Float64Array {
  if (keys) throw new RangeError('these points have keys; use runningHull(), or read them without a key');
  if (geo) throw new RangeError('these points are on the globe; use runningHull(), or read them with { planar: true }');
  return coordinates;
}
