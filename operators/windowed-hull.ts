import type { OperatorFunction } from 'rxjs';
import { UsageError } from '../src/base/errors.ts';
import { createWindows } from '../src/engine/parts/windows/kinds.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { HullRecord, WindowRecord } from '../src/model/records.ts';
import { planWindows, type WindowOptions } from '../src/plan/windows.ts';
import type { Points } from './batches.ts';
import { hullOperator, type RunningOptions } from './hull-operator.ts';
import { timesFor } from './object-times.ts';
import type { ItemOf, Keyed, Spelt, WithKey } from './option-types.ts';

/** The options of `windowedHull`. */
export interface WindowedOptions<Item = never> extends RunningOptions<Item>, WindowOptions {
  /** Gives each key's running records too, as the command does. */
  running?: boolean;
}

/**
 * A hull for each key and window. A window is given when its key's clock passes its end, and again, with a higher
 * `revision`, after late points.
 *
 * @example
 * of([0, 0], [3, 4], [9, 9]).pipe(windowedHull({ window: 2 }), first());
 * // { type: 'window', start: 0, end: 2, revision: 0, count: 2, hull: [[0, 0], [3, 4]], area: 0, perimeter: 10 }
 */
export function windowedHull<Input = Points, Text extends string = string>(
  options: Spelt<WindowedOptions<NoInfer<ItemOf<Input>>>, Text> & { running?: false } & WithKey,
): OperatorFunction<Input, Keyed<WindowRecord>>;
export function windowedHull<Input = Points, Text extends string = string>(
  options: Spelt<WindowedOptions<NoInfer<ItemOf<Input>>>, Text> & { running?: false },
): OperatorFunction<Input, WindowRecord>;
export function windowedHull<Input = Points, Text extends string = string>(
  options: Spelt<WindowedOptions<NoInfer<ItemOf<Input>>>, Text> & WithKey,
): OperatorFunction<Input, Keyed<HullRecord>>;
export function windowedHull<Input = Points, Text extends string = string>(
  options: Spelt<WindowedOptions<NoInfer<ItemOf<Input>>>, Text>,
): OperatorFunction<Input, HullRecord>;
export function windowedHull(options: WindowedOptions<AnyItem>): OperatorFunction<unknown, HullRecord> {
  const plan = planWindows(options);
  if (!plan) throw new UsageError('windowedHull needs a window or a gap');
  return hullOperator(
    options,
    { running: options.running ?? false, windows: plan },
    { createWindows },
    timesFor(options, plan),
  );
}
