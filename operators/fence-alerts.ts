import type { OperatorFunction } from 'rxjs';
import { AlertStage, type AlertStageOptions } from '../src/alerts/alert-stage.ts';
import { type FenceLike, toFences } from '../src/alerts/fences.ts';
import { UsageError } from '../src/base/errors.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import { ObjectTimes } from '../src/input/objects/object-times.ts';
import type { AlertRecord } from '../src/model/records.ts';
import type { Points } from './batches.ts';
import type { ItemOf, Keyed, Spelt, WithKey } from './option-types.ts';
import { type PointOptions, pointOperator } from './point-operator.ts';

/** The options of `fenceAlerts`. */
export interface AlertOptions<Item = never> extends AlertStageOptions, PointOptions<Item> {
  /** A record with a key fences that key, and all else fences every key. */
  fence?: FenceLike;
}

/**
 * Gives an alert when a key leaves its fence, comes back, or makes its running hull jump. A key starts inside.
 *
 * @example
 * of([1, 1], [7, 0]).pipe(fenceAlerts({ fence: [[0, 0], [4, 0], [0, 3]] }));
 * // { type: 'alert', event: 'exit', point: [7, 0], distance: 3 }
 */
export function fenceAlerts<Input = Points, Text extends string = string>(
  options: Spelt<AlertOptions<NoInfer<ItemOf<Input>>>, Text> & WithKey,
): OperatorFunction<Input, Keyed<AlertRecord>>;
export function fenceAlerts<Input = Points, Text extends string = string>(
  options: Spelt<AlertOptions<NoInfer<ItemOf<Input>>>, Text>,
): OperatorFunction<Input, AlertRecord>;
export function fenceAlerts(options: AlertOptions<AnyItem>): OperatorFunction<unknown, AlertRecord> {
  const { fence, alertGrowth, dwell } = options;
  if (fence === undefined && alertGrowth === undefined)
    throw new UsageError('fenceAlerts needs a fence or alertGrowth');
  const fences = fence === undefined ? undefined : toFences(fence);
  const times = (now: () => number): ObjectTimes => new ObjectTimes(options, Boolean(options.time ?? dwell), now);
  return pointOperator<AlertRecord>(options, { times }, (run, write) => new AlertStage(options, fences, run, write));
}
