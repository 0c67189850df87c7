// The form in which an engine's keys are stored, and passed between threads. docs/state.md describes it.

import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import type { Hull, Point } from '../geometry/points.ts';
import type { Key } from './key.ts';

/** x₀, y₀, x₁, y₁, … */
export type SavedHull = number[] | 'wholeGlobe';

/** Four numbers for each point: its place among all points, its input in `inputs`, its line, and its time or null. */
export interface SavedOrigins {
  inputs: string[];
  tags: (number | null)[];
}

/** A value has a `hull`, or else all its `points`. `origins` go with the corners of the one, or with the other. */
export interface SavedValue {
  count: number;
  hull?: SavedHull;
  outer?: SavedHull;
  slack?: number;
  points?: number[];
  origins?: SavedOrigins;
}

export interface SavedWindow {
  start: number;
  end: number;
  revision: number;
  dirty: boolean;
  replaces?: number[];
}

export interface SavedPane extends SavedValue {
  index: number;
  /** In a share: how many points had come when the pane last got one. */
  touched?: number;
}

/** The windows of one key. A session has the pane at its own place in the list. */
export interface SavedWindows {
  clock: number | null;
  /** The first and the last of each range that was let go: numbers of windows, or for sessions, times. */
  gone?: number[];
  windows: SavedWindow[];
  panes: SavedPane[];
}

/** The latest points of one key. */
export interface SavedTrailing {
  /** For a duration: the key's clock, the wall time of its last point, and the times of the points thrown away. */
  clock?: number;
  heardAt?: number;
  thrown?: number[];
  /** For a number: the count after which it has all that it needs. */
  from?: number;
  /** The points that may yet be corners, as x₀, y₀, x₁, y₁, …, and the time or the count at which each came. */
  points: number[];
  at: number[];
  origins?: SavedOrigins;
}

/** A key is in a zone, or has been there for less than the dwell. A zone goes by its name, which outlives an edit. */
export interface SavedStay {
  zone: string;
  inside: boolean;
  /** The time since which its points have been on the other side. */
  since?: number;
}

/** How far a key's points have been judged. */
export interface SavedJudging {
  newest?: number;
  waiting?: [x: number, y: number, time: number, input: string, line: number][];
}

/** A key's latest point, and its time in milliseconds: the point's own, or else that of its arrival. */
export interface Sighting {
  point: Point;
  seen: number;
}

/** The wall time of a key's last point, and a number that orders the keys by that. */
export type Heard = [time: number, turn: number];

/** All that is known of one key. The value is its total. Each part of the engine has members of its own. */
export interface SavedKey extends SavedValue, Partial<SavedWindows> {
  key?: Key;
  /** Present where keys expire. */
  heard?: Heard;
  trailing?: SavedTrailing;
  judging?: SavedJudging;
  fence?: { outside: boolean; since?: number };
  zones?: SavedStay[];
  growth?: SavedHull;
  sighting?: Sighting & { newest?: number };
}

/** The section `hulls` of a state file, or a part in a bucket. Keys come one at a time, since all may not fit in memory. */
export interface SavedHulls {
  geo: boolean;
  axes?: readonly string[];
  keys: Iterable<SavedKey>;
  /** Only from a thread: windows as rows of the kernel, whose keys are places in `keys`. */
  piles?: Float64Array[];
  /** Likewise, the keys' totals. */
  sums?: Float64Array[];
}

/** What a thread or a worker has made of its points. */
export interface Share extends SavedHulls {
  keys: SavedKey[];
}

export function encodeHull(hull: Hull): SavedHull {
  return hull === WHOLE_GLOBE ? 'wholeGlobe' : toNumbers(hull);
}

export function decodeHull(saved: SavedHull): Hull {
  return saved === 'wholeGlobe' ? WHOLE_GLOBE : new Float64Array(saved);
}

/** `Array.from` takes several times as long. */
export function toNumbers(values: Float64Array): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < values.length; i++) numbers.push(values[i]);
  return numbers;
}

/** Changes each item as it is asked for. */
export function mapped<From, To>(items: Iterable<From>, change: (item: From) => To): Iterable<To> {
  return {
    *[Symbol.iterator](): Generator<To> {
      for (const item of items) yield change(item);
    },
  };
}
