import { KeySlots } from '../aggregate/key-slots.ts';
import type { Stage } from '../aggregate/stage.ts';
import { type Duration, duration, nonNegative } from '../base/options.ts';
import { FloatColumn, IntColumn, NONE } from '../base/slots.ts';
import type { Point } from '../geometry/points.ts';
import { HullContext } from '../hull/context.ts';
import { GrowingHulls } from '../hull/growing-hulls.ts';
import type { VertexLimit } from '../hull/options.ts';
import { type PointBatch, timesOf } from '../model/batch.ts';
import { type Key, type KeyOptions, keyField } from '../model/key.ts';
import type { AlertRecord } from '../model/records.ts';
import type { Run } from '../model/run.ts';
import { restoreHulls, type SavedHulls } from '../model/saved.ts';
import type { Fence } from './fences.ts';
import { KeyFences } from './key-fences.ts';

export interface AlertStageOptions extends KeyOptions, VertexLimit {
  /** How far outside its fence a point may be and still count as inside. Default 0. */
  margin?: number;
  /** For how long, in event time, a key must stay out or back before that is told. Default 0. */
  dwell?: Duration;
  /** Tells of each point that is more than this outside its key's running hull. */
  alertGrowth?: number;
}

/** Where a key stands with its fence. The section `fences` of a state file is a list of these. */
interface Standing {
  key?: Key;
  outside: boolean;
  /** The time since which its points have been on the other side. */
  since?: number;
}

/** Looks at every point in turn, so that alerts do not depend on batches. */
export class AlertStage implements Stage {
  private readonly run: Run;
  private readonly write: (alert: AlertRecord) => void;
  private readonly margin: number;
  private readonly dwell: number;
  private readonly leastGrowth: number;
  private readonly context: HullContext;
  private readonly keys: KeySlots;
  private readonly fences: KeyFences | undefined;
  private readonly hulls: GrowingHulls | undefined;
  /** The fields of a {@link Standing}, for each key. */
  private readonly outside = new IntColumn();
  private readonly since = new FloatColumn(Number.POSITIVE_INFINITY);
  private tellsTime = false;

  constructor(
    options: AlertStageOptions,
    fences: ReadonlyMap<string, Fence> | undefined,
    run: Run,
    write: (alert: AlertRecord) => void,
  ) {
    const { margin = 0, dwell = 0, alertGrowth } = options;
    this.run = run;
    this.write = write;
    this.margin = nonNegative('margin', margin);
    this.dwell = duration('dwell', dwell, 0);
    this.leastGrowth = nonNegative('alertGrowth', alertGrowth ?? 0);
    this.context = new HullContext(options);
    this.keys = new KeySlots(options, (key) => this.forget(key));
    this.fences = fences && new KeyFences(fences, this.keys, this.context, run);
    this.hulls = alertGrowth === undefined ? undefined : new GrowingHulls(this.context);
  }

  get wakeAt(): number {
    return this.keys.wakeAt;
  }

  start(now: number): void {
    const { savedState } = this.run;
    const saved = savedState?.restored<SavedHulls>('hulls');
    if (saved) this.restoreKeys(saved, now);
    for (const { key: name, outside, since } of savedState?.restored<Standing[]>('fences') ?? []) {
      // A run without a fence may have let the key expire.
      const key = this.keys.find(name);
      if (key === NONE) continue;
      this.outside.set(key, Number(outside));
      if (since !== undefined) this.since.set(key, since);
    }
    savedState?.keep('fences', () => this.standings());
  }

  push(batch: PointBatch, now: number): void {
    const { coordinates } = batch;
    if (coordinates.length === 0) return;
    this.context.useSurface(batch.geo);
    const times = this.dwell > 0 ? timesOf(batch, now) : batch.times;
    this.tellsTime = batch.times !== undefined && !batch.stamped;
    this.keys.expire(now);
    this.keys.assign(batch, now, (owners, start, end) => {
      for (let i = start; i < end; i++) {
        this.check(owners[i], coordinates[2 * i], coordinates[2 * i + 1], times ? times[i] : Number.NaN);
      }
    });
  }

  wake(now: number): void {
    this.keys.expire(now);
  }

  finish(): Iterable<void> {
    return [];
  }

  private check(key: number, x: number, y: number, time: number): void {
    if (this.fences) this.checkFence(key, this.fences.distanceOutside(key, x, y), x, y, time);
    const growth = this.hulls?.add(key, x, y, this.leastGrowth) ?? 0;
    if (growth > 0) this.alert('growth', key, [x, y], time, growth);
  }

  /** `distance` is NaN for a key without a fence. */
  private checkFence(key: number, distance: number, x: number, y: number, time: number): void {
    if (Number.isNaN(distance)) return;
    const outside = Number(distance > this.margin);
    if (outside !== this.outside.get(key)) {
      if (this.dwell > 0) this.since.set(key, Math.min(this.since.get(key), time));
      if (this.dwell > 0 && time - this.since.get(key) < this.dwell) return;
      this.outside.set(key, outside);
      this.alert(outside ? 'exit' : 'enter', key, [x, y], time, distance);
    }
    this.since.reset(key);
  }

  private alert(event: AlertRecord['event'], key: number, point: Point, time: number, distance: number): void {
    const when = Number.isNaN(time) || !this.tellsTime ? {} : { time: new Date(time).toISOString() };
    const surface = this.context.surface.geo ? { geo: true as const } : {};
    this.write({ type: 'alert', event, ...keyField(this.keys.nameOf(key)), ...when, ...surface, point, distance });
  }

  private restoreKeys(saved: SavedHulls, now: number): void {
    for (const { key: name, heard, total } of restoreHulls(saved).keys) {
      this.context.useSurface(saved.geo);
      const key = this.keys.resume(name, heard, now);
      this.hulls?.set(key, total);
    }
    this.keys.sortBySilence();
  }

  private standings(): Standing[] {
    return [...this.keys.inOrder()].flatMap((key) => {
      const outside = this.outside.get(key) === 1;
      const since = Number.isFinite(this.since.get(key)) ? this.since.get(key) : undefined;
      return outside || since !== undefined ? { key: this.keys.nameOf(key), outside, since } : [];
    });
  }

  private forget(key: number): void {
    this.outside.reset(key);
    this.since.reset(key);
    this.fences?.forget(key);
    this.hulls?.forget(key);
  }
}
