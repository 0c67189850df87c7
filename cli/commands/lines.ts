import { type BisectOptions, bisect } from '../../operators/bisect.ts';
import { type ReadOptions, readPoints } from '../../operators/node/index.ts';
import { slope } from '../../operators/slope.ts';
import { timeOption } from '../../src/aggregate/windows/plan.ts';
import type { SlopeOptions } from '../../src/hull/lines.ts';
import { type RunFlags, run, storedBytes } from '../run.ts';

export type LineFlags = Omit<ReadOptions & BisectOptions & SlopeOptions, 'stats'> & RunFlags;

/** The commands `slope` and `bisect`. */
export function line(command: 'slope' | 'bisect', inputs: readonly string[], flags: LineFlags): Promise<void> {
  return run(inputs, flags, (session) => {
    const emit = flags.emit ?? (storedBytes(inputs, flags) === undefined ? 'change' : 'final');
    const options = { ...flags, ...session, emit, time: timeOption(flags), lend: true };
    const points = readPoints(inputs, options);
    return command === 'slope' ? points.pipe(slope(options)) : points.pipe(bisect(options));
  });
}
