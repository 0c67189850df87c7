import type { OperatorFunction } from 'rxjs';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { RunningRecord } from '../src/model/records.ts';
import type { Points } from './batches.ts';
import { hullOperator, type RunningOptions } from './hull-operator.ts';
import type { ItemOf, Keyed, Spelt, WithKey } from './option-types.ts';

/**
 * The four stages in one, for each key, with a filter that tightens as the hull grows. It gives records as `emit` says,
 * and a last one marked `final` when the source completes.
 *
 * @example
 * of([0, 0], [4, 0], [0, 3]).pipe(runningHull());
 * // { type: 'running', count: 3, hull: [[0, 0], [4, 0], [0, 3]], area: 6, perimeter: 12, final: true }
 */
export function runningHull<Input = Points, Text extends string = string>(
  options: Spelt<RunningOptions<NoInfer<ItemOf<Input>>>, Text> & WithKey,
): OperatorFunction<Input, Keyed<RunningRecord>>;
export function runningHull<Input = Points, Text extends string = string>(
  options?: Spelt<RunningOptions<NoInfer<ItemOf<Input>>>, Text>,
): OperatorFunction<Input, RunningRecord>;
export function runningHull(options: RunningOptions<AnyItem> = {}): OperatorFunction<unknown, RunningRecord> {
  return hullOperator(options, { running: true });
}
