import type { OperatorFunction } from 'rxjs';
import type { LineOptions } from '../src/aggregate/line-stage.ts';
import { slopeStage } from '../src/aggregate/slope-and-bisect.ts';
import { needsTime, planWindows } from '../src/aggregate/windows/plan.ts';
import { checkRank, type SlopeOptions } from '../src/hull/lines.ts';
import type { SlopeRecord } from '../src/model/records.ts';
import type { Points } from './batches.ts';
import { type PointOptions, pointOperator } from './point-operator.ts';

/**
 * The median slope, or that of a `rank`, for each key and tumbling window. It holds all their points.
 *
 * @example
 * of([0, 1], [1, 3], [2, 5]).pipe(slope()); // { type: 'slope', count: 3, slope: 2, intercept: 1 }
 */
export function slope(options: SlopeOptions & LineOptions & PointOptions = {}): OperatorFunction<Points, SlopeRecord> {
  checkRank(options);
  const times = needsTime(planWindows(options)) ? 'all' : undefined;
  return pointOperator<SlopeRecord>(options, { times }, (run, write) => slopeStage(options, run, write));
}
