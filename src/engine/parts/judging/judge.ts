import type { Area } from '../../../areas/areas.ts';
import { DataError, quoteName } from '../../../base/errors.ts';
import { isoTime } from '../../../base/iso-time.ts';
import { type Duration, duration, nonNegative } from '../../../base/options.ts';
import { HullContext } from '../../../hull/context.ts';
import { GrowingHulls } from '../../../hull/growing-hulls.ts';
import type { VertexLimit } from '../../../hull/options.ts';
import { type PointBatch, timesOf } from '../../../model/batch.ts';
import { type Key, type KeyOptions, keyField } from '../../../model/key.ts';
import type { AlertRecord, CheckRecord } from '../../../model/records.ts';
import type { Run } from '../../../model/run.ts';
import { restoreHulls, type SavedHulls } from '../../../model/saved.ts';
import { type MarginLike, toMargin } from '../../../plan/margin.ts';
import { KeySlots } from '../../keys.ts';
import type { Stage } from '../../stage.ts';
import { Checks } from '../checks.ts';
import { FenceWatch } from '../fences.ts';
import { type Sighting, Sightings } from '../sightings.ts';
import { ZoneWatch } from '../zones.ts';

export interface CrossingOptions extends KeyOptions {
  /** How far outside a point may be without an exit. Default 0. */
  margin?: MarginLike;
  /** For how long, in event time, a key must stay out or in before that is told. Default 0. */
  dwell?: Duration;
}

export interface AlertStageOptions extends CrossingOptions, VertexLimit {
  /** Tells of each point that is more than this outside its key's running hull. */
  alertGrowth?: number;
}

/** What a stage watches. */
export interface Watched {
  /** The areas of each file. */
  readonly fences?: readonly (readonly Area[])[];
  readonly zones?: readonly Area[];
  /** Gets each key's check, once it has ended. */
  readonly onCheck?: (check: CheckRecord) => void;
  /** Keeps where each key was last seen. */
  readonly sightings?: boolean;
}

/** Where a key is now. */
export interface KeyStatus extends Partial<Sighting> {
  key?: Key;
  /** It has left its fence. */
  outside: boolean;
  /** The names of the zones that it is in. */
  zones: string[];
}

/** Looks at every point in turn, so that alerts do not depend on batches. */
export class AlertStage implements Stage {
  private readonly run: Run;
  private readonly write: (alert: AlertRecord) => void;
  private readonly onCheck: Watched['onCheck'];
  private readonly dwell: number;
  private readonly leastGrowth: number;
  private readonly context: HullContext;
  private readonly keys: KeySlots;
  private readonly fences: FenceWatch | undefined;
  private readonly zones: ZoneWatch | undefined;
  private readonly checks: Checks | undefined;
  private readonly hulls: GrowingHulls | undefined;
  private readonly sightings: Sightings | undefined;
  /** The keys whose status may have changed, where sightings are kept. */
  private readonly changed = new Set<number>();
  /** The point that is being looked at. Its time is NaN unless it is the point's own. */
  private readonly current = { key: 0, x: Number.NaN, y: Number.NaN, time: Number.NaN };

  constructor(options: AlertStageOptions, watched: Watched, run: Run, write: (alert: AlertRecord) => void) {
    const { margin, dwell = 0, alertGrowth } = options;
    this.run = run;
    this.write = write;
    this.onCheck = watched.onCheck;
    this.dwell = duration('dwell', dwell, 0);
    this.leastGrowth = nonNegative('alertGrowth', alertGrowth ?? 0);
    this.context = new HullContext(options);
    this.keys = new KeySlots(options, (key) => this.forget(key));
    const watching = {
      keys: this.keys,
      run,
      margin: toMargin(margin),
      dwell: this.dwell,
      alert: this.alert.bind(this),
    };
    this.checks = watched.onCheck && new Checks();
    this.fences = watched.fences && new FenceWatch(watched.fences, watching, this.checks);
    this.zones = watched.zones && new ZoneWatch(watched.zones, watching);
    this.hulls = alertGrowth === undefined ? undefined : new GrowingHulls(this.context);
    this.sightings = watched.sightings ? new Sightings(this.keys) : undefined;
  }

  get wakeAt(): number {
    return this.keys.wakeAt;
  }

  start(now: number): void {
    const { savedState } = this.run;
    const saved = savedState?.restored<SavedHulls>('hulls');
    if (saved) this.restoreKeys(saved, now);
    this.fences?.start();
    this.zones?.start();
    this.sightings?.start(savedState);
  }

  push(batch: PointBatch, now: number): void {
    const { coordinates } = batch;
    if (coordinates.length === 0) return;
    this.context.useSurface(batch.geo);
    const { current, fences, zones, hulls, sightings } = this;
    const { geo } = this.context.surface;
    const times = this.dwell > 0 ? timesOf(batch, now) : batch.times;
    const tellsTime = batch.times !== undefined && !batch.stamped;
    this.keys.expire(now);
    this.keys.assign(batch, now, (owners, start, end) => {
      for (let i = start; i < end; i++) {
        const key = owners[i];
        const x = coordinates[2 * i];
        const y = coordinates[2 * i + 1];
        const time = times ? times[i] : Number.NaN;
        current.key = key;
        current.x = x;
        current.y = y;
        current.time = tellsTime ? time : Number.NaN;
        // A point's exits come before its enters, and the fence's alert is one or the other.
        const returnsToFence = fences?.isOutside(key);
        if (!returnsToFence) fences?.see(key, x, y, time, geo);
        zones?.see(key, x, y, time, geo);
        if (returnsToFence) fences?.see(key, x, y, time, geo);
        const growth = hulls?.add(key, x, y, this.leastGrowth) ?? 0;
        if (growth > 0) this.alert('growth', growth);
        sightings?.see(key, x, y, current.time || now);
        if (sightings) this.changed.add(key);
      }
    });
  }

  wake(now: number): void {
    this.keys.expire(now);
  }

  *finish(complete: boolean): Generator<void> {
    if (!complete || !this.checks) return;
    for (const key of this.keys.inOrder()) yield this.writeCheck(key);
    // What was not checked has not passed.
    if (this.keys.arrivals === 0)
      throw new DataError('no point came, so { check } has checked nothing; check the input');
    const unfenced = this.fences?.firstUnfenced;
    if (unfenced !== undefined)
      throw new DataError(
        `${quoteName(unfenced)} has no fence, so { check } cannot pass it; give it one, or leave it out with { where }`,
      );
  }

  /** The keys that may have changed since the last call. */
  changedKeys(): KeyStatus[] {
    const statuses = Array.from(this.changed, (key) => ({
      ...keyField(this.keys.nameOf(key)),
      ...this.sightings?.of(key),
      outside: this.fences?.isOutside(key) ?? false,
      zones: this.zones?.zonesOf(key) ?? [],
    }));
    this.changed.clear();
    return statuses;
  }

  private alert(event: AlertRecord['event'], distance: number, zone?: string): void {
    const { key, x, y, time } = this.current;
    const alert: Partial<AlertRecord> = { type: 'alert', event };
    const name = this.keys.nameOf(key);
    if (name !== undefined) alert.key = name;
    if (zone !== undefined) alert.zone = zone;
    if (!Number.isNaN(time)) alert.time = isoTime(time);
    if (this.context.surface.geo) alert.geo = true;
    alert.point = [x, y];
    alert.distance = distance;
    this.write(alert as AlertRecord);
  }

  private writeCheck(key: number): void {
    if (!this.checks) return;
    const surface = this.context.surface.geo ? { geo: true as const } : {};
    this.onCheck?.({ type: 'check', ...keyField(this.keys.nameOf(key)), ...surface, ...this.checks.take(key) });
  }

  private restoreKeys(saved: SavedHulls, now: number): void {
    for (const { key: name, heard, total } of restoreHulls(saved).keys) {
      this.context.useSurface(saved.geo);
      const key = this.keys.resume(name, heard, now);
      this.hulls?.set(key, total);
      if (this.sightings) this.changed.add(key);
    }
    this.keys.sortBySilence();
  }

  private forget(key: number): void {
    this.writeCheck(key);
    this.changed.delete(key);
    for (const part of [this.fences, this.zones, this.hulls, this.sightings]) part?.forget(key);
  }
}
