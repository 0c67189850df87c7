// What the engine knows of a key, and the form in which state files and buckets hold that. docs/state.md describes it.
import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import type { Hull } from '../geometry/points.ts';
import type { Summary } from '../hull/summary.ts';
import type { Key } from './key.ts';

export interface SavedWindow {
  start: number;
  end: number;
  revision: number;
  dirty: boolean;
  replaces?: number[];
}

/** The windows of one key. A session has the pane at its own place in the list. */
export interface WindowsState<Value> {
  clock: number | null;
  /** The first and the last of each range that was let go: numbers of windows, or for sessions, times. */
  gone?: number[];
  windows: SavedWindow[];
  /** `touched` is how many points of the run had come when the pane last got one. It is not stored. */
  panes: { index: number; touched?: number; value: Value }[];
}

/** The latest points of one key. */
export interface SavedTrailing {
  /** For a duration: the key's clock, the wall time of its last point, and the times of the points thrown away. */
  clock?: number;
  heardAt?: number;
  thrown?: number[];
  /** The points that may yet be corners, as x₀, y₀, x₁, y₁, …, and the time or the count at which each came. */
  points: number[];
  at: number[];
}

/** The wall time of a key's last point, and a number that orders the keys by that. */
export type Heard = [time: number, turn: number];

/** All that is known of one key. `Value` is what its accumulator makes of points. */
export interface KeyState<Value> {
  key: Key | undefined;
  /** Present where keys expire. */
  heard?: Heard;
  total: Value;
  windows?: WindowsState<Value>;
  trailing?: SavedTrailing;
}

/** The hulls of some points, which can be merged with others of the same keys and windows. */
export interface Hulls {
  geo: boolean;
  keys: Iterable<KeyState<Summary>>;
}

type SavedHull = number[] | 'wholeGlobe';

interface SavedSummary {
  hull: SavedHull;
  count: number;
  outer?: SavedHull;
  slack?: number;
}

export interface SavedKey extends SavedSummary, Partial<Omit<WindowsState<never>, 'panes'>> {
  key?: Key;
  heard?: Heard;
  panes?: (SavedSummary & { index: number })[];
  trailing?: SavedTrailing;
}

/** The section `hulls` of a state file, or a part in a bucket. Keys come one at a time, since all may not fit in memory. */
export interface SavedHulls {
  geo: boolean;
  keys: Iterable<SavedKey>;
}

export function saveHulls({ geo, keys }: Hulls): SavedHulls {
  return { geo, keys: mapped(keys, saveKey) };
}

export function restoreHulls({ geo, keys }: SavedHulls): Hulls {
  return { geo, keys: mapped(keys, restoreKey) };
}

/** Changes each item as it is asked for. */
export function mapped<From, To>(items: Iterable<From>, change: (item: From) => To): Iterable<To> {
  return {
    *[Symbol.iterator](): Generator<To> {
      for (const item of items) yield change(item);
    },
  };
}

function saveKey({ key, heard, total, windows, trailing }: KeyState<Summary>): SavedKey {
  const panes = windows?.panes.map(({ index, value }) => ({ index, ...saveSummary(value) }));
  return { key, heard, ...saveSummary(total), ...windows, panes, trailing };
}

function restoreKey(saved: SavedKey): KeyState<Summary> {
  const { key, heard, clock = null, gone, windows, panes = [], trailing } = saved;
  const restored = panes.map((pane) => ({ index: pane.index, value: restoreSummary(pane) }));
  const total = restoreSummary(saved);
  return { key, heard, total, windows: windows && { clock, gone, windows, panes: restored }, trailing };
}

function saveSummary({ hull, count, outer, slack }: Summary): SavedSummary {
  const save = (ring: Hull): SavedHull => (ring === WHOLE_GLOBE ? 'wholeGlobe' : Array.from(ring));
  return { hull: save(hull), count, outer: outer && save(outer), slack: slack || undefined };
}

function restoreSummary({ hull, count, outer, slack }: SavedSummary): Summary {
  const restore = (ring: SavedHull): Hull => (ring === 'wholeGlobe' ? WHOLE_GLOBE : new Float64Array(ring));
  return { hull: restore(hull), count, outer: outer && restore(outer), slack };
}
