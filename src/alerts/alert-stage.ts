import { Keyed } from '../aggregate/keyed.ts';
import type { Stage } from '../aggregate/stage.ts';
import { DataError, quote, UsageError } from '../base/errors.ts';
import { type Duration, duration, nonNegative } from '../base/options.ts';
import type { Hull } from '../geometry/points.ts';
import { HullContext } from '../hull/context.ts';
import type { SlabTable } from '../hull/filter/slab-table.ts';
import type { VertexLimit } from '../hull/options.ts';
import type { RunningHull } from '../hull/running-hull.ts';
import { createHull } from '../hull/thinning/bounded-hull.ts';
import { type KeyLimit, type PointBatch, timesOf } from '../model/batch.ts';
import { type Key, keyField, keyId } from '../model/key.ts';
import type { AlertRecord } from '../model/records.ts';
import type { SavedTracks } from '../model/saved.ts';
import { type Kept, restoreSummary } from '../model/saved.ts';
import type { Reporting } from '../model/stats.ts';
import type { Fence } from './fences.ts';

export interface AlertStageOptions extends KeyLimit, VertexLimit, Reporting, Kept {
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

/** A fence, and a table of its inside once it is busy. */
interface Barrier {
  readonly hull: Hull;
  table?: SlabTable;
  uses: number;
}

interface Watch extends Standing {
  /** Null if the key has no fence. */
  barrier?: Barrier | null;
  readonly running: RunningHull | undefined;
}

const BUSY = 256;

/** Looks at every point in turn, so that alerts do not depend on batches. */
export class AlertStage implements Stage {
  readonly wakeAt: number = Number.POSITIVE_INFINITY;
  private readonly options: AlertStageOptions;
  private readonly fences: ReadonlyMap<string, Fence> | undefined;
  private readonly write: (alert: AlertRecord) => void;
  private readonly margin: number;
  private readonly dwell: number;
  private readonly growth: number | undefined;
  private readonly context: HullContext;
  private readonly watches: Keyed<Watch>;
  private readonly barriers = new Map<Fence, Barrier>();
  private warned = false;
  private tellsTime = false;

  constructor(
    options: AlertStageOptions,
    fences: ReadonlyMap<string, Fence> | undefined,
    write: (alert: AlertRecord) => void,
  ) {
    const { margin = 0, dwell = 0, alertGrowth } = options;
    this.options = options;
    this.fences = fences;
    this.write = write;
    this.margin = nonNegative('margin', margin);
    this.dwell = duration('dwell', dwell, 0);
    this.growth = alertGrowth === undefined ? undefined : nonNegative('alertGrowth', alertGrowth);
    this.context = new HullContext(options);
    this.watches = new Keyed<Watch>(options, (key) => ({
      key,
      outside: false,
      since: undefined,
      barrier: undefined,
      running: alertGrowth === undefined ? undefined : createHull(this.context),
    }));
  }

  start(): void {
    const { savedState } = this.options;
    for (const standing of savedState?.restored<Standing[]>('fences') ?? [])
      Object.assign(this.watches.of(standing.key), standing);
    const saved = savedState?.restored<SavedTracks>('hulls');
    if (saved?.keys.length) this.context.useSurface(saved.geo);
    for (const track of saved?.keys ?? []) this.watches.of(track.key).running?.absorb(restoreSummary(track));
    savedState?.keep('fences', () =>
      this.watches.all.flatMap(({ key, outside, since }) =>
        outside || since !== undefined ? { key, outside, since } : [],
      ),
    );
  }

  push(batch: PointBatch, now: number): void {
    const { coordinates } = batch;
    if (coordinates.length === 0) return;
    this.context.useSurface(batch.geo);
    const times = this.dwell > 0 ? timesOf(batch, now) : batch.times;
    this.tellsTime = batch.times !== undefined && !batch.stamped;
    const owners = this.watches.ownersOf(batch);
    for (let i = 0; i < owners.length; i++) {
      const watch = this.watches.all[owners[i]];
      const time = times ? times[i] : Number.NaN;
      if (this.fences) this.checkFence(watch, coordinates[2 * i], coordinates[2 * i + 1], time);
      if (watch.running) this.checkGrowth(watch, watch.running, coordinates[2 * i], coordinates[2 * i + 1], time);
    }
  }

  wake(): void {}

  finish(): void {}

  private checkFence(watch: Watch, x: number, y: number, time: number): void {
    if (watch.barrier === undefined) watch.barrier = this.barrierOf(watch.key);
    const { barrier } = watch;
    if (!barrier) return;
    const { surface } = this.context;
    if (++barrier.uses === BUSY) barrier.table = surface.table(barrier.hull, barrier === this.shared ? 1024 : 64);
    const distance = barrier.table?.holds(x, y) ? 0 : surface.distanceOutside(barrier.hull, x, y);
    if (distance > this.margin !== watch.outside) {
      if (this.dwell > 0) watch.since = Math.min(watch.since ?? time, time);
      if (this.dwell > 0 && time - (watch.since ?? time) < this.dwell) return;
      watch.outside = !watch.outside;
      this.alert(watch.outside ? 'exit' : 'enter', watch, [x, y], time, distance);
    }
    watch.since = undefined;
  }

  private checkGrowth(watch: Watch, running: RunningHull, x: number, y: number, time: number): void {
    if (!running.table?.holds(x, y) && running.hull.length >= 6) {
      const distance = this.context.surface.distanceOutside(running.hull, x, y);
      if (distance > (this.growth ?? 0)) this.alert('growth', watch, [x, y], time, distance);
    }
    running.add(x, y);
  }

  private get shared(): Barrier | undefined {
    const fence = this.fences?.get(keyId(undefined));
    return fence && this.barriers.get(fence);
  }

  private barrierOf(key: Key | undefined): Barrier | null {
    const fence = this.fences?.get(keyId(key)) ?? this.fences?.get(keyId(undefined));
    if (!fence && key === undefined)
      throw new UsageError('the fences are for keys; give { key }, as when they were made');
    if (!fence) {
      if (!this.warned) this.options.onNotice?.(`${quote(key)} has no fence; such keys get no exit alerts`, 'warning');
      this.warned = true;
      return null;
    }
    const { geo } = this.context.surface;
    const hull = geo ? fence.globe : fence.plane;
    if (!hull) {
      const mismatch = geo
        ? 'on the globe, but the fence is not'
        : 'in the plane, but the fence is on the globe, or concave in the plane';
      throw new DataError(
        `the points are ${mismatch}; give ${geo ? '{ planar }' : '{ geo }'}, or make the fence from such points`,
      );
    }
    const barrier = this.barriers.get(fence) ?? { hull, uses: 0 };
    this.barriers.set(fence, barrier);
    return barrier;
  }

  private alert(
    event: AlertRecord['event'],
    { key }: Watch,
    point: AlertRecord['point'],
    time: number,
    distance: number,
  ): void {
    const when = Number.isNaN(time) || !this.tellsTime ? {} : { time: new Date(time).toISOString() };
    this.write({
      type: 'alert',
      event,
      ...keyField(key),
      ...when,
      ...(this.context.surface.geo && { geo: true }),
      point,
      distance,
    });
  }
}
