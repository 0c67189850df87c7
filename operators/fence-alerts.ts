import type { OperatorFunction } from 'rxjs';
import { type FenceLike, toAreas } from '../src/areas/areas.ts';
import { UsageError } from '../src/base/errors.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { AlertRecord } from '../src/model/records.ts';
import type { AlertStageOptions } from '../src/plan/alerts.ts';
import { alertOperator } from './alert-operator.ts';
import type { Points } from './batches.ts';
import type { ItemOf, Keyed, Spelt, WithKey } from './option-types.ts';
import type { PointOptions } from './point-operator.ts';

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
  const { fence, alertGrowth } = options;
  if (fence === undefined && alertGrowth === undefined)
    throw new UsageError('fenceAlerts needs a fence or alertGrowth');
  return alertOperator(options, { fences: fence === undefined ? undefined : [toAreas(fence, '{ fence }')] });
}
