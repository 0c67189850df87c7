import type { OperatorFunction } from 'rxjs';
import { type LastOptions, planTrailing } from '../src/aggregate/trailing/plan.ts';
import { UsageError } from '../src/base/errors.ts';
import type { TrailingRecord } from '../src/model/records.ts';
import type { Points } from './batches.ts';
import { hullOperator, type RunningOptions } from './hull-operator.ts';

export interface TrailingOptions extends RunningOptions, Required<LastOptions> {}

/**
 * The exact hull of each key's latest points. It gives records as `emit` says, also when a hull shrinks in silence, and one
 * with a count of 0 when it has emptied.
 *
 * @example
 * of([9, 9], [0, 0], [3, 4]).pipe(trailingHull({ last: 2 }));
 * // { type: 'trailing', start: 1, end: 3, count: 2, hull: [[0, 0], [3, 4]], area: 0, perimeter: 10, final: true }
 */
export function trailingHull(options: TrailingOptions): OperatorFunction<Points, TrailingRecord> {
  const trailing = planTrailing(options);
  if (!trailing) throw new UsageError('trailingHull needs { last }, a duration such as 5m or a number of points');
  return hullOperator(options, { running: false, trailing });
}
