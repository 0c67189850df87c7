import type { PointBatch } from '../model/batch.ts';

/** Turns batches into records, which it gives to a callback. It has no timer: whoever drives it tells the time. */
export interface Stage<Input = PointBatch> {
  start?(now: number): void;
  push(input: Input, now: number): void;
  /** When it next has something to write even if no point comes, or infinity. */
  readonly wakeAt: number;
  wake(now: number): void;
  /** Writes all that it holds, a little at each step, so that a slow sink can keep up. `complete` is false after a failure. */
  finish(complete: boolean): Iterable<void>;
  /** True while no record could tell whether points came now or just before the next `wake` or `finish`. */
  readonly letsPointsWait?: boolean;
}
