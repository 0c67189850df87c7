import type { OperatorFunction } from 'rxjs';
import type { HullRecord } from '../src/records.ts';
import { Tracker, type TrackerOptions } from '../src/tracker.ts';
import { needsTime, type WindowPlan } from '../src/windows/plan.ts';
import type { PointFields, Points } from './batches.ts';
import { drive, type Scheduled } from './drive.ts';

export interface RunningOptions extends TrackerOptions, PointFields, Scheduled {}

/** The core of `runningHull` and `windowedHull`. */
export function track(
  options: RunningOptions,
  running: boolean,
  windows?: WindowPlan,
): OperatorFunction<Points, HullRecord> {
  const outputs = { running, windows, keyed: options.key !== undefined };
  const time = needsTime(windows) ? (options.time ?? true) : undefined;
  return drive<HullRecord>((write) => new Tracker(options, outputs, write), { ...options, time });
}
