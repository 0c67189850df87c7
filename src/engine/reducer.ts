import { MOST_KEYS } from '../model/key.ts';
import type { Run } from '../model/run.ts';
import type { Grouping } from '../plan/grouping.ts';
import { HullStage, type HullStageOptions } from './hull-engine.ts';
import { trailingBy } from './parts/trailing/part.ts';
import { windowsBy } from './parts/windows/kinds.ts';
import type { WriteHull } from './records/hull-recorder.ts';

/** A stage that lets no window go and writes only at the end, for hulls that are merged with others. */
export function createReducer(
  options: HullStageOptions,
  grouping: Grouping,
  run: Run,
  write: WriteHull = () => {},
): HullStage {
  const windows = grouping.windows && { ...grouping.windows, lateness: 0, keep: Number.POSITIVE_INFINITY };
  const outputs = {
    running: true,
    keyed: grouping.key.length > 0,
    windows: windowsBy(windows),
    trailing: trailingBy(grouping.last),
  };
  return new HullStage({ maxKeys: MOST_KEYS, ...options, emit: 'final' }, outputs, run, write);
}
