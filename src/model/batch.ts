import { DataError, UsageError } from '../base/errors.ts';
import { wholeNumber } from '../base/options.ts';
import type { Key } from './key.ts';
import type { SavedTracks } from './saved.ts';

/** Many points in columns. A batch belongs to whoever receives it, and is never changed after it was sent. */
export interface PointBatch {
  /** x₀, y₀, x₁, y₁, … */
  readonly coordinates: Float64Array;
  /** True if the coordinates are longitudes and latitudes on the globe. */
  readonly geo?: boolean;
  /** For each point, its time in milliseconds since the Unix epoch. */
  readonly times?: Float64Array;
  /** For each point, the index of its key in `keyNames`. */
  readonly keys?: Uint32Array;
  /** Batches of one stream share this list, which only ever grows. */
  readonly keyNames?: readonly Key[];
  /** @internal A reader made this batch, so every value in it is in range. */
  readonly checked?: boolean;
  /** @internal It came from a file or has lost its times, so the time of its arrival means nothing. */
  readonly stored?: boolean;
  /** @internal The records had no times, so these are the times of their arrival. */
  readonly stamped?: boolean;
  /** @internal Points that were reduced to hulls elsewhere, under the same keys and windows. */
  readonly reduced?: SavedTracks;
}

/** The times of a batch's points. Live points that have none get the time of their arrival. */
export function timesOf(batch: PointBatch, now: number): Float64Array {
  const { times, coordinates, stored } = batch;
  if (times) return times;
  if (stored)
    throw new UsageError(
      'these points have no times; give readPoints a time option, and pass its batches on as they are',
    );
  return new Float64Array(coordinates.length >> 1).fill(now);
}

export interface KeyLimit {
  /** The most keys that a stream may have. One more is an error. Default 1,000,000. */
  maxKeys?: number;
}

/** A `Map` holds little more. */
export const MOST_KEYS = 16_000_000;

/** Numbers keys in the order of their first appearance. */
export class KeyTable {
  readonly names: Key[] = [];
  private readonly single = new Map<string, number>();
  private readonly compound = new Map<string, number>();
  private readonly limit: number;

  constructor({ maxKeys = 1_000_000 }: KeyLimit) {
    this.limit = wholeNumber('maxKeys', maxKeys, 1, MOST_KEYS);
  }

  /** How many more keys it takes. */
  get room(): number {
    return this.limit - this.names.length;
  }

  indexOf(key: Key): number {
    const known = typeof key === 'string' ? this.single : this.compound;
    const index = known.get(typeof key === 'string' ? key : JSON.stringify(key));
    if (index !== undefined) return index;
    if (this.names.length === this.limit) {
      throw new DataError(
        `more than ${this.limit} keys; check that { key } names the right field, or raise { maxKeys }`,
      );
    }
    // A substring keeps the whole chunk that it was cut from alive, and a copy does not.
    const text = JSON.stringify(key);
    const copy: Key = JSON.parse(text);
    known.set(typeof copy === 'string' ? copy : text, this.names.length);
    return this.names.push(copy) - 1;
  }
}
