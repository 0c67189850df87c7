import { createRandom } from '../../base/random.ts';
import { WHOLE_GLOBE } from '../../geometry/globe/positions.ts';
import { type Coordinates, concatenate, EMPTY } from '../../geometry/points.ts';
import { HullContext } from '../../hull/context.ts';
import { NearestPoints } from '../../hull/percent/nearest.ts';
import { readPercents } from '../../hull/percent/percents.ts';
import { spreadOf } from '../../hull/percent/spread.ts';
import type { PointBatch } from '../../model/batch.ts';
import { aboutKey, type Key } from '../../model/key.ts';
import type { Ending, RunningRecord } from '../../model/records.ts';
import type { Run } from '../../model/run.ts';
import { readEmit } from '../cadence.ts';
import { Aggregator, type Design } from '../engine.ts';
import type { HullStageOptions, Outputs } from '../hull-engine.ts';
import type { Recorder, WindowHead } from '../part.ts';
import type { Stage } from '../stage.ts';
import { HullAccumulator } from '../values/hulls.ts';
import { type HeldPoints, PointAccumulator } from '../values/points.ts';
import type { Described } from './describe.ts';
import { HullRecorder, type WriteHull } from './hull-recorder.ts';

/** Past this ratio of the two axes' spreads, in at least so many points, they most likely have different units. */
const LOPSIDED = 10;
const ENOUGH_POINTS = 50;

/** The engine with all points as its accumulator. In place of each running or window record, it writes one for each percent. */
export class PercentStage implements Stage, Recorder<HeldPoints> {
  private readonly run: Run;
  private hasWarned = false;
  private readonly percents: readonly number[];
  private readonly context: HullContext;
  private readonly nearest: NearestPoints;
  /** Takes the hull of what is kept. */
  private readonly hulls: HullAccumulator;
  private readonly recorder: HullRecorder;
  private readonly aggregator: Aggregator<HeldPoints>;
  /** With `emit: 'change'`, a total is looked at and then written. */
  private readonly known = new WeakMap<HeldPoints, Described[]>();

  constructor(options: HullStageOptions, { running, keyed, windows }: Outputs, run: Run, write: WriteHull) {
    const emit = readEmit(options);
    this.run = run;
    this.percents = readPercents(options.percent ?? []);
    if (this.percents.some((percent) => percent < 1))
      run.notice('{ percent } counts from 0 to 100, so 0.95 keeps under one point in a hundred', 'warning');
    this.context = new HullContext(options, run.stats);
    if (options.geo) this.context.useSurface(true);
    this.nearest = new NearestPoints(createRandom(options.seed));
    this.hulls = new HullAccumulator(this.context);
    this.recorder = new HullRecorder(this.context, options, run, write);
    const cure = running
      ? "give a { window } with { only: 'window' }, and no { plot } or { serve }"
      : 'use a shorter { window }';
    const design: Design<HeldPoints> = {
      accumulator: new PointAccumulator(options, `{ percent } needs them all, so ${cure}`),
      recorder: this,
      emit,
      keyed,
      totals: running ? emit : undefined,
      windows,
    };
    this.aggregator = new Aggregator(design, options, run);
  }

  get wakeAt(): number {
    return this.aggregator.wakeAt;
  }

  get letsPointsWait(): boolean {
    return this.aggregator.letsPointsWait;
  }

  push(batch: PointBatch, now: number): void {
    if (batch.coordinates.length > 0 || batch.geo) this.context.useSurface(batch.geo);
    this.aggregator.push(batch, now);
  }

  wake(now: number): void {
    this.aggregator.wake(now);
  }

  finish(complete: boolean): Iterable<void> {
    return this.aggregator.finish(complete);
  }

  /** The running records that have changed since the last call, whatever `emit` says. */
  changedRecords(): RunningRecord[] {
    return Array.from(this.aggregator.changedTotals(), ({ key, total }) =>
      this.hullsOf(total).map((hull) => this.recorder.runningRecord(key, hull)),
    ).flat();
  }

  window(key: Key | undefined, head: WindowHead, points: HeldPoints): void {
    for (const hull of this.hullsOf(points)) this.recorder.window(key, head, hull);
  }

  total(key: Key | undefined, points: HeldPoints, ending: Ending): void {
    if (ending.final) this.warnIfLopsided(key, points);
    for (const hull of this.known.get(points) ?? this.hullsOf(points)) this.recorder.total(key, hull, ending);
  }

  late(key: Key | undefined): void {
    this.recorder.late(key, '{ keepWindows } or { maxPoints }');
  }

  outline(points: HeldPoints): Coordinates {
    const hulls = this.hullsOf(points);
    this.known.set(points, hulls);
    return hulls.map((hull) => this.recorder.outline(hull)).reduce(concatenate);
  }

  private warnIfLopsided(key: Key | undefined, { count, groups }: HeldPoints): void {
    if (this.hasWarned || this.context.surface.geo || count < ENOUGH_POINTS) return;
    const [x, y] = spreadOf(groups.get(0) ?? EMPTY);
    const ratio = Math.max(x / y, y / x);
    if (!(ratio > LOPSIDED && Number.isFinite(ratio))) return;
    const [wide, narrow] = x > y ? 'xy' : 'yx';
    const cause = `${wide} spreads ${Math.round(ratio)} times as far as ${narrow}, and { percent } goes by plain distance`;
    const cure = `leave such points out with { where } or { bbox }`;
    this.run.notice(`${aboutKey(key)}${cause}, so it may keep a stray in ${narrow}; ${cure}`, 'warning');
    this.hasWarned = true;
  }

  private hullsOf({ count, groups }: HeldPoints): Described[] {
    const { percents, hulls } = this;
    const all = this.nearest.keep(groups.get(0) ?? EMPTY, percents, this.context.surface.geo);
    return Array.from(all, (coordinates, i) => {
      const kept = coordinates.length >> 1;
      const slot = hulls.open();
      hulls.add(slot, { coordinates, times: undefined, tags: undefined, places: undefined }, 0, kept);
      const { hull, outer, slack } = hulls.read(slot);
      const own = hull === WHOLE_GLOBE ? hull : hull.slice();
      hulls.close(slot);
      return { hull: own, outer, slack, count, share: { percent: percents[i], kept } };
    });
  }
}
