import { asyncScheduler, type OperatorFunction } from 'rxjs';
import type { Stage } from '../src/engine/stage.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { PointBatch } from '../src/model/batch.ts';
import { createRun, type Run } from '../src/model/run.ts';
import type { Reporting } from '../src/model/stats.ts';
import { Batcher, type PointFields, type Wanted } from './batches.ts';
import { drive, type Prepared, type Scheduled } from './drive.ts';

/** The options that every operator on keyed and timed points has. */
export interface PointOptions<Item = AnyItem> extends PointFields<Item>, Reporting, Scheduled {}

const MOST_WAITING = 4096;

/** Makes an operator of a stage, for points in any form. */
export function pointOperator<Output>(
  options: PointOptions,
  wanted: Wanted,
  create: (run: Run, write: (output: Output) => void) => Stage,
): OperatorFunction<unknown, Output> {
  const { scheduler = asyncScheduler } = options;
  return drive<unknown, Output>(
    (write) => inBatches(create(createRun(options), write), new Batcher(options, wanted, scheduler), scheduler),
    scheduler,
  );
}

/** Points that come one at a time are gathered while that changes no record, since a batch of one costs as much as hundreds. */
function inBatches(stage: Stage, batcher: Batcher, clock: { now(): number }): Prepared<unknown, PointBatch[]> {
  const pushHeld = (now: number): void => {
    const held = batcher.takeHeld();
    if (held) stage.push(held, now);
  };
  return {
    start: (now) => stage.start?.(now),
    prepare(points: unknown, idle: boolean): PointBatch[] | undefined {
      if (idle && stage.letsPointsWait && batcher.hold(points, MOST_WAITING)) return undefined;
      const held = batcher.takeHeld();
      try {
        return [held, batcher.toBatch(points)].filter((batch) => batch !== undefined);
      } catch (error) {
        if (held) stage.push(held, clock.now());
        throw error;
      }
    },
    push(batches: PointBatch[], now: number): void {
      for (const batch of batches) stage.push(batch, now);
    },
    get wakeAt(): number {
      return stage.wakeAt;
    },
    wake(now: number): void {
      pushHeld(now);
      stage.wake(now);
    },
    finish(complete: boolean): Iterable<void> {
      pushHeld(clock.now());
      return stage.finish(complete);
    },
  };
}
