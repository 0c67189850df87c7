import type { PointBatch } from '../model/batch.ts';

/** The batch in the making. Its arrays are reused, so a batch gets copies of them unless it only borrows them. */
export class Columns {
  /** How many points were only counted. They go with the next batch. */
  inside = 0;
  private coordinates: Float64Array = new Float64Array(0);
  private keys: Uint32Array | undefined;
  private times: Float64Array | undefined;
  private count = 0;
  private readonly part: 'subarray' | 'slice';

  constructor(keyed: boolean, timed: boolean, lend: boolean) {
    this.part = lend ? 'subarray' : 'slice';
    this.keys = keyed ? new Uint32Array(0) : undefined;
    this.times = timed ? new Float64Array(0) : undefined;
  }

  get size(): number {
    return this.count;
  }

  push(x: number, y: number, key: number, time: number): void {
    const at = this.count++;
    if (2 * at === this.coordinates.length) this.grow(at + 1);
    this.coordinates[2 * at] = x;
    this.coordinates[2 * at + 1] = y;
    if (this.keys) this.keys[at] = key;
    if (this.times) this.times[at] = time;
  }

  /** Adds many points. `times` may be one time for all. */
  append(coordinates: Float64Array, keys: Uint32Array, times: Float64Array | number): void {
    const count = this.count + (coordinates.length >> 1);
    if (2 * count > this.coordinates.length) this.grow(count);
    this.coordinates.set(coordinates, 2 * this.count);
    this.keys?.set(keys, this.count);
    if (typeof times === 'number') this.times?.fill(times, this.count, count);
    else this.times?.set(times, this.count);
    this.count = count;
  }

  take(about: Partial<PointBatch>): PointBatch | undefined {
    const {
      geo,
      keyNames,
      keyFields,
      timeFields,
      positionFields,
      timeUnit,
      timeFormat,
      assumeTz,
      axes,
      stored,
      stamped,
    } = about;
    const { count, keys, times, inside } = this;
    if (count === 0) return undefined;
    this.count = 0;
    this.inside = 0;
    return {
      coordinates: this.coordinates[this.part](0, 2 * count),
      geo,
      times: times?.[this.part](0, count),
      keys: keys?.[this.part](0, count),
      keyNames: keys && keyNames,
      keyFields,
      timeFields,
      positionFields,
      timeUnit,
      timeFormat,
      assumeTz,
      axes,
      checked: true,
      stored,
      stamped,
      ...(inside > 0 && { inside }),
    };
  }

  private grow(least: number): void {
    const room = Math.max(2 * least, 16);
    this.coordinates = filled(new Float64Array(2 * room), this.coordinates);
    this.keys &&= filled(new Uint32Array(room), this.keys);
    this.times &&= filled(new Float64Array(room), this.times);
  }
}

function filled<Column extends Float64Array | Uint32Array>(larger: Column, from: Column): Column {
  larger.set(from);
  return larger;
}
