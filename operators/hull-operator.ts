import type { OperatorFunction } from 'rxjs';
import { HullStage, type HullStageOptions, type Outputs } from '../src/aggregate/hull-stage.ts';
import { needsTime } from '../src/aggregate/windows/plan.ts';
import type { HullRecord, TrailingRecord } from '../src/model/records.ts';
import type { Points } from './batches.ts';
import { type PointOptions, pointOperator } from './point-operator.ts';

export interface RunningOptions extends HullStageOptions, PointOptions {}

/** The core of `runningHull`, `windowedHull` and `trailingHull`. `Written` is the type of record that `outputs` asks for. */
export function hullOperator<Written extends HullRecord | TrailingRecord>(
  options: RunningOptions,
  outputs: Omit<Outputs, 'keyed'>,
): OperatorFunction<Points, Written> {
  const times = needsTime(outputs.windows) || needsTime(outputs.trailing) ? 'all' : undefined;
  const keyed = options.key !== undefined;
  return pointOperator<Written>(
    options,
    { times },
    (run, write) => new HullStage(options, { ...outputs, keyed }, run, (record) => write(record as Written)),
  );
}
