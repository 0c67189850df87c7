import { HullContext } from '../hull/context.ts';
import type { HullOptions } from '../hull/options.ts';
import type { PercentOptions } from '../hull/percent/percents.ts';
import type { Summary } from '../hull/summary.ts';
import type { PointBatch } from '../model/batch.ts';
import type { KeyOptions } from '../model/key.ts';
import type { RunningRecord } from '../model/records.ts';
import type { Run } from '../model/run.ts';
import { type Hulls, mapped, restoreHulls, type SavedHulls, saveHulls } from '../model/saved.ts';
import { type EmitOptions, readEmit } from './cadence.ts';
import { Aggregator, type Design } from './engine.ts';
import type { TrailingPart } from './parts/trailing/part.ts';
import type { WindowsPart } from './parts/windows/kinds.ts';
import type { DescribeOptions } from './records/describe.ts';
import { HullRecorder, type WriteHull } from './records/hull-recorder.ts';
import type { Stage } from './stage.ts';
import { HullAccumulator } from './values/hulls.ts';
import { OriginLog } from './values/origin-tags.ts';
import { OriginAccumulator } from './values/origins.ts';
import type { PointLimit } from './values/points.ts';

export interface HullStageOptions
  extends HullOptions,
    DescribeOptions,
    KeyOptions,
    EmitOptions,
    PercentOptions,
    PointLimit {
  /** Points are longitudes and latitudes. Objects that call them so, and batches, need not be told. */
  geo?: boolean;
  /** Adds `origins`, which tells the record that gave each corner. The points' reader needs this option too. */
  origins?: boolean;
}

/** Which hulls a stage keeps. */
export interface Outputs {
  readonly running: boolean;
  /** True if it is known that the points have keys, so that no points make no record. */
  readonly keyed: boolean;
  readonly windows?: WindowsPart;
  readonly trailing?: TrailingPart;
}

/** The engine with the hull as its accumulator: running, window and trailing records. */
export class HullStage implements Stage {
  private readonly run: Run;
  private readonly context: HullContext;
  private readonly recorder: HullRecorder;
  private readonly origins: OriginLog | undefined;
  private readonly aggregator: Aggregator<Summary>;

  constructor(options: HullStageOptions, { running, keyed, windows, trailing }: Outputs, run: Run, write: WriteHull) {
    const emit = readEmit(options);
    const context = new HullContext(options, run.stats);
    if (options.geo) context.useSurface(true);
    const recorder = new HullRecorder(context, options, run, write);
    const hulls = new HullAccumulator(context);
    this.origins = options.origins ? new OriginLog() : undefined;
    const keepsOneHull =
      running && !(keyed || windows || trailing) && (options.expire ?? options.maxVertices) === undefined;
    if (keepsOneHull) run.interior = () => hulls.tableOf(this.aggregator.onlyTotal);
    const design: Design<Summary> = {
      accumulator: this.origins ? new OriginAccumulator(hulls, this.origins) : hulls,
      recorder,
      emit,
      keyed,
      totals: running ? emit : undefined,
      windows,
      trailing:
        trailing && ((scope) => new trailing.Hulls(trailing, emit, scope, context, recorder.trailing.bind(recorder))),
    };
    this.run = run;
    this.context = context;
    this.recorder = recorder;
    this.aggregator = new Aggregator(design, options, run);
  }

  get wakeAt(): number {
    return this.aggregator.wakeAt;
  }

  /** True while no record could tell whether points came now or just before the next `wake` or `finish`. */
  get letsPointsWait(): boolean {
    return this.aggregator.letsPointsWait;
  }

  /** How many keys and windows it holds. */
  get held(): number {
    return this.aggregator.held;
  }

  start(now: number): void {
    const { savedState } = this.run;
    const saved = savedState?.restored<SavedHulls>('hulls');
    if (saved) this.aggregator.restore(this.onSurface(restoreHulls(saved)), now);
    savedState?.keep('hulls', () => saveHulls(this.hulls()));
  }

  push(batch: PointBatch, now: number): void {
    if (batch.coordinates.length > 0 || batch.geo) this.context.useSurface(batch.geo);
    this.aggregator.push(batch, now, this.origins?.add(batch));
  }

  /** Adds points that were reduced to hulls elsewhere, under the same keys and windows. */
  absorb(hulls: Hulls, now: number): void {
    this.aggregator.absorb(this.onSurface(hulls), now);
  }

  wake(now: number): void {
    this.aggregator.wake(now);
  }

  finish(complete: boolean): Iterable<void> {
    return this.aggregator.finish(complete);
  }

  /** All that it knows. This must be read through before any more points come. */
  hulls(): Hulls {
    return { geo: this.context.surface.geo, keys: this.aggregator.save() };
  }

  /** The running records that have changed since the last call, whatever `emit` says. */
  changedRecords(): RunningRecord[] {
    return Array.from(this.aggregator.changedTotals(), ({ key, total }) => this.recorder.runningRecord(key, total));
  }

  /** Hulls without a key do not show where their points would have been. */
  private onSurface({ geo, keys }: Hulls): Hulls['keys'] {
    return mapped(keys, (state) => {
      this.context.useSurface(geo);
      return state;
    });
  }
}
