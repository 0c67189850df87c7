import { UsageError } from '../../src/base/errors.ts';
import { oneOf, several } from '../../src/base/options.ts';
import type { Printing } from '../../src/engine/parts/held/printing.ts';
import type { Receiver } from '../../src/input/settings.ts';
import type { RecordType } from '../../src/model/records.ts';
import { RECORD_TYPES } from '../../src/model/records.ts';
import type { AlertPlan } from '../../src/plan/alerts.ts';
import { planAlerts } from '../../src/plan/alerts.ts';
import { checkCombination, checkWorker, givenRows, notForWorkers } from '../../src/plan/given.ts';
import type { HullPlan } from '../../src/plan/plan.ts';
import { planHulls } from '../../src/plan/plan.ts';
import { planTrailing } from '../../src/plan/trailing.ts';
import { planWindows } from '../../src/plan/windows.ts';
import type { ReadHullsOptions } from './hull-options.ts';
import { machineBytes } from './memory.ts';
import type { ReadOptions, Source } from './read-batches.ts';
import { storedBytes } from './read-batches.ts';
import type { Hands } from './threads/hands.ts';
import { threadsFor } from './threads/plan.ts';

/** What a run of `readHulls` is to do, as it follows from its sources and options. */
export interface RunPlan {
  /** Present if the kernel may write the windows itself. */
  readonly printing?: Omit<Printing, 'takesTotals'>;
  /** Present if other threads may help. */
  readonly hands?: Hands;
  readonly key: readonly string[];
  readonly hulls: HullPlan;
  /** Present if every point is looked at: for alerts, or for whoever shows where keys are. */
  readonly alerts: AlertPlan | undefined;
  /** True if all sources are regular files that are read to their end. */
  readonly stored: boolean;
  /** The options for the reader, with `time` filled in, and what the engine asks of it. */
  readonly reading: ReadOptions;
  readonly receiver: Receiver;
  readonly threads: number;
}

export function planRun(sources: readonly Source[], options: ReadHullsOptions): RunPlan {
  const { only, percent, fence, zone, alertGrowth, maxSpeed, dwell, origins } = options;
  checkOptions(options);
  const bytes = storedBytes(sources, options);
  const stored = bytes !== undefined;
  // Totals that no one wants are not kept. Those of a percent hull hold every point for good, so they give way even in a state.
  const isShown = only === undefined || only === 'running';
  const isWanted =
    (options.state ?? options.group ?? options.onStart ?? options.onPoints) !== undefined || Boolean(options.hints);
  const running = isShown || (percent === undefined ? isWanted : only !== 'window' && only !== 'trailing');
  const emit = options.emit ?? (stored ? 'final' : '1s');
  const outputs = { running, windows: planWindows({ ...options, emit }), trailing: planTrailing(options) };
  const hulls = withKernel(planHulls({ ...options, emit }, outputs), options);

  const judges = (fence ?? zone) !== undefined;
  const alerting = judges || alertGrowth !== undefined;
  const watches = alerting || options.onPoints !== undefined;
  const needsTime =
    hulls.timed || (maxSpeed ?? dwell) !== undefined || (Boolean(origins) && options.time !== undefined);
  if (options.assumeTz !== undefined && !needsTime && !alerting && options.where === undefined) throw noTimeIsRead();
  if (options.timeFormat !== undefined && !needsTime && !alerting) throw noTimeIsRead('timeFormat');
  const time = needsTime ? (options.time ?? true) : alerting ? options.time : undefined;
  const threads = threadsFor(sources, options, hulls, bytes);
  return {
    key: several(options.key),
    hulls: threads > 1 ? withRoomForShares(hulls) : hulls,
    alerts: watches ? planAlerts(options) : undefined,
    stored,
    reading: { ...options, time, origins: origins || options.check },
    receiver: {
      borrows: true,
      timeIfAny: watches && !needsTime,
      ordersByTime: judges,
      marksStored: judges && stored,
      countsByInput: options.check,
      suggestsKey: options.hints,
    },
    threads,
  };
}

/** What threads hand over is in memory already. Spilling it would keep them all waiting, so more of it may stay. */
function withRoomForShares(plan: HullPlan): HullPlan {
  const { heldSizes } = plan;
  const bytes = Math.max(heldSizes.bytes, Math.min(4 * heldSizes.bytes, machineBytes() / 16));
  return { ...plan, heldSizes: { ...heldSizes, bytes } };
}

/** The kernel's windows cannot be saved, and give their totals only at the end. */
function withKernel(plan: HullPlan, { state, group, onStart }: ReadHullsOptions): HullPlan {
  if (!plan.held || (state ?? group) !== undefined) return { ...plan, held: undefined };
  return onStart ? { ...plan, held: 'totals as they come' } : plan;
}

function checkOptions(options: ReadHullsOptions): void {
  const foreign = givenRows(options).find(({ shows }) => shows);
  if (foreign) {
    throw new UsageError(
      `readHulls gives records, and takes no { ${foreign.name} }; pipe it into writeRecords to write them`,
    );
  }
  checkCombination(options);
  checkOnly(options);
  if (options.group !== undefined) checkWorker(options);
  if (options.group !== undefined && options.onPoints) throw notForWorkers('onPoints');
}

/** An option that would do nothing is most likely a mistake. */
export function checkOnly({ only, window, gap, last, fence, zone, alertGrowth, check }: ReadHullsOptions): void {
  if (only === undefined) return;
  const needs: Record<RecordType, [given: unknown, options: string]> = {
    running: [true, ''],
    window: [window ?? gap, '{ window } or { gap }'],
    trailing: [last, '{ last }'],
    alert: [fence ?? zone ?? alertGrowth, '{ fence }, { zone } or { alertGrowth }'],
    check: [check || undefined, '{ check }'],
  };
  const [given, options] = needs[oneOf('only', only, RECORD_TYPES)];
  if (given === undefined) throw new UsageError(`{ only: '${only}' } needs ${options}`);
}

export function noTimeIsRead(option = 'assumeTz'): UsageError {
  return new UsageError(
    `{ ${option} } is for reading times, and this run reads none; give a { window } that is a duration, or leave it out`,
  );
}
