import type { OperatorFunction } from 'rxjs';
import { Tracker, type TrackerOptions } from '../src/envelope/tracker.ts';
import type { RunningRecord } from '../src/records.ts';
import type { Points } from './batches.ts';
import { drive, type Scheduled } from './drive.ts';

export interface RunningOptions extends TrackerOptions, Scheduled {}

/**
 * The four stages in one, with a filter that tightens as the hull grows. It gives records as `emit` says, and a last
 * one marked `final` when the source completes.
 *
 * @example
 * of([0, 0], [4, 0], [0, 3]).pipe(runningHull());
 * // { type: 'running', count: 3, hull: [[0, 0], [4, 0], [0, 3]], area: 6, perimeter: 12, final: true }
 */
export function runningHull(options: RunningOptions = {}): OperatorFunction<Points, RunningRecord> {
  return drive<RunningRecord>((write) => new Tracker(options, write), {
    scheduler: options.scheduler,
  });
}
