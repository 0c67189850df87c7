import type { Coordinates, Hull } from '../../geometry/points.ts';
import type { PointBatch } from '../../model/batch.ts';
import type { SavedValue } from '../../model/saved.ts';

/** Points with what else is known of each. */
export interface Tagged {
  readonly coordinates: Coordinates;
  /** As many numbers for each point as the engine's `Tagger` says, if it has one. */
  readonly tags: Float64Array | undefined;
}

/** Points in columns, as the engine passes them on. A point is named by its index. */
export interface PointColumns extends Tagged {
  readonly times: Float64Array | undefined;
  /** Where each point stood among those that came with it, if they were sorted since. Its tag is still at that place. */
  readonly places: Uint32Array | undefined;
}

/** Gives each point a few numbers that travel with it, such as those of its origin. */
export interface Tagger {
  /** An even number, since tags are kept in lists of pairs. */
  readonly width: number;
  /** They are valid until the next call. */
  tagsOf(batch: PointBatch): Float64Array | undefined;
  /** May forget what no tag needs any longer. It learns what is needed by having all keys saved. */
  tidy?(saveAll: () => Iterable<unknown>): void;
}

/** The offset of a point's tag. */
export function tagAt({ places }: Pick<PointColumns, 'places'>, point: number, width: number): number {
  return width * (places ? places[point] : point);
}

export interface Counted {
  /** How many points it is of. */
  readonly count: number;
  /** Present if no other points than these corners matter to it. */
  readonly hull?: Hull;
}

/**
 * What the engine keeps of the points of each key and pane. The parts decide which points go together, and when they are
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
  /** The value of some points and of earlier results of this. It takes no slot, and is the caller's own. */
  combine(points: Tagged, values: readonly Value[]): Value;

  encode(value: Value): SavedValue;
  decode(saved: SavedValue): Value;

  /** Present where a point that is added twice changes only the count, so that totals can be made of panes. */
  readonly overlaps?: Overlaps;
  /** True if a value has all its points. A key's current window is then never let go, and no sums of panes are kept. */
  readonly holdsPoints: boolean;
  /** While it holds too much, this says so. Windows are then let go, and the run fails if that does not help. */
  readonly overflow?: string;
  /** So many more points, or fewer, are held for it outside its slots. */
  countOutside?(more: number): void;
}

export interface Overlaps {
  /** Adds the points of other slots, without counting them. */
  cover(slot: number, sources: readonly number[]): void;
  recount(slot: number, count: number): void;
}
