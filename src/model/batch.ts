import { UsageError } from '../base/errors.ts';
import type { Spool } from '../base/spool.ts';
import type { Key } from './key.ts';

/** What a reader says of a batch of stored input, whose points may be in any order. */
export interface StoredInput {
  /** Files, and members of archives, are numbered as they are read. */
  readonly input: number;
  /** Unless this is true, more stored input follows, or the stream ends. */
  readonly isLast: boolean;
  /** Gives a place for points that must wait. */
  readonly spool: () => Spool;
}

/** A symbol, so that a batch can still be cloned. */
export const STORED: unique symbol = Symbol('stored');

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
  /** Batches of one stream share this list, which only ever grows. With `expire`, a new one takes its place now and then. */
  readonly keyNames?: readonly Key[];
  /** The fields that gave the keys, if they are known. An operator that names others fails. */
  readonly keyFields?: readonly string[];
  /** Likewise, the names by which the field of the times may be called. It is empty if no time was read. */
  readonly timeFields?: readonly string[];
  /** The fields of the position that its reader was told, which may be none. */
  readonly positionFields?: readonly string[];
  /** The unit that its reader was told for epoch numbers. */
  readonly timeUnit?: string;
  /** Likewise. */
  readonly timeFormat?: string;
  /** The zone that its reader assumed for times that name none. */
  readonly assumeTz?: string;
  /** A reader or an operator made this batch, so every value in it is in range. */
  readonly checked?: boolean;
  /** It came from a file or has lost its times, so the time of its arrival means nothing. */
  readonly stored?: boolean;
  /** The records had no times, so `times` are those of their arrival. */
  readonly stamped?: boolean;
  /** The names of the fields of x and y, if they have names. */
  readonly axes?: readonly string[];
  /** @internal */
  readonly [STORED]?: StoredInput;
  /** How many more points lay in the receiver's `interior`, and were only counted. */
  readonly inside?: number;
  /** Where the points' records stood, if the reader was asked for `origins`. */
  readonly origins?: {
    readonly lines: Float64Array;
    /** Each input gave the points from the `end` of the one before up to its own. */
    readonly inputs: readonly { readonly name: string; readonly end: number }[];
    /** True if `times` were asked for, and are the records' own. */
    readonly timed: boolean;
  };
}

/** The times of a batch's points. Live points that have none get the time of their arrival. */
export function timesOf(batch: PointBatch, now: number): Float64Array {
  const { times, coordinates, stored } = batch;
  if (times) return times;
  if (stored)
    throw new UsageError('these points have no times; give readPoints { time }, and pass its batches on as they are');
  return new Float64Array(coordinates.length >> 1).fill(now);
}
