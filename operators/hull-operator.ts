import type { OperatorFunction } from 'rxjs';
import type { Kit } from '../src/engine/hull-engine.ts';
import { createHullEngine } from '../src/engine/hull-engine.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { HullRecord, TrailingRecord } from '../src/model/records.ts';
import { checkCombination } from '../src/plan/given.ts';
import type { Outputs } from '../src/plan/grouping.ts';
import type { HullStageOptions } from '../src/plan/plan.ts';
import { planHulls } from '../src/plan/plan.ts';
import type { Wanted } from './batches.ts';
import type { PointOptions } from './point-operator.ts';
import { pointOperator } from './point-operator.ts';

/** The options of `runningHull`. `Item` is what accessors get. */
export interface RunningOptions<Item = never> extends HullStageOptions, PointOptions<Item> {}

/** The core of `runningHull`, `windowedHull` and `trailingHull`. `Written` is the type of record that `outputs` asks for. */
export function hullOperator<Written extends HullRecord | TrailingRecord>(
  options: RunningOptions<AnyItem>,
  outputs: Outputs,
  kit: Kit = {},
  times?: Wanted['times'],
): OperatorFunction<unknown, Written> {
  checkCombination(options, ['Hulls']);
  return pointOperator<Written>(options, { times }, (run, write) =>
    createHullEngine(planHulls(options, outputs), kit, run, (record) => write(record as Written)),
  );
}
