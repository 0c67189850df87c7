import { quote, UsageError } from '../src/base/errors.ts';
import { several } from '../src/base/options.ts';
import { checkPosition, namedPosition, type PositionLike, toPositions, wrap } from '../src/geometry/globe/positions.ts';
import { inRange, outOfRange, type PointLike, toCoordinates } from '../src/geometry/points.ts';
import { readDate } from '../src/input/dates.ts';
import { textOf, valueAt } from '../src/input/fields.ts';
import { EARLIEST, LATEST } from '../src/input/times.ts';
import { type KeyLimit, KeyTable, type PointBatch } from '../src/model/batch.ts';

/** What operators take: one point, an array of points, bare coordinates (x₀, y₀, x₁, y₁, …), or a batch. */
export type Points = PositionLike | readonly PositionLike[] | Float64Array | PointBatch;

/** Where points that are objects have their key and their time. A batch brings its own. */
export interface PointFields extends KeyLimit {
  /** The property, or several, that names a point's hull. It may be a dotted path. */
  key?: string | readonly string[];
  /**
   * The property that holds a `Date`, epoch milliseconds or ISO 8601 text, or `'@arrival'`. Left out, it is `time`,
   * and a point without that has the time of its arrival.
   */
  time?: string | true;
  /** @internal Without `time`: gives the times that points have, and NaN for the others. */
  timeIfAny?: boolean;
  geo?: boolean;
  /** Takes objects with a longitude and a latitude as points in the plane. */
  planar?: boolean;
}

export function isSingle(points: Points): points is PositionLike {
  if (Array.isArray(points)) return points.length > 0 && (typeof points[0] !== 'object' || points[0] === null);
  return !(points instanceof Float64Array || (points as PointBatch | null)?.coordinates instanceof Float64Array);
}

/** Checks all that one subscription receives, and gives it as batches. Errors count points from the stream's start. */
export class Batcher {
  private readonly keyFields: string[];
  private readonly timeField: string | true | undefined;
  private readonly keys: KeyTable;
  private readonly fields: PointFields;
  private seen = 0;

  /** Times are read only if `time` is given. */
  constructor(fields: PointFields = {}) {
    this.keyFields = several(fields.key);
    this.timeField = fields.time;
    this.fields = fields;
    this.keys = new KeyTable(fields);
  }

  toBatch(points: Points, now = 0): PointBatch {
    let batch: PointBatch;
    if (isSingle(points)) batch = this.fromPoints([points], now);
    else if (points instanceof Float64Array) batch = this.check({ coordinates: points });
    else batch = 'coordinates' in points ? this.check(points) : this.fromPoints(points, now);
    this.seen += batch.coordinates.length >> 1;
    return batch;
  }

  private fromPoints(points: readonly PositionLike[], now: number): PointBatch {
    const named = namedPosition(points[0]) !== undefined;
    const geo = this.fields.geo ?? (named && !this.fields.planar);
    const plain = (named && !geo ? points.map((point) => namedPosition(point) ?? point) : points) as PointLike[];
    const coordinates = geo ? toPositions(points, this.seen) : toCoordinates(plain, this.seen);
    const keys = this.keyFields.length > 0 ? Uint32Array.from(points, (point, i) => this.keyOf(point, i)) : undefined;
    const times =
      this.timeField || this.fields.timeIfAny
        ? Float64Array.from(points, (point, i) => this.timeOf(point, i, now))
        : undefined;
    return { coordinates, geo, keys, keyNames: keys && this.keys.names, times, checked: true };
  }

  private keyOf(point: PositionLike, i: number): number {
    const texts = this.keyFields.map((field) => {
      const value = property(point, field);
      const text = typeof value === 'bigint' ? String(value) : textOf(value);
      if (text !== '') return text;
      throw new RangeError(`point ${this.seen + i} has ${quote(value)} as its ${field}; expected a key`);
    });
    return this.keys.indexOf(texts.length === 1 ? texts[0] : texts);
  }

  private timeOf(point: PositionLike, i: number, now: number): number {
    const value = property(point, typeof this.timeField === 'string' ? this.timeField : 'time');
    if (this.timeField === '@arrival' || (this.timeField === true && value === undefined)) return now;
    const numeric = typeof value === 'number' || value instanceof Date;
    const time = numeric ? Math.floor(Number(value)) : readDate(textOf(value), undefined);
    if (time >= EARLIEST && time <= LATEST) return time;
    if (!this.timeField) return Number.NaN;
    throw notATime(this.seen + i, value);
  }

  private check(batch: PointBatch): PointBatch {
    const { coordinates, keys, keyNames, times, checked } = batch;
    if (this.keyFields.length > 0 && !keys && coordinates.length > 0) {
      throw new UsageError('this batch has no keys; give readPoints the same key, or for bisect the same by');
    }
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

function property(point: PositionLike, name: string): unknown {
  return name in point ? Reflect.get(point, name) : valueAt(point, name.split('.'));
}

function notATime(index: number, value: unknown): RangeError {
  return new RangeError(`point ${index} has the time ${quote(value)}; expected a Date, epoch milliseconds or ISO 8601`);
}

/** The four stages keep one hull in the plane. */
export function planarCoordinates({ coordinates, geo, keys }: PointBatch): Float64Array {
  if (keys) throw new RangeError('these points have keys; use runningHull(), or read them without a key');
  if (geo) throw new RangeError('these points are on the globe; use runningHull(), or read them with { planar: true }');
  return coordinates;
}
