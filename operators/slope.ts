import type { OperatorFunction } from 'rxjs';
import { type GatherOptions, PointCollector } from '../src/aggregate/point-collector.ts';
import { timeOption } from '../src/aggregate/windows/plan.ts';
import { trendOf } from '../src/algorithms/slope.ts';
import { createRandom } from '../src/base/random.ts';
import { EMPTY } from '../src/geometry/points.ts';
import { checkRank, type SlopeOptions } from '../src/hull/lines.ts';
import type { SlopeRecord } from '../src/model/records.ts';
import type { PointFields, Points } from './batches.ts';
import { drive, type Scheduled } from './drive.ts';

/**
 * The median slope, or that of a `rank`, for each key and tumbling window. It holds all their points.
 *
 * @example
 * of([0, 1], [1, 3], [2, 5]).pipe(slope()); // { type: 'slope', count: 3, slope: 2, intercept: 1 }
 */
export function slope(
  options: SlopeOptions & GatherOptions & PointFields & Scheduled = {},
): OperatorFunction<Points, SlopeRecord> {
  const rank = checkRank(options);
  return drive<SlopeRecord>(
    (write) =>
      new PointCollector(options, false, (gathered, groups) =>
        write({ type: 'slope', ...gathered, ...trendOf(groups.get('') ?? EMPTY, rank, createRandom(options.seed)) }),
      ),
    { ...options, time: timeOption(options) },
  );
}
