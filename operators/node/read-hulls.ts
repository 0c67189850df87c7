import { concatMap, defer, filter, from, Observable, tap } from 'rxjs';
import { createHullStage } from '../../src/engine/create-stage.ts';
import type { HullStage } from '../../src/engine/hull-engine.ts';
import type { AlertStage } from '../../src/engine/parts/judging/judge.ts';
import { StrayHint } from '../../src/engine/parts/stray-hint.ts';
import type { PercentStage } from '../../src/engine/records/percent-hulls.ts';
import { type Stage, together } from '../../src/engine/stage.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import type { AlertRecord, CheckRecord, HullRecord, TrailingRecord } from '../../src/model/records.ts';
import type { Hulls } from '../../src/model/saved.ts';
import { drive } from '../drive.ts';
import type { Keyed, Spelt, WithKey } from '../option-types.ts';
import { checkEndpoints } from './endpoints.ts';
import { checkFileRoles } from './file-roles.ts';
import { type HullPlan, needsMoreThanHulls, type Progress, planHulls, type ReadHullsOptions } from './hull-options.ts';
import { readBatches, type Source, sourcesOf } from './read-batches.ts';
import { type NodeRun, startRun } from './run.ts';
import { sendRecords } from './sinks/send.ts';
import { threadsFor } from './threads/plan.ts';

/** Any record that a run of hulls gives. */
export type RunRecord = HullRecord | TrailingRecord | AlertRecord | CheckRecord;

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
    checkFileRoles(sources, options);
    checkEndpoints(sources, options);
    return from(prepare(sources, planHulls(sources, options))).pipe(
      concatMap((compose) => compose(run)),
      filter(({ type }) => options.only === undefined || type === options.only),
      (records) => heedingSinks(records, run),
    );
  }).pipe(sendRecords(options));
}

/** Loads the parts that the plan needs. */
async function prepare(sources: readonly Source[], plan: HullPlan): Promise<Compose> {
  const { state, group, onStart } = plan.options;
  if (group !== undefined) {
    const { work } = await import('./nats/group.ts');
    return (run) => {
      onStart?.(progressOf(run));
      return work(sources, plan, run);
    };
  }
  const read = await prepareReading(sources, plan);
  const watcher = await prepareWatcher(plan);
  const compose: Compose = (run) =>
    read(run).pipe(
      drive(
        (write: (record: RunRecord) => void) => createStage(plan, run, write, watcher),
        undefined,
        () => run.sinks.blocked,
      ),
    );
  return state === undefined
    ? compose
    : (await import('./state/with-state.ts')).withState(state, plan.grouping, compose);
}

/** Makes the stage that looks at every point, and draws what that watches. */
interface Watcher extends Pick<Progress, 'outlines'> {
  create(run: NodeRun, write: (record: RunRecord) => void): AlertStage;
}

async function prepareWatcher({ options, alerting }: HullPlan): Promise<Watcher | undefined> {
  if (!alerting && !options.onPoints) return undefined;
  const { AlertStage, outlinesOf, readWatched } = await import('./alerts.ts');
  const watched = { ...(await readWatched(options)), sightings: options.onPoints !== undefined };
  return {
    create: (run, write) =>
      new AlertStage(options, { ...watched, onCheck: options.check ? write : undefined }, run, write),
    outlines: (geo) => outlinesOf(watched, geo),
  };
}

function progressOf(run: NodeRun, hulls?: HullStage | PercentStage, alerts?: AlertStage, watcher?: Watcher): Progress {
  return {
    stats: run.stats,
    crs: () => run.crs,
    axes: () => run.axes,
    changedHulls: () => hulls?.changedRecords() ?? [],
    changedKeys: () => alerts?.changedKeys() ?? [],
    outlines: (geo) => watcher?.outlines(geo) ?? [],
    sources: () => Array.from(run.sources.values(), (source) => ({ ...source })),
  };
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
  const unshared = needsMoreThanHulls(options);
  if (unshared && (options.threads ?? 1) > 1)
    options.onNotice?.(`${unshared} runs on one thread, whatever { threads } says`, 'warning');
  const watches = alerting || options.onPoints !== undefined;
  const receiver = { timeIfAny: watches, borrows: true, wantsOnlyCorners: !watches, suggestsKey: options.hints };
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
  watcher: Watcher | undefined,
): Stage<PointBatch | Hulls> {
  const hint = options.hints && (options.percent ?? options.state) === undefined ? new StrayHint(run) : undefined;
  const hulls = createHullStage(options, outputs, run, (record) => {
    if (record.type === 'running') hint?.judge(record);
    write(record);
  });
  const alerts = watcher?.create(run, write);
  const all: Stage = alerts ? together(hulls, alerts) : hulls;
  return {
    start(now: number): void {
      all.start?.(now);
      hint?.start();
      // Sightings that this run does not keep up would soon be wrong.
      if (!options.onPoints) run.savedState?.keep('sightings', () => undefined);
      options.onStart?.(progressOf(run, hulls, alerts, watcher));
    },
    push(input: PointBatch | Hulls, now: number): void {
      const isBatch = 'coordinates' in input;
      hint?.see(isBatch ? input : undefined);
      if (isBatch) all.push(input, now);
      else (hulls as HullStage).absorb(input, now);
    },
    get wakeAt(): number {
      return all.wakeAt;
    },
    wake: (now) => all.wake(now),
    *finish(complete: boolean): Generator<void> {
      yield* all.finish(complete);
      hint?.tell();
    },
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
