import { type Duration, duration } from '../base/options.ts';
import { samePoints } from '../geometry/points.ts';
import { HullContext } from '../hull/context.ts';
import type { HullOptions } from '../hull/options.ts';
import { thin } from '../hull/thinning/thin.ts';
import { type KeyLimit, type PointBatch, timesOf } from '../model/batch.ts';
import { keyField } from '../model/key.ts';
import type { HullRecord, RunningRecord } from '../model/records.ts';
import type { Kept, SavedTracks } from '../model/saved.ts';
import { type Describe, type DescribeOptions, describer } from './describe.ts';
import { KeySorter, type Run, SORTER_SIZE } from './key-sorter.ts';
import { Keyed } from './keyed.ts';
import type { Stage } from './stage.ts';
import { Track } from './track.ts';
import type { KeyWindows } from './windows/key-windows.ts';
import { boundary, needsTime, type WindowPlan } from './windows/plan.ts';
import { WindowSchedule } from './windows/schedule.ts';
import type { Window } from './windows/window.ts';

export interface TrackerOptions extends HullOptions, DescribeOptions, KeyLimit, Kept {
  /**
   * When running records are written: at the end, after each batch that changed a hull, or at most so often.
   * Default 1s. With `'final'`, windows too are held to the end.
   */
  emit?: 'final' | 'change' | Duration;
  /** Points are longitudes and latitudes. Objects that call them so, and batches, need not be told. */
  geo?: boolean;
  /** @internal Gets the function that gives the running records which have changed since it was last called. */
  onPeek?: (peek: () => RunningRecord[]) => void;
}

/** What a tracker writes. */
export interface Outputs {
  readonly running: boolean;
  /** True if it is known that the points have keys, so that no points make no record. */
  readonly keyed: boolean;
  readonly windows?: WindowPlan;
}

/** Keyed batches of so many points go to the sorter, and wait there for so many milliseconds at most. */
const BULK = 256;
const SORTER_TIME = 50;

/** Keeps a running hull and windows for each key, and writes their records when they are due. */
export class Tracker implements Stage {
  private readonly options: TrackerOptions;
  private readonly emit: 'final' | 'change' | number;
  private readonly writesRunning: boolean;
  private readonly write: (record: HullRecord) => void;
  private readonly context: HullContext;
  private readonly describe: Describe;
  private readonly tracks: Keyed<Track>;
  private readonly schedule: WindowSchedule | undefined;
  private sorter: KeySorter | undefined;
  private drainAt: number = Number.POSITIVE_INFINITY;
  private now = 0;
  private rounds = 0;
  private keyed: boolean;
  /** The keys of the present round. */
  private readonly touched: Track[] = [];
  /** The keys that get a running record at `tickAt`. */
  private readonly waiting = new Set<Track>();
  private tickAt: number = Number.POSITIVE_INFINITY;

  constructor(options: TrackerOptions, { running, keyed, windows }: Outputs, write: (record: HullRecord) => void) {
    const { emit = '1s' } = options;
    this.options = options;
    this.emit = emit === 'final' || emit === 'change' ? emit : duration('emit', emit);
    this.writesRunning = running;
    this.keyed = keyed;
    this.write = write;
    this.context = new HullContext(options);
    if (options.geo) this.context.useSurface(true);
    this.describe = describer(this.context, options);
    this.tracks = new Keyed(options, (key, order) => new Track(key, order, this.context, this.schedule));
    this.schedule =
      windows && new WindowSchedule(windows, emit !== 'final', (window) => this.writeWindow(windows, window));
  }

  get wakeAt(): number {
    return Math.min(this.tickAt, this.drainAt, this.schedule?.wakeAt ?? Number.POSITIVE_INFINITY);
  }

  start(now: number): void {
    const { savedState, onPeek } = this.options;
    const saved = savedState?.restored<SavedTracks>('hulls');
    if (this.schedule) this.schedule.now = now;
    if (saved?.keys.length) this.context.useSurface(saved.geo);
    for (const track of saved?.keys ?? []) this.tracks.of(track.key).restore(track);
    savedState?.keep('hulls', () => this.save());
    onPeek?.(() => this.peek());
  }

  push(batch: PointBatch, now: number): void {
    const { coordinates, keys } = batch;
    const count = coordinates.length >> 1;
    this.keyed ||= keys !== undefined;
    this.now = now;
    if (batch.reduced) this.absorb(batch.reduced);
    if (count > 0 || batch.geo) this.context.useSurface(batch.geo);
    if (count === 0) return;
    const run = { coordinates, times: needsTime(this.schedule?.plan) ? timesOf(batch, now) : undefined };
    const bulk = keys !== undefined && count >= BULK && count <= SORTER_SIZE && this.emit !== 'change';
    if (!bulk || count + (this.sorter?.size ?? 0) > SORTER_SIZE) this.drain();
    if (!keys) {
      this.round(count, () => this.add(this.tracks.of(undefined), run, 0, count));
      return;
    }
    const owners = this.tracks.ownersOf(batch);
    if (bulk) {
      this.sorter ??= new KeySorter();
      this.sorter.add(run, owners, this.tracks.all.length);
      if (this.emit !== 'final') this.drainAt = Math.min(this.drainAt, now + SORTER_TIME);
      return;
    }
    this.round(count, () => {
      for (let i = 0; i < count; i++) this.add(this.tracks.all[owners[i]], run, i, i + 1);
    });
  }

  wake(now: number): void {
    this.now = now;
    this.drain();
    if (this.schedule) this.schedule.now = now;
    this.schedule?.wake();
    if (now < this.tickAt) return;
    this.tickAt = Number.POSITIVE_INFINITY;
    for (const track of this.waiting) this.writeRunning(track, false);
    this.waiting.clear();
  }

  finish(complete: boolean): void {
    this.drain();
    this.schedule?.finish();
    if (!this.writesRunning) return;
    if (complete && !this.keyed && this.tracks.all.length === 0) this.tracks.of(undefined);
    for (const track of this.tracks.all) {
      if (complete || track.running.count > track.writtenCount) this.writeRunning(track, complete);
    }
  }

  /** How many windows it holds. */
  get held(): number {
    return this.schedule?.size ?? 0;
  }

  absorb({ geo, keys }: SavedTracks): void {
    if (keys.length === 0) return;
    this.drain();
    this.context.useSurface(geo);
    this.round(1, () => {
      for (const saved of keys) this.tracks.of(saved.key).absorb(saved);
    });
  }

  save(): SavedTracks {
    this.drain();
    const tracks = this.tracks.all.filter(({ running }) => running.count > 0);
    return { geo: this.context.surface.geo, keys: tracks.map((track) => track.save()) };
  }

  private peek(): RunningRecord[] {
    this.drain();
    const changed = this.tracks.all.filter(({ running, seenCount }) => running.count > seenCount);
    for (const track of changed) track.seenCount = track.running.count;
    return changed.map((track) => this.runningRecord(track));
  }

  private drain(): void {
    const { sorter, tracks } = this;
    this.drainAt = Number.POSITIVE_INFINITY;
    if (!sorter?.size) return;
    const grouped = this.schedule?.hasRoomFor(sorter) ?? true;
    this.round(sorter.size, () =>
      sorter.drain(grouped, (owner, run, start, end) => this.add(tracks.all[owner], run, start, end)),
    );
  }

  /** Runs `work`, which adds `count` points, and then writes what they have made due. */
  private round(count: number, work: () => void): void {
    const { schedule } = this;
    const late = schedule?.late;
    this.rounds++;
    if (schedule) schedule.now = this.now;
    work();
    if (schedule) schedule.ticks += count;
    for (const track of this.touched.splice(0)) this.writeDue(track);

    const { stats, onNotice } = this.options;
    if (stats) Object.assign(stats, { survivors: stats.survivors + this.context.survivors, late: schedule?.late ?? 0 });
    this.context.survivors = 0;
    if (late === 0 && schedule?.late) {
      onNotice?.(
        'points came for windows that were let go, and are missing from them; raise { keepWindows }',
        'warning',
      );
    }
  }

  private add(track: Track, run: Run, start: number, end: number): void {
    track.add(run, start, end);
    if (this.emit === 'final' || track.round === this.rounds) return;
    track.round = this.rounds;
    this.touched.push(track);
  }

  private writeDue(track: Track): void {
    track.windows?.writeDue();
    if (!this.writesRunning) return;
    if (typeof this.emit === 'number') {
      this.waiting.add(track);
      this.tickAt = Math.min(this.tickAt, this.now + this.emit);
      return;
    }
    const { hull } = thin(track.summary, this.context);
    if (track.writtenCount === 0 || !samePoints(hull, track.writtenHull)) this.writeRunning(track, false);
    track.writtenHull = hull;
  }

  private writeRunning(track: Track, final: boolean): void {
    track.writtenCount = track.running.count;
    this.write({ ...this.runningRecord(track), ...(final && { final }) });
  }

  private runningRecord(track: Track): RunningRecord {
    return { type: 'running', ...keyField(track.key), ...this.describe(track.summary) };
  }

  private writeWindow(plan: WindowPlan, window: Window): void {
    const summary = (window.owner as KeyWindows).collect(window);
    const { owner, start, end, revision, replaces } = window;
    this.write({
      type: 'window',
      ...keyField(owner.key),
      start: boundary(plan, start),
      end: boundary(plan, end),
      revision,
      ...(replaces && { replaces: replaces.map((time) => String(boundary(plan, time))) }),
      ...this.describe(summary),
    });
  }
}
