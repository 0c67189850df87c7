import type { OperatorFunction } from 'rxjs';
import { UsageError } from '../src/base/errors.ts';
import type { Seed } from '../src/base/random.ts';
import type { LineOptions } from '../src/engine/lines/line-stage.ts';
import { bisectStage } from '../src/engine/lines/slope-and-bisect.ts';
import type { Accessor, AnyItem } from '../src/input/objects/accessors.ts';
import type { BisectRecord } from '../src/model/records.ts';
import { planWindows } from '../src/plan/windows.ts';
import type { Points } from './batches.ts';
import { timesFor } from './object-times.ts';
import type { ItemOf, Keyed, Spelt, WithKey } from './option-types.ts';
import { type PointOptions, pointOperator } from './point-operator.ts';

/** The options of `bisect`. */
export interface BisectOptions<Item = never> extends LineOptions, PointOptions<Item> {
  /** What tells the two groups apart. `readPoints` needs the same option. */
  by: Accessor<Item, string | number | boolean>;
  /** Picks among the lines that would do. */
  seed?: Seed;
}

/**
 * A line that halves two groups at once, for each key and tumbling window. It holds all their points.
 *
 * @example
 * of({ x: 0, y: 1, team: 'a' }, { x: 5, y: 3, team: 'b' }).pipe(bisect({ by: 'team' }));
 * // { type: 'bisect', count: 2, line: [[0, 1], [5, 3]] }
 */
export function bisect<Input = Points, Text extends string = string>(
  options: Spelt<BisectOptions<NoInfer<ItemOf<Input>>>, Text> & WithKey,
): OperatorFunction<Input, Keyed<BisectRecord>>;
export function bisect<Input = Points, Text extends string = string>(
  options: Spelt<BisectOptions<NoInfer<ItemOf<Input>>>, Text>,
): OperatorFunction<Input, BisectRecord>;
export function bisect(options: BisectOptions<AnyItem>): OperatorFunction<unknown, BisectRecord> {
  const { by } = options;
  if (!by) throw new UsageError('bisect needs { by }, the field that tells its two groups apart');
  const times = timesFor(options, planWindows(options));
  return pointOperator<BisectRecord>(options, { times, by }, (run, write) => bisectStage(options, run, write));
}
