import type { Trend } from '../algorithms/slope.ts';
import type { Measures } from '../geometry/plane/measures.ts';
import type { Point } from '../geometry/points.ts';
import type { Key } from './key.ts';

/** What every record of a hull says, with the measures that were asked for. */
export interface HullFields extends Partial<Measures> {
  /** How many points were accepted. */
  count: number;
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
}

/** Where a window lies: ISO 8601 times, or for a count window, positions from 0 within its key. */
export interface Span {
  start: string | number;
  end: string | number;
}

/** The hull of one window. The last record for a key and start is the truth. */
export interface WindowRecord extends HullFields, Span {
  type: 'window';
  key?: Key;
  /** 0 at first, and higher each time that late points have changed the window. */
  revision: number;
  /** The starts of sessions that were written, and are now part of this one. */
  replaces?: string[];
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
  worst: { point: Point; distance: number } | null;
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

/** A record of any type. */
export type OutputRecord = HullRecord | TrailingRecord | AlertRecord | CheckRecord | SlopeRecord | BisectRecord;

/** The types of record that a run can be told to give alone. */
export const RECORD_TYPES = ['running', 'window', 'trailing', 'alert', 'check'] as const;

/** The types of record that `only` may name. */
export type RecordType = (typeof RECORD_TYPES)[number];
