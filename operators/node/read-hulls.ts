import { concatMap, defer, filter, from, Observable, tap } from 'rxjs';
import { HullStage } from '../../src/aggregate/hull-stage.ts';
import { type Stage, together } from '../../src/aggregate/stage.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import type { AlertRecord, HullRecord, TrailingRecord } from '../../src/model/records.ts';
import type { Hulls } from '../../src/model/saved.ts';
import { drive } from '../drive.ts';
import type { Keyed, Spelt, WithKey } from '../option-types.ts';
import { type HullPlan, planHulls, type ReadHullsOptions } from './hull-options.ts';
import { readBatches, type Source, sourcesOf } from './read-batches.ts';
import { type NodeRun, startRun } from './run.ts';
import { threadsFor } from './threads/plan.ts';

/** Any record that a run of hulls gives. */
export type RunRecord = HullRecord | TrailingRecord | AlertRecord;

/** Makes a run's records. It is called at once with subscribing to them. */
type Compose = (run: NodeRun) => Observable<RunRecord>;

/**
 * All that the command does: reads the input, and gives its running, window and trailing records, and its alerts. The
 * options are the flags, in camel case. Each subscription is a run of its own.
 *
 * @example
 * readHulls('boats.csv', { key: 'id', window: '1h', only: 'window' }).pipe(count()); // 4
 */
export function readHulls<Text extends string = string>(
  input: Source | readonly Source[] | undefined,
  options: Spelt<ReadHullsOptions, Text> & WithKey,
): Observable<Keyed<RunRecord>>;
export function readHulls<Text extends string = string>(
  input?: Source | readonly Source[],
  options?: Spelt<ReadHullsOptions, Text>,
): Observable<RunRecord>;
export function readHulls(input?: Source | readonly Source[], options: ReadHullsOptions = {}): Observable<RunRecord> {
  return defer(() => {
    const run = startRun(options);
    const sources = sourcesOf(input, options);
    return from(prepare(sources, planHulls(sources, options))).pipe(
      concatMap((compose) => compose(run)),
      filter(({ type }) => options.only === undefined || type === options.only),
      (records) => heedingSinks(records, run),
    );
  });
}

/** Loads the parts that the plan needs. */
async function prepare(sources: readonly Source[], plan: HullPlan): Promise<Compose> {
  const { state, group, onStart } = plan.options;
  if (group !== undefined) {
    const { work } = await import('./nats/group.ts');
    return (run) => {
      onStart?.({ stats: run.stats, crs: () => run.crs, changedHulls: () => [] });
      return work(sources, plan, run);
    };
  }
  const read = await prepareReading(sources, plan);
  const alerts = plan.alerting ? (await import('./alerts.ts')).prepareAlerts(plan.options) : undefined;
  const compose: Compose = (run) =>
    read(run).pipe(
      drive(
        (write: (record: RunRecord) => void) => createStage(plan, run, write, alerts?.(run, write)),
        undefined,
        () => run.sinks.blocked,
      ),
    );
  return state === undefined
    ? compose
    : (await import('./state/with-state.ts')).withState(state, plan.grouping, compose);
}

/** Threads give hulls in place of the points that they have read. */
async function prepareReading(
  sources: readonly Source[],
  plan: HullPlan,
): Promise<(run: NodeRun) => Observable<PointBatch | Hulls>> {
  const { options, alerting } = plan;
  const threads = threadsFor(sources, plan);
  if (threads > 1) {
    const { readThreaded } = await import('./threads/read-threaded.ts');
    return (run) => readThreaded(sources as string[], threads, plan, run);
  }
  const receiver = { timeIfAny: alerting, borrows: true, wantsOnlyCorners: !alerting && !options.onPoints };
  return (run) =>
    readBatches(sources, options, receiver, run).pipe(
      tap((batch) => {
        run.savedState?.changed();
        options.onPoints?.(batch);
      }),
    );
}

function createStage(
  { options, outputs }: HullPlan,
  run: NodeRun,
  write: (record: RunRecord) => void,
  alerts: Stage | undefined,
): Stage<PointBatch | Hulls> {
  const hulls = new HullStage(options, outputs, run, write);
  const all = alerts ? together(hulls, alerts) : hulls;
  return {
    start(now: number): void {
      all.start?.(now);
      options.onStart?.({ stats: run.stats, crs: () => run.crs, changedHulls: () => hulls.changedRecords() });
    },
    push: (input, now) => ('coordinates' in input ? all.push(input, now) : hulls.absorb(input, now)),
    get wakeAt(): number {
      return all.wakeAt;
    },
    wake: (now) => all.wake(now),
    finish: (complete) => all.finish(complete),
  };
}

function heedingSinks<Value>(source: Observable<Value>, { sinks }: NodeRun): Observable<Value> {
  return new Observable<Value>((subscriber) =>
    source.subscribe({
      next: (value) => sinks.emitting(() => subscriber.next(value)),
      error: (error) => subscriber.error(error),
      complete: () => subscriber.complete(),
    }),
  );
}
