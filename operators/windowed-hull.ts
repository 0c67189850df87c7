import type { OperatorFunction } from 'rxjs';
import { planWindows, type WindowOptions } from '../src/aggregate/windows/plan.ts';
import { UsageError } from '../src/base/errors.ts';
import type { HullRecord, WindowRecord } from '../src/model/records.ts';
import type { Points } from './batches.ts';
import { hullOperator, type RunningOptions } from './hull-operator.ts';

export interface WindowedOptions extends RunningOptions, WindowOptions {
  /** Gives each key's running records too, as the command does. */
  running?: boolean;
}

/**
 * A hull for each key and window. A window is given when its key's clock passes its end, and again, with a higher
 * `revision`, after late points.
 *
 * @example
 * of([0, 0], [3, 4], [9, 9]).pipe(windowedHull({ window: 2 }));
 * // { type: 'window', start: 0, end: 2, revision: 0, count: 2, hull: [[0, 0], [3, 4]], area: 0, perimeter: 10 }, …
 */
export function windowedHull(options: WindowedOptions & { running?: false }): OperatorFunction<Points, WindowRecord>;
export function windowedHull(options: WindowedOptions): OperatorFunction<Points, HullRecord>;
export function windowedHull(options: WindowedOptions): OperatorFunction<Points, HullRecord> {
  const plan = planWindows(options);
  if (!plan) throw new UsageError('windowedHull needs a window or a gap');
  return hullOperator(options, { running: options.running ?? false, windows: plan });
}
