import type { PointBatch } from '../model/batch.ts';

/** Turns batches into records, which it gives to a callback. It has no timer: whoever drives it tells the time. */
export interface Stage {
  start?(now: number): void;
  push(batch: PointBatch, now: number): void;
  /** When it next has something to write even if no point comes, or infinity. */
  readonly wakeAt: number;
  wake(now: number): void;
  /** Writes all that it holds. `complete` is false if the input failed. */
  finish(complete: boolean): void;
}
