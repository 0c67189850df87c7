import { quote } from '../src/base/errors.ts';
import { checkPosition, type PositionLike, wrap } from '../src/geometry/globe/positions.ts';
import { inRange, outOfRange, toPoints } from '../src/geometry/points.ts';
import type { Accessor, AnyItem } from '../src/input/objects/accessors.ts';
import { type KeyFields, ObjectPoints, type Skipping } from '../src/input/objects/object-points.ts';
import type { ObjectTimes, TimeFields } from '../src/input/objects/object-times.ts';
import type { PositionFields } from '../src/input/objects/positions.ts';
import { EARLIEST, LATEST } from '../src/input/values/epochs.ts';
import type { PointBatch } from '../src/model/batch.ts';
import type { GeoJson } from '../src/model/features.ts';
import { checkFields } from './batch-fields.ts';

/** What operators take with no options: a point, an array of points, bare coordinates (x₀, y₀, x₁, y₁, …), or a batch. */
export type Points =
  PositionLike | GeoJson | readonly (PositionLike | GeoJson)[] | Float64Array | Float32Array | PointBatch;

/** Where points that are objects have their coordinates, their key and their time. A batch brings its own. */
export interface PointFields<Item = AnyItem>
  extends PositionFields<Item>,
    KeyFields<Item>,
    TimeFields<Item>,
    Skipping {}

/** What a stage needs of its points, besides their coordinates and keys. */
export interface Wanted {
  /** Makes the reader of their times, of a function that gives the time of arrival. */
  readonly times?: (now: () => number) => ObjectTimes;
  /** What is added to each point's key, as its group. */
  readonly by?: Accessor<unknown, unknown>;
  /** It knows the hull that is the whole globe from no points. */
  readonly wholeGlobe?: boolean;
}

/** The lists of corners that `toHull` and `scanHull` have given on the globe. A bare list cannot say so itself. */
export const HULLS_ON_GLOBE: WeakMap<object, { wholeGlobe: boolean }> = new WeakMap();

export function isSingle(points: unknown): boolean {
  if (Array.isArray(points))
    return points.length > 0 && (typeof points[0] !== 'object' || points[0] instanceof Date || isPairWithGap(points));
  return !(isCoordinates(points) || isCoordinates((points as PointBatch | null)?.coordinates));
}

function isCoordinates(value: unknown): value is Float64Array | Float32Array {
  return typeof value === 'object' && (value instanceof Float64Array || value instanceof Float32Array);
}

/** Checks all that one subscription receives, and gives it as batches. Errors count points from the stream's start. */
export class Batcher {
  private readonly fields: PointFields;
  private readonly wanted: Wanted;
  private readonly clock: { now(): number };
  private made: ObjectPoints | undefined;
  private arrival = Number.NaN;
  /** Where the objects so far lie. */
  private geo: boolean | undefined;
  private seenInBatches = 0;

  constructor(fields: PointFields = {}, wanted: Wanted = {}, clock: { now(): number } = Date) {
    this.fields = fields;
    this.wanted = wanted;
    this.clock = clock;
  }

  /** Gives nothing if all its points were skipped. */
  toBatch(points: unknown): PointBatch | undefined {
    if (isSingle(points)) return this.fromItems([points]);
    if (Array.isArray(points)) return this.fromItems(points);
    const given = (isCoordinates(points) ? { coordinates: points } : points) as PointBatch;
    const { coordinates } = given;
    const batch = this.check(
      coordinates instanceof Float64Array ? given : { ...given, coordinates: new Float64Array(coordinates) },
    );
    this.seenInBatches += coordinates.length >> 1;
    return batch;
  }

  /** Keeps a single point for a later batch, if it is like those before it, and gives false otherwise. */
  hold(point: unknown, most: number): boolean {
    const objects = this.made;
    if (
      !objects ||
      objects.size >= most ||
      !isSingle(point) ||
      objects.positions.surfaceOf(point) !== objects.positions.geo
    )
      return false;
    objects.read(point);
    return true;
  }

  takeHeld(): PointBatch | undefined {
    return this.made?.size ? this.made.take() : undefined;
  }

  private get seen(): number {
    return this.seenInBatches + (this.made?.seen ?? 0);
  }

  /** A stream of batches may share its options with their reader, so those are looked at only for objects. */
  private get objects(): ObjectPoints {
    const now = (): number => this.arrival;
    this.made ??= new ObjectPoints(this.fields, this.wanted.by, this.wanted.times?.(now), now);
    return this.made;
  }

  private fromItems(items: readonly unknown[]): PointBatch | undefined {
    if (items.length === 0 && HULLS_ON_GLOBE.get(items)?.wholeGlobe && !this.wanted.wholeGlobe)
      throw new RangeError('this hull is the whole globe, which has no corners to pass on; only scanHull() takes it');
    const { objects } = this;
    const { positions } = objects;
    const geo =
      (HULLS_ON_GLOBE.has(items) && !this.fields.planar) || (positions.surfaceOfAll(items) ?? this.geo ?? false);
    const strays = this.fields.onSkip && this.geo === !geo;
    [objects.seen, this.seenInBatches] = [this.seen, 0];
    this.arrival = this.wanted.times ? this.clock.now() : Number.NaN;
    if (!strays) positions.geo = geo;
    try {
      for (const item of items) {
        if (strays) objects.refuse(item, `it is ${geo ? 'on the globe' : 'in the plane'}, and those before it are not`);
        else objects.read(item);
      }
    } catch (error) {
      // An emission counts whole, or not at all.
      objects.take();
      throw error;
    }
    const batch = objects.take();
    if (batch) this.geo = geo;
    return items.length > 0
      ? batch
      : { coordinates: new Float64Array(0), geo: (geo && HULLS_ON_GLOBE.has(items)) || this.fields.geo, checked: true };
  }

  private check(batch: PointBatch): PointBatch {
    const { coordinates, keys, keyNames, times, checked } = batch;
    if (coordinates.length > 0) checkFields(batch, this.fields, this.wanted);
    const geo = batch.geo || this.fields.geo;
    if (checked && Boolean(geo) === Boolean(batch.geo)) return batch;
    if (this.fields.onSkip && !keys && !times) return this.withoutBad(batch, Boolean(geo));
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

  private withoutBad(batch: PointBatch, geo: boolean): PointBatch {
    const points = new ObjectPoints({ geo, onSkip: this.fields.onSkip }, undefined, undefined, Date.now);
    [points.seen, points.positions.geo] = [this.seen, geo];
    for (const point of toPoints(batch.coordinates)) points.read(point);
    return { ...batch, coordinates: points.take()?.coordinates ?? new Float64Array(0), geo };
  }
}

function notATime(index: number, value: unknown): RangeError {
  return new RangeError(`point ${index} has the time ${quote(value)}; expected epoch milliseconds`);
}

/** A list may start with a missing point, and a pair with a missing number. */
function isPairWithGap(points: unknown): boolean {
  return (
    Array.isArray(points) &&
    points[0] === null &&
    points.length <= 3 &&
    points.every((part) => part === null || typeof part !== 'object')
  );
}
