import { DataError, quoteName, UsageError } from '../../base/errors.ts';
import type { Coordinates } from '../../geometry/points.ts';
import type { PointBatch } from '../../model/batch.ts';
import { aboutKey, type Key, type KeyOptions, keyField } from '../../model/key.ts';
import type { Gathered } from '../../model/records.ts';
import type { Run } from '../../model/run.ts';
import type { PointLimit } from '../../plan/plan.ts';
import { needsTime, planEngine, pointLimit } from '../../plan/plan.ts';
import { planWindows, type WindowOptions } from '../../plan/windows.ts';
import { Engine } from '../engine.ts';
import type { Recorder, WindowHead } from '../part.ts';
import { Totals } from '../parts/totals.ts';
import { createWindows } from '../parts/windows/kinds.ts';
import type { Stage } from '../stage.ts';
import { type HeldPoints, PointAccumulator } from '../values/points.ts';
import { GroupTags } from './groups.ts';

export interface LineOptions
  extends Pick<WindowOptions, 'window' | 'tz' | 'lateness' | 'keepWindows'>,
    KeyOptions,
    PointLimit {
  /** With `'final'`, windows are held to the end and written once. */
  emit?: 'final' | 'change' | (string & {}) | number;
}

/** Makes a record of all the points of a key or a window, by group. It may throw, to say why there is none. */
export type Conclude = (gathered: Gathered, groups: Map<string, Coordinates>) => void;

const LATE = 'points came for windows that were let go; raise { maxPoints } or { keepWindows }';

/** The engine with all points as its accumulator, for `slope` and `bisect`. */
export class LineStage implements Stage, Recorder<HeldPoints> {
  readonly needsAllPoints = true;
  private readonly run: Run;
  private readonly conclude: Conclude;
  private readonly live: boolean;
  private readonly groups: GroupTags | undefined;
  private readonly engine: Engine;
  private failure: Error | undefined;
  private readonly told = new Set<string>();

  /** If the points are `grouped`, the last part of each one's key is its group. */
  constructor(
    options: LineOptions,
    { keyed, grouped }: { keyed: boolean; grouped: boolean },
    run: Run,
    conclude: Conclude,
  ) {
    const { window, tz, lateness, keepWindows } = options;
    const windows = planWindows({ window, tz, lateness, keepWindows, emit: options.emit });
    this.run = run;
    this.conclude = conclude;
    this.live = options.emit !== 'final';
    this.groups = grouped ? new GroupTags() : undefined;
    const accumulator = new PointAccumulator({
      limit: pointLimit(options),
      cure: 'use a shorter { window }',
      tagger: this.groups,
    });
    const values = { accumulator, recorder: this };
    const { maxKeys, expire } = options;
    const plan = {
      ...planEngine({ maxKeys, expire, emit: this.live ? 'change' : 'final' }),
      keyed,
      timed: needsTime(windows),
    };
    this.engine = new Engine(plan, run, (scope) => ({
      parts: [windows ? createWindows(windows, scope, values, undefined) : new Totals(scope, values, 'final')],
      tagger: this.groups,
      overflow: () => accumulator.overflow,
    }));
  }

  get wakeAt(): number {
    return this.engine.wakeAt;
  }

  push(given: PointBatch, now: number): void {
    if (given.geo && given.coordinates.length > 0)
      this.tell('lines are straight in longitude and latitude, as with { planar }');
    this.engine.push({ ...(this.groups?.split(given) ?? given), geo: false }, now);
  }

  wake(now: number): void {
    this.engine.wake(now);
  }

  *finish(complete: boolean): Generator<void> {
    yield* this.engine.finish(complete);
    if (complete && this.failure) throw this.failure;
  }

  window(key: Key | undefined, { start, end, revision }: WindowHead, points: HeldPoints): void {
    this.write({ ...keyField(key), start, end, revision, count: points.count }, points);
  }

  total(key: Key | undefined, points: HeldPoints): void {
    this.write({ ...keyField(key), count: points.count }, points);
  }

  late(key: Key | undefined): void {
    const message = aboutKey(key) + LATE;
    if (!this.live) throw new DataError(message);
    if (!this.failure) this.tell(message);
    this.failure ??= new DataError(message);
  }

  /** One key or window that has no result must not cost the others theirs. The run fails at its end. */
  private write(gathered: Gathered, points: HeldPoints): void {
    try {
      this.conclude(gathered, this.groups?.gather(points) ?? new Map([['', points.coordinates]]));
    } catch (error) {
      if (!(error instanceof DataError || error instanceof UsageError)) throw error;
      const where = placeOf(gathered);
      if (where) this.run.notice(`${where}: ${error.message}`, 'warning');
      this.failure ??= new DataError(where ? `not all have a result; the first without is ${where}` : error.message);
    }
  }

  private tell(message: string): void {
    if (!this.told.has(message)) this.run.notice(message, 'warning');
    this.told.add(message);
  }
}

function placeOf({ key, start }: Gathered): string {
  const parts: string[] = [];
  if (key !== undefined) parts.push(`key ${quoteName(key)}`);
  if (start !== undefined) parts.push(`window ${start}`);
  return parts.join(', ');
}
