import type { FloatColumn } from '../base/slots.ts';
import type { Coordinates } from '../geometry/points.ts';
import type { Key } from '../model/key.ts';
import type { Ending, Span } from '../model/records.ts';
import type { Run } from '../model/run.ts';
import type { KeySlots } from './keys.ts';
import type { Accumulator, Counted } from './values/accumulator.ts';

export interface WindowHead extends Span {
  revision: number;
  replaces: string[] | undefined;
}

/** Makes records of an accumulator's values, and writes them. */
export interface Recorder<Value> {
  /** True if a record of only some of the points would mislead, so that none is written after a failure. */
  readonly needsAllPoints?: boolean;
  window(key: Key | undefined, head: WindowHead, value: Value): void;
  total(key: Key | undefined, value: Value, ending: Ending): void;
  /** Points have come for a window that was let go. It may throw, to end the run. */
  late(key: Key | undefined): void;
  /** What must differ for a total to count as changed. Without this, every point changes it. */
  outline?(value: Value): Coordinates;
}

/** What the parts of one engine share. Among them, a key goes by its slot. */
export interface Scope<Value extends Counted> {
  readonly run: Run;
  readonly keys: KeySlots;
  /** How many points each key has had, before those that are being added. */
  readonly counts: FloatColumn;
  readonly accumulator: Accumulator<Value>;
  readonly recorder: Recorder<Value>;
  /** False if all is held to the end. */
  readonly live: boolean;
  /** The wall time. */
  now: number;
  /** How many points came before those that are being added, over all keys. It is the measure of a pane's age. */
  ticks: number;
}
