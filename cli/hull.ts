import { runningHull, type WindowedOptions, windowedHull } from '../operators/index.ts';
import { type ReadOptions, readPoints } from '../operators/node/index.ts';
import { UsageError } from '../src/errors.ts';
import { needsTime, planWindows } from '../src/windows/plan.ts';
import { type RunFlags, run, storedBytes } from './run.ts';

export type HullFlags = Omit<ReadOptions & WindowedOptions, 'stats'> & RunFlags;

/** The main command: points in, hulls out. */
export function hull(inputs: readonly string[], flags: HullFlags): Promise<void> {
  return run(inputs, flags, (session) => {
    const windows = planWindows(flags);
    if (flags.only === 'window' && !windows) throw new UsageError('--only window needs --window or --gap');
    const streams = flags.to === undefined || flags.to === 'ndjson' || flags.to === 'geojsonseq';
    const emit = flags.emit ?? (streams && storedBytes(inputs) === undefined ? '1s' : 'final');
    const time = needsTime(windows) || flags.maxSpeed !== undefined ? (flags.time ?? true) : undefined;
    const options = { ...flags, ...session, emit, time, lend: true };
    return readPoints(inputs, options).pipe(
      session.watch,
      windows ? windowedHull({ ...options, running: true }) : runningHull(options),
    );
  });
}
