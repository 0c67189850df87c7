import type { Trend } from '../algorithms/slope.ts';
import type { Measures } from '../geometry/plane/measures.ts';
import type { Point } from '../geometry/points.ts';
import type { Key } from './key.ts';

/** What every record of a hull says, with the measures that were asked for. */
export interface HullFields extends Partial<Measures> {
  /** With the option `percent`: which of its values this hull is for. */
  percent?: number;
  /** How many points were accepted. */
  count: number;
  /** With `percent`: how many of those the hull is of. */
  kept?: number;
  /** Positions are [longitude, latitude], and sizes are in metres. */
  geo?: true;
  /** The points fit no hemisphere, so `hull` is empty. */
  wholeGlobe?: true;
  /** The corners, counter-clockwise from the least in x (then y). */
  hull: Point[];
  area: number;
  perimeter: number;
  /** With `maxVertices`: no accepted point lies farther than this from the hull. */
  tolerance?: number;
  /** With the option `origins`: for each corner, the first record that gave it. */
  origins?: CornerOrigin[];
}

/** Where a record stood. */
export interface CornerOrigin {
  input: string;
  /** From 1. In a Parquet file it is the row. */
  line: number;
  /** ISO 8601, if the run reads times. */
  time?: string;
}

/** The marks of a key's last record. */
export interface Ending {
  /** The input has ended, or the key has expired. */
  final?: true;
  /** The key was let go, and starts afresh if it comes back. */
  expired?: true;
}

/** The hull of all the points of a key so far. */
export interface RunningRecord extends HullFields, Ending {
  type: 'running';
  key?: Key;
  /** In the plane: the names of the two fields, unless they are `x` and `y`, or have none. */
  axes?: [x: string, y: string];
}

/** Where a window lies: ISO 8601 times, or for a count window, positions from 0 within its key. */
export interface Span {
  start: string | number;
  end: string | number;
}

/** A start or an end as a number, by which they can be put in order. */
export function positionOf(boundary: Span['start']): number {
  return typeof boundary === 'number' ? boundary : Date.parse(boundary);
}

/** The hull of one window. The last record for a key and start is the truth. */
export interface WindowRecord extends HullFields, Span {
  type: 'window';
  key?: Key;
  /** 0 at first, and higher each time that late points have changed the window. */
  revision: number;
  /** The starts of sessions that were written, and are now part of this one. */
  replaces?: string[];
  /** Its key expired before its end, so more of it may follow in a record that starts afresh. */
  expired?: true;
}

/** The hull of a key's latest points: those after `start` and up to `end`, or for a count, from `start` and before `end`. */
export interface TrailingRecord extends HullFields, Span, Ending {
  type: 'trailing';
  key?: Key;
}

/** A record that can be merged. */
export type HullRecord = RunningRecord | WindowRecord;

/** A key has left or entered its fence or a zone, or has made its hull jump. */
export interface AlertRecord {
  type: 'alert';
  event: 'exit' | 'enter' | 'growth';
  key?: Key;
  /** The zone's name, unless this is about the fence. */
  zone?: string;
  /** ISO 8601, if the point has a time. */
  time?: string;
  geo?: true;
  point: Point;
  /** How far outside the point is, or 0. */
  distance: number;
}

/** How a key's points kept to its fence. */
export interface CheckRecord {
  type: 'check';
  key?: Key;
  geo?: true;
  count: number;
  /** How many points lay beyond the margin. */
  outside: number;
  /** The farthest of those as the margin measures, and its distance in the data's units. */
  worst: ({ point: Point; distance: number } & CornerOrigin) | null;
  /** False if the key has left its fence, had a stale point beyond the margin, or has no fence. */
  pass: boolean;
}

/** Which points a slope or a cut is of. Only a window has a span and a revision. */
export interface Gathered extends Partial<Span> {
  key?: Key;
  revision?: number;
  count: number;
}

/** The slope and the intercept of a key or a window. */
export interface SlopeRecord extends Gathered, Trend {
  type: 'slope';
}

/** Two points of a line that halves both groups of a key or a window. */
export interface BisectRecord extends Gathered {
  type: 'bisect';
  line: [Point, Point];
}

/** The area that the hulls of two keys share. */
export interface OverlapRecord extends Pick<HullFields, 'percent' | 'geo' | 'wholeGlobe' | 'hull' | 'area'> {
  type: 'overlap';
  keys: [Key, Key];
  /** Only if the hulls are of windows. */
  start?: Span['start'];
  /** The part of each hull's area that this is, from 0 to 1. */
  shares: [number, number];
}

/** A record of any type. */
export type OutputRecord = HullRecord | TrailingRecord | AlertRecord | CheckRecord | SlopeRecord | BisectRecord;

/** All that the command may write. */
export type CommandRecord = OutputRecord | OverlapRecord;

/** The types of record that a run can be told to give alone. */
export const RECORD_TYPES = ['running', 'window', 'trailing', 'alert', 'check'] as const;

/** The types of record that `only` may name. */
export type RecordType = (typeof RECORD_TYPES)[number];
