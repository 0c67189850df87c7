import type { Coordinates } from '../../geometry/points.ts';

/** Points in columns, as the engine passes them on. A point is named by its index. */
export interface PointColumns {
  readonly coordinates: Coordinates;
  readonly times: Float64Array | undefined;
  /** A number for each point that only the accumulator reads, such as that of its group. */
  readonly tags: Uint32Array | undefined;
  /** Where each point stood among those that came with it, if they were sorted since. */
  readonly places: Uint32Array | undefined;
}

export interface Counted {
  /** How many points it is of. */
  readonly count: number;
}

/**
 * What the engine keeps of the points of each key and pane. The engine decides which points go together, and when they are
 * written, let go or saved. `Value` is what a slot holds, in the form from which a record is made.
 */
export interface Accumulator<Value extends Counted> {
  /** Gives an empty slot. */
  open(): number;
  close(slot: number): void;
  /** Adds the points from index `start` up to `end`. */
  add(slot: number, points: PointColumns, start: number, end: number): void;
  /** Adds the points of a value, which it does not keep. */
  merge(slot: number, value: Value): void;
  countOf(slot: number): number;
  /** The value is right until the slot next changes. */
  read(slot: number): Value;
  /** The slot is unlikely to get more points. */
  rest?(slot: number): void;
  /** Present where a point that is added twice changes only the count, so that totals can be made of panes. */
  readonly overlaps?: Overlaps;
  /** True if a value has all its points. A key's current window is then never let go, and no sums of panes are kept. */
  readonly holdsPoints: boolean;
  /** While it holds too much, this says so. Windows are then let go, and the run fails if that does not help. */
  readonly overflow?: string;
}

export interface Overlaps {
  /** Adds the points of other slots, without counting them. */
  cover(slot: number, sources: readonly number[]): void;
  recount(slot: number, count: number): void;
}
