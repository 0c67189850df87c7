import type { HullOptions } from '../hull/options.ts';
import type { KeyOptions } from '../model/key.ts';
import { MOST_KEYS } from '../model/key.ts';
import type { Run } from '../model/run.ts';
import type { Grouping } from '../plan/grouping.ts';
import type { DescribeOptions } from '../plan/plan.ts';
import { planHulls } from '../plan/plan.ts';
import type { HullEngine } from './hull-engine.ts';
import { createHullEngine } from './hull-engine.ts';
import { Trailing } from './parts/trailing/trailing.ts';
import { createWindows } from './parts/windows/kinds.ts';
import type { WriteHull } from './records/hull-recorder.ts';

/** An engine that lets no window go and writes only at the end, for hulls that are merged with others or were stored. */
export function createReducer(
  options: HullOptions & DescribeOptions & KeyOptions,
  grouping: Grouping,
  run: Run,
  write: WriteHull = () => {},
): HullEngine {
  const { points = false, origins = false, totals = true } = grouping.holds ?? {};
  const windows = grouping.windows && {
    ...grouping.windows,
    lateness: 0,
    keep: Number.POSITIVE_INFINITY,
    keepsAll: 'always' as const,
  };
  const outputs = { running: totals, windows, trailing: grouping.last };
  const plan = planHulls({ maxKeys: MOST_KEYS, ...options, emit: 'final' }, outputs);
  const own = { keyed: grouping.key.length > 0, holds: { points, origins }, maxPoints: Number.POSITIVE_INFINITY };
  // It must be able to save at any time, so no point may wait in the kernel or in a spool.
  return createHullEngine({ ...plan, ...own, windows, held: undefined }, { createWindows, Trailing }, run, write);
}
