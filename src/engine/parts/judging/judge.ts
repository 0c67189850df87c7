import { isoTime } from '../../../base/iso-time.ts';
import { FloatColumn } from '../../../base/slots.ts';
import type { PointBatch, StoredInput } from '../../../model/batch.ts';
import { STORED, timesOf } from '../../../model/batch.ts';
import { aboutKey } from '../../../model/key.ts';
import type { SavedJudging, SavedKey } from '../../../model/saved.ts';
import type { Part, Scope } from '../../part.ts';
import type { Fences } from '../fences.ts';
import type { Growth } from '../growth.ts';
import type { Zones } from '../zones.ts';
import { Backlog } from './backlog.ts';
import { WaitingRoom } from './waiting-room.ts';
import type { Fix, Watching } from './watch.ts';
import { createFix, isBelievable } from './watch.ts';

/** Who looks at the points. */
export interface Watches {
  readonly fences?: Fences;
  readonly zones?: Zones;
  readonly growth?: Growth;
  /** True if someone wants each point's input and line. */
  readonly wantsPlaces: boolean;
}

/** While it works off a backlog, a slow sink gets a turn after so many points. */
const STEP = 256;

/**
 * Gives each key's points to its fences and zones in order of time. Stored points wait in a backlog until all are read, and
 * live ones for as long as `reorder` says. A point that is older than one that was judged is *stale*, and raises no alert.
 */
export class Judge implements Part {
  private readonly watching: Watching;
  private readonly scope: Scope;
  private readonly watches: Watches;
  private readonly room: WaitingRoom;
  private backlog: Backlog | undefined;
  /** The time of each key's newest point that was judged. */
  private readonly newest = new FloatColumn(Number.NEGATIVE_INFINITY);
  private readonly current = createFix();
  private isPrepared = false;

  constructor(watching: Watching, watches: Watches) {
    this.watching = watching;
    this.scope = watching.scope;
    this.watches = watches;
    this.room = new WaitingRoom(watching.reorder, (fix) => this.judgeAsNewest(fix));
  }

  get wakeAt(): number {
    return this.room.wakeAt;
  }

  see(batch: PointBatch, owners: Uint32Array, start: number, end: number): void {
    const { current: fix, watches } = this;
    const { coordinates, origins } = batch;
    const times = this.watching.dwell > 0 ? timesOf(batch, this.scope.now) : batch.times;
    const areDated = batch.times !== undefined && !batch.stamped;
    const stored = (watches.fences ?? watches.zones) ? batch[STORED] : undefined;
    if (!this.isPrepared) this.prepare(owners[start]);
    if (!stored) this.clearBacklog();
    for (let i = start, input = 0; i < end; i++) {
      fix.key = owners[i];
      fix.x = coordinates[2 * i];
      fix.y = coordinates[2 * i + 1];
      fix.time = times ? times[i] : Number.NaN;
      fix.isDated = areDated && !Number.isNaN(fix.time);
      if (origins && watches.wantsPlaces) {
        while (origins.inputs[input].end <= i) input++;
        fix.input = origins.inputs[input].name;
        fix.line = origins.lines[i];
      }
      fix.growth = watches.growth?.addPoint(fix) ?? 0;
      if (stored) this.takeStored(fix, stored);
      else this.takeLive(fix);
    }
    if (stored?.isLast && 2 * end === coordinates.length) this.clearBacklog();
  }

  wake(): void {
    this.room.wake(this.scope.now);
  }

  *flush(keys: Int32Array): Generator<void> {
    yield* this.workOffBacklog();
    for (const key of keys) this.room.release(key);
  }

  /** The slot of a key that expires is about to be another's, so no point of it may still wait. */
  conclude(key: number): void {
    this.clearBacklog();
    this.room.release(key);
  }

  forget(key: number): void {
    this.newest.reset(key);
  }

  save(key: number): Pick<SavedKey, 'judging'> | undefined {
    // A run that is left early has a backlog still. The parts that are saved after this one must know of it.
    this.clearBacklog();
    const newest = Number.isFinite(this.newest.get(key)) ? this.newest.get(key) : undefined;
    const waiting: SavedJudging['waiting'] = this.room
      .list(key)
      ?.map(({ x, y, time, input, line }) => [x, y, time, input, line]);
    return (newest ?? waiting) === undefined ? undefined : { judging: { newest, waiting } };
  }

  restore(key: number, { judging }: SavedKey): void {
    if (judging?.newest !== undefined) this.newest.set(key, judging.newest);
    for (const [x, y, time, input, line] of judging?.waiting ?? [])
      this.room.add({ key, x, y, time, isDated: true, input, line, growth: 0 }, this.scope.now);
  }

  /** Areas that do not fit the points should be told of now, and not once a long input has been read. */
  private prepare(key: number): void {
    this.isPrepared = true;
    this.watches.fences?.prepare(key);
    this.watches.zones?.prepare(key);
  }

  private takeStored(fix: Fix, { input, spool }: StoredInput): void {
    const { wantsPlaces, growth } = this.watches;
    // Points without times, which nothing has come before, are in their place already.
    if (fix.isDated) this.backlog ??= new Backlog(spool, wantsPlaces || growth !== undefined);
    if (!this.backlog) this.takeInTurn(fix);
    else {
      try {
        this.backlog.add(fix, input);
      } catch (error) {
        this.giveUpBacklog(error);
      }
    }
  }

  private takeLive(fix: Fix): void {
    const { now } = this.scope;
    if (this.watching.reorder === 0 || !this.goesByTime(fix) || this.isStale(fix)) this.takeInTurn(fix);
    else {
      this.tellOfGrowth(fix);
      this.room.add(fix, now);
      this.room.wake(now);
    }
  }

  private takeInTurn(fix: Fix): void {
    if (!this.goesByTime(fix)) this.judge(fix);
    else if (this.isStale(fix)) this.passOver(fix);
    else {
      this.room.release(fix.key, fix.time);
      this.judgeAsNewest(fix);
    }
    this.tellOfGrowth(fix);
  }

  private goesByTime({ isDated, time }: Fix): boolean {
    const { fences, zones } = this.watches;
    return isDated && isBelievable(time, this.scope.now) && (fences ?? zones) !== undefined;
  }

  private isStale({ key, time }: Fix): boolean {
    return time < this.newest.get(key);
  }

  private judgeAsNewest(fix: Fix): void {
    this.newest.set(fix.key, fix.time);
    this.judge(fix);
  }

  /** A point's exits come before its enters, and the fence's alert is one or the other. */
  private judge(fix: Fix): void {
    const { fences, zones } = this.watches;
    const mayReturn = fences?.isOutside(fix.key);
    if (!mayReturn) fences?.judge(fix);
    zones?.judge(fix);
    if (mayReturn) fences?.judge(fix);
  }

  private passOver(fix: Fix): void {
    const { run, keys } = this.scope;
    this.watches.fences?.checkStale(fix);
    if (run.stats.stale++ > 0) return;
    const cause = `a point of ${isoTime(fix.time)} came after one of ${isoTime(this.newest.get(fix.key))} was judged`;
    const cure = '{ reorder } lets live points wait for earlier ones, and runs with one state must go in order of time';
    run.notice(`${aboutKey(keys.nameOf(fix.key))}${cause}; such stale points raise no alert. ${cure}`, 'warning');
  }

  private tellOfGrowth(fix: Fix): void {
    if (fix.growth > 0) this.watching.alert(fix, 'growth', fix.growth);
  }

  private clearBacklog(): void {
    if (this.backlog) for (const _ of this.workOffBacklog());
  }

  private *workOffBacklog(): Generator<void> {
    const { backlog } = this;
    this.backlog = undefined;
    let count = 0;
    try {
      for (const fix of backlog?.take() ?? []) {
        this.takeInTurn(fix);
        if (++count % STEP === 0) yield;
      }
    } catch (error) {
      this.giveUpBacklog(error);
    }
  }

  /** Points that the hulls have will never be judged. With the state as it was, the run can be made again. */
  private giveUpBacklog(error: unknown): never {
    this.backlog = undefined;
    this.scope.run.savedState?.spoil();
    throw error;
  }
}
