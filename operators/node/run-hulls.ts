// Puts a run together: its state, its reader, and the engine with the parts that the plan asks for.

import type { Observable } from 'rxjs';
import { concatMap, defer, finalize, from, tap } from 'rxjs';
import type { Watchers } from '../../src/engine/alerts.ts';
import type { HullEngine } from '../../src/engine/hull-engine.ts';
import { createHullEngine } from '../../src/engine/hull-engine.ts';
import type { Part, Scope } from '../../src/engine/part.ts';
import { Dormant } from '../../src/engine/parts/dormant.ts';
import { HeldWindows } from '../../src/engine/parts/held/held-windows.ts';
import type { Crew, Print } from '../../src/engine/parts/held/printing.ts';
import { StrayHint } from '../../src/engine/parts/stray-hint.ts';
import { Trailing } from '../../src/engine/parts/trailing/trailing.ts';
import { createWindows } from '../../src/engine/parts/windows/kinds.ts';
import type { Stage } from '../../src/engine/stage.ts';
import type { Receiver } from '../../src/input/settings.ts';
import type { PointBatch } from '../../src/model/batch.ts';
import type { AlertRecord, CheckRecord, HullRecord, RunningRecord, TrailingRecord } from '../../src/model/records.ts';
import type { SavedHulls, SavedKey } from '../../src/model/saved.ts';
import type { HeldSizes } from '../../src/plan/plan.ts';
import { driveFrom } from '../drive.ts';
import type { Progress, ReadHullsOptions } from './hull-options.ts';
import type { RunPlan } from './plan-run.ts';
import { planRun } from './plan-run.ts';
import type { Source } from './read-batches.ts';
import { readBatches } from './read-batches.ts';
import type { NodeRun } from './run.ts';

import { writersFor } from './threads/plan.ts';

/** Any record that a run of hulls gives. */
export type RunRecord = HullRecord | TrailingRecord | AlertRecord | CheckRecord;

/** Threads give hulls in place of the points that they have read. */
type Read = (plan: RunPlan, run: NodeRun) => Observable<PointBatch | SavedHulls>;

/** The code that looks at every point, with what it is to watch. */
interface Watching extends Pick<Progress, 'outlines'> {
  create(scope: Scope, write: (record: RunRecord) => void): Watchers;
}

/** What only the command, and a test, asks of a run. */
export interface Extras {
  /** Takes records as text, where the kernel can write them. Those are then missing from the run's. */
  readonly print?: Print;
  /** These stand in for what would pay, so that a small input goes the way of a large one. */
  readonly threads?: number;
  readonly heldSizes?: HeldSizes;
}

/** The records of a run, of every type that it makes. `only` is left to the caller. */
export function runHulls(
  sources: readonly Source[],
  options: ReadHullsOptions,
  run: NodeRun,
  extras: Extras = {},
): Observable<RunRecord> {
  const usual = planRun(sources, options);
  const { threads = usual.threads, heldSizes = usual.hulls.heldSizes } = extras;
  const { windows } = usual.hulls;
  const fewer = extras.heldSizes && windows?.room ? { ...windows, room: extras.heldSizes.rows } : windows;
  const plan = { ...usual, threads, hulls: { ...usual.hulls, heldSizes, windows: fewer } };
  const prepared = withHelp(plan, options, extras).then(async (whole) => {
    const records = await prepare(sources, options, whole, run);
    return records.pipe(finalize(() => whole.hands?.stop()));
  });
  return from(prepared).pipe(concatMap((records) => records));
}

/** Lets the kernel write its own records, and other threads help to read and to write. */
async function withHelp(plan: RunPlan, options: ReadHullsOptions, { print, threads }: Extras): Promise<RunPlan> {
  const prints = print && plan.hulls.held;
  if (!prints && plan.threads === 1) return plan;
  const hands = new (await import('./threads/hands.ts')).Hands();
  if (!prints) return { ...plan, hands };
  const { createCrew } = await import('./threads/crew.ts');
  const { wordingOf } = await import('../../src/output/wording.ts');
  const crewFor = (rows: number, keys: number): Crew | undefined => {
    const writers = threads ?? writersFor(options, rows, keys, hands.waiting);
    return writers > 1 ? createCrew(hands, writers) : undefined;
  };
  return { ...plan, hands, printing: { ...print, wordingOf, crewFor } };
}

/** Loads the code that the plan needs. */
async function prepare(
  sources: readonly Source[],
  options: ReadHullsOptions,
  plan: RunPlan,
  run: NodeRun,
): Promise<Observable<RunRecord>> {
  const { state, group, onStart } = options;
  if (group !== undefined) {
    const { work } = await import('./nats/group.ts');
    return defer(() => {
      onStart?.(progressOf(run));
      return work(sources, group, plan, run);
    });
  }
  const read = await prepareReading(sources, options, plan);
  const watching = await prepareWatching(options, plan, run);
  const compose = (settled: RunPlan): Observable<RunRecord> =>
    driveFrom(
      (write: (record: RunRecord) => void) => createStage(options, settled, run, write, watching),
      ({ interior }) => read({ ...settled, receiver: { ...settled.receiver, interior } }, run),
      undefined,
      () => run.sinks.blocked,
    );
  if (state === undefined) return compose(plan);
  return (await import('./state/with-state.ts')).withState(state, plan, run, compose);
}

async function prepareReading(
  sources: readonly Source[],
  { onPoints }: ReadHullsOptions,
  { threads, hands }: RunPlan,
): Promise<Read> {
  if (threads > 1 && hands) {
    const { readThreaded } = await import('./threads/read-threaded.ts');
    return (plan, run) => readThreaded(sources as string[], plan, run, hands);
  }
  return ({ reading, receiver }, run) =>
    readBatches(sources, reading, receiver, run).pipe(
      tap((batch) => {
        run.savedState?.changed();
        onPoints?.(batch);
      }),
    );
}

async function prepareWatching(
  options: ReadHullsOptions,
  { alerts }: RunPlan,
  run: NodeRun,
): Promise<Watching | undefined> {
  if (!alerts) return undefined;
  const { createWatchers, outlinesOf, readWatched } = await import('./alerts.ts');
  const watched = { ...(await readWatched(options, run)), sightings: options.onPoints !== undefined };
  return {
    create: (scope, write) =>
      createWatchers(alerts, { ...watched, onCheck: options.check ? write : undefined }, scope, write),
    outlines: (geo) => outlinesOf(watched, geo),
  };
}

function createStage(
  options: ReadHullsOptions,
  plan: RunPlan,
  run: NodeRun,
  write: (record: RunRecord) => void,
  watching: Watching | undefined,
): Stage<PointBatch | SavedHulls> & Pick<Receiver, 'interior'> {
  const hint = options.hints && !plan.hulls.percents && !run.savedState ? new StrayHint(run) : undefined;
  let watchers: Watchers | undefined;
  const others = (scope: Scope): Part[] => {
    watchers = watching?.create(scope, write);
    return [...(watchers?.parts ?? []), hint, dormantPart(options, run)].filter((part) => part !== undefined);
  };
  const printing = plan.printing && { ...plan.printing, takesTotals: !(hint || watching || plan.hulls.trailing) };
  const engine = createHullEngine(
    plan.hulls,
    { createWindows, HeldWindows, Trailing, others, printing },
    run,
    (record) => {
      if (record.type === 'running') hint?.judge(record);
      write(record);
    },
  );
  return {
    start(now: number): void {
      engine.start(now);
      options.onStart?.(progressOf(run, engine, watchers, watching));
    },
    push: (input, now) => ('coordinates' in input ? engine.push(input, now) : engine.absorb(input, now)),
    get wakeAt(): number {
      return engine.wakeAt;
    },
    wake: (now) => engine.wake(now),
    finish: (complete) => engine.finish(complete),
    interior: () => (watching || hint?.wantsAllPoints ? undefined : engine.design.interior()),
  };
}

/** Who is in which zone outlives a run without zones. Sightings and growth do not, since they would soon be wrong. */
function dormantPart({ fence, zone }: ReadHullsOptions, { savedState }: NodeRun): Part | undefined {
  const members: (keyof SavedKey)[] = [];
  if (fence === undefined) members.push('fence');
  if (zone === undefined) members.push('zones');
  if ((fence ?? zone) === undefined) members.push('judging');
  return savedState && new Dormant(members);
}

function progressOf(run: NodeRun, engine?: HullEngine, watchers?: Watchers, watching?: Watching): Progress {
  return {
    stats: run.stats,
    crs: () => run.crs,
    axes: () => run.axes,
    changedHulls(): RunningRecord[] {
      engine?.settle();
      return engine?.design.changedRecords() ?? [];
    },
    changedKeys: () => watchers?.changedKeys() ?? [],
    outlines: (geo) => watching?.outlines(geo) ?? [],
    sources: () => Array.from(run.sources.values(), (source) => ({ ...source })),
  };
}
