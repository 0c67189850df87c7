import type { OperatorFunction } from 'rxjs';
import {
  type AlertOptions,
  type Points,
  runningHull,
  type WindowedOptions,
  windowedHull,
} from '../../operators/index.ts';
import { type ReadOptions, readPoints } from '../../operators/node/index.ts';
import { groupingOf } from '../../src/aggregate/grouping.ts';
import { needsTime, planWindows, type WindowPlan } from '../../src/aggregate/windows/plan.ts';
import { UsageError } from '../../src/base/errors.ts';
import { measureNames } from '../../src/geometry/plane/measures.ts';
import type { OutputRecord } from '../../src/model/records.ts';
import { type RunFlags, run, storedBytes } from '../run.ts';
import type { ServeFlags } from '../serve/server.ts';
import { planThreads } from '../threads.ts';

export interface HullFlags
  extends Omit<ReadOptions & WindowedOptions & AlertOptions, 'stats' | 'fence'>,
    RunFlags,
    ServeFlags {
  fence?: string;
  state?: string;
  threads?: number;
  group?: string;
}

/** The main command: points in, hulls and alerts out. */
export function hull(inputs: readonly string[], flags: HullFlags): Promise<void> {
  const alerting = flags.fence !== undefined || flags.alertGrowth !== undefined;
  const output = { ...flags };
  return run(inputs, output, async (session) => {
    // Alerts and hulls share one table, whichever comes first.
    const tolerance = flags.maxVertices === undefined ? [] : ['tolerance'];
    if (alerting) output.columns = [...tolerance, ...measureNames(flags.measures), 'event', 'time', 'distance'];
    const windows = planWindows(flags);
    checkCombination(flags, windows, alerting);
    const alerts = alerting ? await import('../alerts.ts') : undefined;
    const fence = flags.fence === undefined ? undefined : alerts?.readFence(flags.fence);
    const streams = flags.to === undefined || flags.to === 'ndjson' || flags.to === 'geojsonseq';
    const emit = flags.emit ?? (streams && storedBytes(inputs, flags) === undefined ? '1s' : 'final');
    const timed = needsTime(windows) || flags.maxSpeed !== undefined || flags.dwell !== undefined;
    const time = timed ? (flags.time ?? true) : alerting ? flags.time : undefined;
    const options = { ...flags, ...session, emit, time, fence, timeIfAny: alerting, lend: true };

    if (flags.group !== undefined) return (await import('../group.ts')).work(inputs, { ...flags, time }, session);
    options.threading = planThreads(inputs, { ...flags, emit, time });
    if (flags.state !== undefined) {
      const { StateFile } = await import('../../operators/node/state/state-file.ts');
      const state = new StateFile(flags.state, groupingOf(flags.key, windows), (text) =>
        session.onNotice(text, 'warning'),
      );
      session.watchers.push(state);
      options.savedState = state;
    }
    if (flags.serve !== undefined) {
      options.onPeek = await (await import('../serve/server.ts')).serve(flags, session, fence);
    }
    const hulls: OperatorFunction<Points, OutputRecord> = windows
      ? windowedHull({ ...options, running: true })
      : runningHull(options);
    return readPoints(inputs, options).pipe(session.watch, alerts?.withAlerts(hulls, options) ?? hulls);
  });
}

/** A flag that would do nothing is most likely a mistake. */
function checkCombination(flags: HullFlags, windows: WindowPlan | undefined, alerting: boolean): void {
  if (flags.only === 'window' && !windows) throw new UsageError('--only window needs --window or --gap');
  if (flags.only === 'alert' && !alerting) throw new UsageError('--only alert needs --fence or --alert-growth');
  if ((flags.margin ?? flags.dwell) !== undefined && !flags.fence)
    throw new UsageError('--margin and --dwell need --fence');
  if (flags.tiles !== undefined && flags.serve === undefined) throw new UsageError('--tiles needs --serve');
}
