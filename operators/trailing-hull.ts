import type { OperatorFunction } from 'rxjs';
import { UsageError } from '../src/base/errors.ts';
import { Trailing } from '../src/engine/parts/trailing/trailing.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { TrailingRecord } from '../src/model/records.ts';
import { type LastOptions, planTrailing } from '../src/plan/trailing.ts';
import type { Points } from './batches.ts';
import { hullOperator, type RunningOptions } from './hull-operator.ts';
import { timesFor } from './object-times.ts';
import type { ItemOf, Keyed, Spelt, WithKey } from './option-types.ts';

/** The options of `trailingHull`. */
export interface TrailingOptions<Item = never> extends RunningOptions<Item>, Required<LastOptions> {}

/**
 * The exact hull of each key's latest points. It gives records as `emit` says, also when a hull shrinks in silence, and one
 * with a count of 0 when it has emptied.
 *
 * @example
 * of([9, 9], [0, 0], [3, 4]).pipe(trailingHull({ last: 2 }));
 * // { type: 'trailing', start: 1, end: 3, count: 2, hull: [[0, 0], [3, 4]], area: 0, perimeter: 10, final: true }
 */
export function trailingHull<Input = Points, Text extends string = string>(
  options: Spelt<TrailingOptions<NoInfer<ItemOf<Input>>>, Text> & WithKey,
): OperatorFunction<Input, Keyed<TrailingRecord>>;
export function trailingHull<Input = Points, Text extends string = string>(
  options: Spelt<TrailingOptions<NoInfer<ItemOf<Input>>>, Text>,
): OperatorFunction<Input, TrailingRecord>;
export function trailingHull(options: TrailingOptions<AnyItem>): OperatorFunction<unknown, TrailingRecord> {
  const trailing = planTrailing(options);
  if (!trailing) throw new UsageError('trailingHull needs { last }, a duration such as 5m or a number of points');
  return hullOperator(options, { running: false, trailing }, { Trailing }, timesFor(options, trailing));
}
