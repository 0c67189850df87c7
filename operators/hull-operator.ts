import type { OperatorFunction } from 'rxjs';
import { checkCombination, createHullStage } from '../src/engine/create-stage.ts';
import type { HullStageOptions, Outputs } from '../src/engine/hull-engine.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { HullRecord, TrailingRecord } from '../src/model/records.ts';
import type { Wanted } from './batches.ts';
import { type PointOptions, pointOperator } from './point-operator.ts';

/** The options of `runningHull`. `Item` is what accessors get. */
export interface RunningOptions<Item = never> extends HullStageOptions, PointOptions<Item> {}

/** The core of `runningHull`, `windowedHull` and `trailingHull`. `Written` is the type of record that `outputs` asks for. */
export function hullOperator<Written extends HullRecord | TrailingRecord>(
  options: RunningOptions<AnyItem>,
  outputs: Omit<Outputs, 'keyed'>,
  times?: Wanted['times'],
): OperatorFunction<unknown, Written> {
  checkCombination(options, outputs);
  const keyed = options.key !== undefined;
  return pointOperator<Written>(options, { times }, (run, write) =>
    createHullStage(options, { ...outputs, keyed }, run, (record) => write(record as Written)),
  );
}
