import { asyncScheduler, defer, map, type OperatorFunction } from 'rxjs';
import type { Stage } from '../src/aggregate/stage.ts';
import type { PointBatch } from '../src/model/batch.ts';
import { createRun, type Run } from '../src/model/run.ts';
import type { Reporting } from '../src/model/stats.ts';
import { Batcher, type PointFields, type Points, type Wanted } from './batches.ts';
import { drive, type Scheduled } from './drive.ts';

/** The options that every operator on keyed and timed points has. */
export interface PointOptions extends PointFields, Reporting, Scheduled {}

/** Makes an operator of a stage, for points in any form. */
export function pointOperator<Output>(
  options: PointOptions,
  wanted: Wanted,
  create: (run: Run, write: (output: Output) => void) => Stage,
): OperatorFunction<Points, Output> {
  const { scheduler = asyncScheduler } = options;
  return (source) =>
    defer(() => {
      const batcher = new Batcher(options, wanted, scheduler);
      return source.pipe(
        map((points) => batcher.toBatch(points)),
        drive<PointBatch, Output>((write) => create(createRun(options), write), scheduler),
      );
    });
}
