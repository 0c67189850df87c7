import type { OperatorFunction } from 'rxjs';
import { Tracker, type TrackerOptions } from '../src/aggregate/tracker.ts';
import { needsTime, type WindowPlan } from '../src/aggregate/windows/plan.ts';
import type { HullRecord } from '../src/model/records.ts';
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
