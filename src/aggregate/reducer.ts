import { MOST_KEYS } from '../model/batch.ts';
import type { HullRecord } from '../model/records.ts';
import type { Grouping } from './grouping.ts';
import { Tracker, type TrackerOptions } from './tracker.ts';

/** A tracker that lets no window go and writes only at the end, for hulls that are merged with others. */
export function createReducer(
  options: TrackerOptions,
  grouping: Grouping,
  write: (record: HullRecord) => void = () => {},
): Tracker {
  const windows = grouping.windows && { ...grouping.windows, lateness: 0, keep: Number.POSITIVE_INFINITY };
  return new Tracker(
    { maxKeys: MOST_KEYS, ...options, emit: 'final' },
    { running: true, keyed: grouping.key.length > 0, windows },
    write,
  );
}
