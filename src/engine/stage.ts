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
}

/** Gives two stages the same batches at the same wall times, so that they let the same keys expire. */
export function together(first: Stage, second: Stage): Stage {
  return {
    start(now: number): void {
      first.start?.(now);
      second.start?.(now);
    },
    push(batch: PointBatch, now: number): void {
      first.push(batch, now);
      second.push(batch, now);
    },
    get wakeAt(): number {
      return Math.min(first.wakeAt, second.wakeAt);
    },
    wake(now: number): void {
      first.wake(now);
      second.wake(now);
    },
    *finish(complete: boolean): Generator<void> {
      yield* first.finish(complete);
      yield* second.finish(complete);
    },
  };
}
