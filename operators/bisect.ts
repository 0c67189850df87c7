import type { OperatorFunction } from 'rxjs';
import { type GatherOptions, PointCollector } from '../src/aggregate/point-collector.ts';
import { timeOption } from '../src/aggregate/windows/plan.ts';
import { cutOf } from '../src/algorithms/ham-sandwich.ts';
import { DataError, list, UsageError } from '../src/base/errors.ts';
import { several } from '../src/base/options.ts';
import { createRandom, type Seed } from '../src/base/random.ts';
import type { BisectRecord } from '../src/model/records.ts';
import type { PointFields, Points } from './batches.ts';
import { drive, type Scheduled } from './drive.ts';

export interface BisectOptions extends GatherOptions, PointFields, Scheduled {
  /** The property that tells the two groups apart. `readPoints` needs the same option. */
  by: string;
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
export function bisect(options: BisectOptions): OperatorFunction<Points, BisectRecord> {
  const { by, seed = 0 } = options;
  if (!by) throw new UsageError('bisect needs { by }, the field that tells its two groups apart');
  return drive<BisectRecord>(
    (write) =>
      new PointCollector(options, true, (gathered, groups) => {
        const [a, b] = groups.values();
        const names = groups.size > 0 ? ` (${list([...groups.keys()], 5)})` : '';
        if (groups.size !== 2)
          throw new DataError(
            `{ by } must give two groups, and gives ${groups.size}${names}; ${groups.size > 2 ? 'choose two with { where }' : 'check the field'}`,
          );
        write({ type: 'bisect', ...gathered, line: cutOf(a, b, createRandom(seed)) });
      }),
    { ...options, key: [...several(options.key), by], time: timeOption(options) },
  );
}
