import { type RunningOptions, runningHull } from '../operators/index.ts';
import { type ReadOptions, readPoints } from '../operators/node/index.ts';
import { type RunFlags, run, storedBytes } from './run.ts';

export type HullFlags = Omit<ReadOptions & RunningOptions, 'stats'> & RunFlags;

/** The main command: points in, hulls out. */
export function hull(inputs: readonly string[], flags: HullFlags): Promise<void> {
  return run(inputs, flags, (session) => {
    const emit = flags.emit ?? (storedBytes(inputs) === undefined ? '1s' : 'final');
    const options = { ...flags, ...session, emit, lend: true };
    return readPoints(inputs, options).pipe(runningHull(options));
  });
}
