import type { OperatorFunction } from 'rxjs';
import type { LineOptions } from '../src/engine/lines/line-stage.ts';
import { slopeStage } from '../src/engine/lines/slope-and-bisect.ts';
import { checkRank, type SlopeOptions } from '../src/hull/lines.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { SlopeRecord } from '../src/model/records.ts';
import { planWindows } from '../src/plan/windows.ts';
import type { Points } from './batches.ts';
import { timesFor } from './object-times.ts';
import type { ItemOf, Keyed, Spelt, WithKey } from './option-types.ts';
import { type PointOptions, pointOperator } from './point-operator.ts';

/** The options of `slope`. */
export interface TrendOptions<Item = never> extends SlopeOptions, LineOptions, PointOptions<Item> {}

/**
 * The median slope, or that of a `rank`, for each key and tumbling window. It holds all their points.
 *
 * @example
 * of([0, 1], [1, 3], [2, 5]).pipe(slope()); // { type: 'slope', count: 3, slope: 2, intercept: 1 }
 */
export function slope<Input = Points, Text extends string = string>(
  options: Spelt<TrendOptions<NoInfer<ItemOf<Input>>>, Text> & WithKey,
): OperatorFunction<Input, Keyed<SlopeRecord>>;
export function slope<Input = Points, Text extends string = string>(
  options?: Spelt<TrendOptions<NoInfer<ItemOf<Input>>>, Text>,
): OperatorFunction<Input, SlopeRecord>;
export function slope(options: TrendOptions<AnyItem> = {}): OperatorFunction<unknown, SlopeRecord> {
  checkRank(options);
  const times = timesFor(options, planWindows(options));
  return pointOperator<SlopeRecord>(options, { times }, (run, write) => slopeStage(options, run, write));
}
