import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import type { Hull } from '../geometry/points.ts';
import type { Summary } from '../hull/summary.ts';
import type { Key } from './key.ts';

/** Keeps what the stages of a run know, for the next run. Each stage has a section, which must survive as JSON. */
export interface SavedState {
  /** What the last run left in a section. */
  restored<Saved>(section: string): Saved | undefined;
  /** `save` is called between batches. */
  keep(section: string, save: () => unknown): void;
  changed(): void;
  /** The stages no longer agree, so the last save must stand. */
  spoil(): void;
}

export interface Kept {
  /** @internal */
  savedState?: SavedState;
}

type SavedHull = number[] | 'wholeGlobe';

/** A summary as state files, threads and workers pass it on. Hulls are x₀, y₀, x₁, y₁, … */
export interface SavedSummary {
  hull: SavedHull;
  count: number;
  outer?: SavedHull;
  slack?: number;
}

export function saveSummary({ hull, count, outer, slack }: Summary): SavedSummary {
  const save = (ring: Hull): SavedHull => (ring === WHOLE_GLOBE ? 'wholeGlobe' : Array.from(ring));
  return { hull: save(hull), count, outer: outer && save(outer), slack: slack || undefined };
}

export function restoreSummary({ hull, count, outer, slack }: SavedSummary): Summary {
  const restore = (ring: SavedHull): Hull => (ring === 'wholeGlobe' ? WHOLE_GLOBE : new Float64Array(ring));
  return { hull: restore(hull), count, outer: outer && restore(outer), slack };
}

/** The windows of one key in a state file. A session has the pane at its own place in the list. */
export interface SavedWindows {
  clock: number | null;
  /** The range that was let go. */
  gone?: [number, number];
  windows: { start: number; end: number; revision: number; dirty: boolean; replaces?: number[] }[];
  panes: (SavedSummary & { index: number })[];
}

export interface SavedTrack extends SavedSummary, Partial<SavedWindows> {
  key?: Key;
}

/** The section `hulls` of a state file. */
export interface SavedTracks {
  geo: boolean;
  keys: SavedTrack[];
}
