import type { FenceLike } from '../../src/areas/areas.ts';
import { UsageError } from '../../src/base/errors.ts';
import { oneOf } from '../../src/base/options.ts';
import type { Emit } from '../../src/engine/cadence.ts';
import { readEmit } from '../../src/engine/cadence.ts';
import { checkCombination } from '../../src/engine/create-stage.ts';
import type { HullStageOptions, Outputs } from '../../src/engine/hull-engine.ts';
import type { AlertStageOptions, KeyStatus } from '../../src/engine/parts/judging/judge.ts';
import { trailingBy } from '../../src/engine/parts/trailing/part.ts';
import { windowsBy } from '../../src/engine/parts/windows/kinds.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import { RECORD_TYPES, type RecordType, type RunningRecord } from '../../src/model/records.ts';
import type { Stats } from '../../src/model/stats.ts';
import type { Outline } from '../../src/output/outlines.ts';
import { type Grouping, groupingOf } from '../../src/plan/grouping.ts';
import { type LastOptions, planTrailing } from '../../src/plan/trailing.ts';
import { needsTime, planWindows, type WindowOptions } from '../../src/plan/windows.ts';
import { type ReadOptions, type Source, storedBytes } from './read-batches.ts';
import type { SourceStatus } from './run.ts';
import type { SendOptions } from './sinks/send-options.ts';

/** A view of a run while it goes on. */
export interface Progress {
  /** Its counts, which are kept up to date. */
  readonly stats: Readonly<Stats>;
  /** The running records that have changed since the last call, whatever `emit` says. Do not call it from a subscriber. */
  changedHulls(): RunningRecord[];
  /** The coordinate reference system of planar points, once an input has named one. */
  crs(): string | undefined;
  /** The fields of x and y, once an input has shown them. */
  axes(): readonly string[] | undefined;
  /** With `onPoints`: where the keys are that have been heard, or restored, since the last call. */
  changedKeys(): KeyStatus[];
  /** The fences and the zones, to be drawn on the globe or in the plane. */
  outlines(geo: boolean): Outline[];
  /** The inputs, and whether each is connected. */
  sources(): SourceStatus[];
}

/** Paths of files of records or GeoJSON, or what such a file holds. */
export type AreaSource = string | readonly string[] | FenceLike;

/** The options of `readHulls`. */
export interface ReadHullsOptions
  extends Omit<ReadOptions, 'by'>,
    HullStageOptions,
    WindowOptions,
    LastOptions,
    AlertStageOptions,
    SendOptions {
  /** A key is inside if any of its fences holds it. */
  fence?: AreaSource;
  /** Tells when a key enters one of these, and when it leaves. */
  zone?: AreaSource;
  /** Ends with a `check` record for each key, which tells how it kept to its fence. */
  check?: boolean;
  /** Gives the records of this type alone. */
  only?: RecordType;
  /** A file in which all that is known is saved, and from which the run starts. */
  state?: string;
  /** How many threads share large files. Default: the cores, for files that are large enough to gain. */
  threads?: number;
  /** Shares a `nats://` stream with the other workers of this group. A worker stores its hulls, and gives no records. */
  group?: string;
  /** Tells `onNotice` of a field that would make a key, and of a hull that owes most of its area to a few points. */
  hints?: boolean;
  /** Is called once for each subscription, before anything is read. */
  onStart?: (progress: Progress) => void;
  /** Sees every batch of points, which is valid until it returns. The run then has one thread. */
  onPoints?: (batch: PointBatch) => void;
}

/** What a run is to do, as it follows from its sources and options. */
export interface HullPlan {
  /** With `emit` and `time` filled in. */
  readonly options: ReadHullsOptions & { emit: Emit };
  readonly outputs: Outputs;
  readonly grouping: Grouping;
  readonly alerting: boolean;
  /** The first option whose result depends on the order of the points, so that they cannot be shared out. */
  readonly ordered: string | undefined;
}

export function planHulls(sources: readonly Source[], given: ReadHullsOptions): HullPlan {
  const windows = planWindows(given);
  const trailing = planTrailing(given);
  const outputs = {
    // A running percent hull holds every point for good, which a run that wants only windows need not pay for.
    running: !(given.percent !== undefined && given.only === 'window'),
    keyed: given.key !== undefined,
    windows: windowsBy(windows),
    trailing: trailingBy(trailing),
  };
  const alerting = (given.fence ?? given.zone ?? given.alertGrowth) !== undefined;
  const timed = needsTime(windows) || needsTime(trailing) || (given.maxSpeed ?? given.dwell) !== undefined;
  checkOnly(given);
  const mayReadTime = alerting || Boolean(given.origins);
  checkNeeds(given, timed || alerting || (mayReadTime && given.time !== undefined));
  checkCombination(given, outputs);
  checkUnshared(given);
  const emit = readEmit({ emit: given.emit ?? (storedBytes(sources, given) === undefined ? '1s' : 'final') });
  const time = timed ? (given.time ?? true) : mayReadTime ? given.time : undefined;
  const grouping = groupingOf(given.key, windows, trailing);
  return { options: { ...given, emit, time }, outputs, grouping, alerting, ordered: dependsOnOrder(given, outputs) };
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

/** Flags of the command that are about showing records, and not about making them. */
const NOT_OURS: readonly string[] = ['to', 'columns', 'output', 'plot', 'title', 'serve', 'tiles', 'config'];

function checkNeeds(options: ReadHullsOptions, readsTime: boolean): void {
  const { margin, dwell, fence, zone, check, state, assumeTz, where } = options;
  if ((margin ?? dwell) !== undefined && !(fence ?? zone))
    throw new UsageError('{ margin } and { dwell } need { fence } or { zone }');
  if (check && !fence) throw new UsageError('{ check } needs { fence }');
  if (check && state !== undefined) throw new UsageError('{ check } judges one run by itself; leave out { state }');
  if (assumeTz !== undefined && !readsTime && where === undefined) throw noTimeIsRead();
  const foreign = NOT_OURS.find((name) => Reflect.get(options, name) !== undefined);
  if (foreign)
    throw new UsageError(
      `readHulls gives records, and takes no { ${foreign} }; pipe it into writeRecords to write them`,
    );
}

/** The option, if any, whose results cannot be made of bare hulls. States, threads and groups keep nothing else. */
export function needsMoreThanHulls({ percent, origins }: ReadHullsOptions): string | undefined {
  if (percent !== undefined) return '{ percent }';
  return origins ? '{ origins }' : undefined;
}

function checkUnshared(options: ReadHullsOptions): void {
  const option = needsMoreThanHulls(options);
  const store = (['state', 'group'] as const).find((name) => options[name] !== undefined);
  if (option && store)
    throw new UsageError(`${option} cannot go with { ${store} }, which keeps only hulls; leave one out`);
}

export function noTimeIsRead(): UsageError {
  return new UsageError(
    '{ assumeTz } is for reading times, and this run reads none; give a { window } that is a duration, or leave it out',
  );
}

function dependsOnOrder(options: ReadHullsOptions, { windows, trailing }: Outputs): string | undefined {
  if (windows?.kind === 'count') return 'a { window } of points';
  if (trailing?.kind === 'count') return 'a { last } of points';
  const name = (['maxSpeed', 'maxVertices', 'fence', 'zone', 'alertGrowth', 'expire'] as const).find(
    (own) => options[own] !== undefined,
  );
  return name && `{ ${name} }`;
}

export function notForWorkers(option: string): UsageError {
  return new UsageError(
    `a worker only stores hulls, so it takes no { ${option} }; \`hullstream merge\` writes and serves them`,
  );
}
