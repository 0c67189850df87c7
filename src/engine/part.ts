import type { FloatColumn } from '../base/slots.ts';
import type { Coordinates } from '../geometry/points.ts';
import type { HullContext } from '../hull/context.ts';
import type { PointBatch } from '../model/batch.ts';
import type { Key } from '../model/key.ts';
import type { Ending, Span } from '../model/records.ts';
import type { Run } from '../model/run.ts';
import type { SavedHulls, SavedKey, Share } from '../model/saved.ts';
import type { SortedPoints } from './key-sorter.ts';
import type { KeySlots } from './keys.ts';
import type { Accumulator, Counted, PointColumns } from './values/accumulator.ts';

/** What the parts of one engine share. Among them, a key goes by its slot. */
export interface Scope {
  readonly run: Run;
  readonly keys: KeySlots;
  /** How many points each key has had, before those that are being added. */
  readonly counts: FloatColumn;
  /** The surface on which the points lie, and how their hulls are found. */
  readonly context: HullContext;
  /** False if all is held to the end. */
  readonly live: boolean;
  /** The names of the fields of x and y, if they have names. */
  axes: readonly string[] | undefined;
  /** True while the points come from files. */
  stored: boolean;
  /** The wall time. */
  now: number;
  /** How many points came before those that are being added, over all keys. It is the measure of a pane's age. */
  ticks: number;
}

/**
 * One thing that an engine knows of each key. It must say how that is saved, restored and forgotten, and has the other
 * methods as it needs them. The engine calls each method on its parts in their order.
 */
export interface Part {
  /** Takes the points of one key from index `start` up to `end`. Those of different keys may have changed places. */
  add?(key: number, points: PointColumns, start: number, end: number): void;
  /** False if it has `add`, but gets its points from another part in this run. */
  readonly takesPoints?: boolean;
  /** Takes the rows of a batch from index `start` up to `end`, at once and as they came. `owners` has their keys. */
  see?(batch: PointBatch, owners: Uint32Array, start: number, end: number): void;
  /** False if it must be given these points as they came, and not key by key. */
  hasRoomFor?(sorted: SortedPoints): boolean;
  /** All the points that were at hand have been added. */
  afterAdding?(): void;
  /** In a live run: writes what a key's new points have made due. */
  writeDue?(key: number): void;
  /** True while no record could tell whether points came now or just before the next `wake` or the end. */
  readonly letsPointsWait?: boolean;

  /** The wall time at which it has something to do even if no point comes, or infinity. */
  readonly wakeAt?: number;
  wake?(): void;

  /** The input has ended, or failed: writes what it has held back, a little at each step. */
  flush?(keys: Int32Array, complete: boolean): Iterable<void>;
  /** Writes a key's last records, at the end or as it expires. After a failure, `ending` is empty. */
  conclude?(key: number, ending: Ending): void;
  /** Has the last word, after every key was concluded. */
  finish?(keys: Iterable<number>, complete: boolean): Iterable<void>;

  /** Sets all that it has for the slot back to how it was at first. */
  forget(key: number): void;
  /** Its members of the saved key. */
  save(key: number): Partial<SavedKey> | undefined;
  /** Those members are missing if the run that saved them had no such part. */
  restore(key: number, saved: SavedKey): void;
  /** Adds what another thread or worker has saved. A part that depends on order has none. */
  absorb?(key: number, saved: SavedKey): void;
  /** For a part that keeps all keys together: its members of a thread's share, and how it adds those. `slots` has the share's keys. */
  share?(): Partial<Share>;
  absorbShare?(share: SavedHulls, slots: readonly number[]): void;
}

export interface WindowHead extends Span, Pick<Ending, 'expired'> {
  revision: number;
  replaces: string[] | undefined;
}

/** Makes records of an accumulator's values, and writes them. */
export interface Recorder<Value> {
  /** True if a record of only some of the points would mislead, so that none is written after a failure. */
  readonly needsAllPoints?: boolean;
  window(key: Key | undefined, head: WindowHead, value: Value): void;
  total(key: Key | undefined, value: Value, ending: Ending): void;
  /** Points have come for a window that was let go. It may throw, to end the run, and must if all windows `wereToStay`. */
  late(key: Key | undefined, wereToStay: boolean): void;
  /** What must differ for a total to count as changed. Without this, every point changes it. */
  outline?(value: Value): Coordinates;
}

/** What the parts that keep values of points have besides: what those values are, and who makes records of them. */
export interface Values<Value extends Counted> {
  readonly accumulator: Accumulator<Value>;
  readonly recorder: Recorder<Value>;
}
