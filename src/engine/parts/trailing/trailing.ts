import { DataError, quoteName } from '../../../base/errors.ts';
import { isoTime } from '../../../base/iso-time.ts';
import { SlotHeap } from '../../../base/slot-heap.ts';
import { FloatColumn, IntColumn } from '../../../base/slots.ts';
import type { HullContext } from '../../../hull/context.ts';
import type { Summary } from '../../../hull/summary.ts';
import type { Key } from '../../../model/key.ts';
import type { Ending, Span } from '../../../model/records.ts';
import type { SavedTrailing } from '../../../model/saved.ts';
import type { TrailingPlan } from '../../../plan/trailing.ts';
import { Cadence, type Emit } from '../../cadence.ts';
import { Clocks, WILD } from '../../clocks.ts';
import type { Scope } from '../../part.ts';
import type { Counted, PointColumns } from '../../values/accumulator.ts';
import { Trail } from './trail.ts';

export type RecordTrailing = (key: Key | undefined, span: Span, summary: Summary, ending: Ending) => void;

/** An array holds only a few times more. */
const MOST_POINTS = 40_000_000;

/** A restored key is first looked at after so many milliseconds, in which its backlog may come. */
const RESTART_TIME = 1000;

/** The hull of each key's latest points. By time, that is up to the key's clock, so it also changes in silence. */
export class TrailingHulls {
  readonly plan: TrailingPlan;
  private readonly scope: Scope<Counted>;
  private readonly context: HullContext;
  private readonly record: RecordTrailing;
  private readonly cadence: Cadence;
  private readonly clocks: Clocks;
  private readonly trails: (Trail | undefined)[] = [];
  /** Each key's latest time that is not wild, whatever its clock has done since. */
  private readonly latest = new FloatColumn(Number.NEGATIVE_INFINITY);
  /** The latest end of a key's records. */
  private readonly writtenEnd = new FloatColumn(Number.NEGATIVE_INFINITY);
  /** 1 for a key with points that no record has told of, and 1 for one whose last record was empty. */
  private readonly hasNews = new IntColumn();
  private readonly emptied = new IntColumn();
  /** The wall time at which each key's hull may next change without a point. */
  private readonly timers = new SlotHeap();
  private toldOfWild = false;

  constructor(plan: TrailingPlan, emit: Emit, scope: Scope<Counted>, context: HullContext, record: RecordTrailing) {
    this.plan = plan;
    this.scope = scope;
    this.context = context;
    this.record = record;
    this.clocks = new Clocks(plan.size);
    this.cadence = new Cadence(emit, (key) => this.writeIfChanged(key));
  }

  get wakeAt(): number {
    return Math.min(this.timers.least, this.cadence.wakeAt);
  }

  add(key: number, { coordinates, times }: PointColumns, start: number, end: number): void {
    const trail = this.trailOf(key);
    const before = this.scope.counts.get(key) - start;
    const timed = this.plan.kind === 'time' ? times : undefined;
    for (let i = start; i < end; i++) {
      trail.add(timed ? timed[i] : before + i + 1, coordinates[2 * i], coordinates[2 * i + 1]);
      if (timed) this.observe(key, timed, i);
      if (!trail.isOvergrown) continue;
      if (timed) this.pruneByTime(key, trail);
      else trail.prune((at) => at > before + i + 1 - this.plan.size, before + i + 1, false, this.context);
      if (trail.size > MOST_POINTS)
        throw new DataError(`a key has over ${MOST_POINTS} points within { last }; shorten it`);
    }
    this.hasNews.set(key, 1);
  }

  /** The key's new points are all in. */
  note(key: number): void {
    this.cadence.note(key, this.scope.now);
  }

  wake(): void {
    const { timers } = this;
    while (timers.least <= this.scope.now) {
      const key = timers.first;
      timers.remove(key);
      this.note(key);
    }
    this.cadence.wake(this.scope.now);
  }

  /** Writes a key's last record. After a failure, that is only for a key with news. */
  finish(key: number, ending: Ending): void {
    const trail = this.trails[key];
    if (!trail || !(ending.final || this.hasNews.get(key) === 1)) return;
    const byCount = this.plan.kind === 'count';
    const end = byCount ? this.scope.counts.get(key) : this.lastEnd(key);
    if (!this.toldOfWild && trail.count(end, Number.POSITIVE_INFINITY) > 0) this.tellOfWild(key, trail);
    this.write(key, end, this.summaryUpTo(trail, end), ending);
  }

  forget(key: number): void {
    this.trails[key] = undefined;
    for (const column of [this.latest, this.writtenEnd, this.hasNews, this.emptied]) column.reset(key);
    this.clocks.forget(key);
    this.timers.remove(key);
    this.cadence.forget(key);
  }

  save(key: number): SavedTrailing | undefined {
    const trail = this.trails[key];
    if (!trail) return undefined;
    if (this.plan.kind === 'count') return { points: trail.points, at: trail.at };
    this.pruneByTime(key, trail);
    const { points, at, thrown } = trail;
    return { clock: this.clocks.told(key), heardAt: this.clocks.heardAt(key), thrown, points, at };
  }

  /** Adds the points of an earlier run, or of another thread or worker. */
  absorb(key: number, { clock, heardAt = 0, thrown = [], points, at }: SavedTrailing): void {
    const { now, live } = this.scope;
    const trail = this.trailOf(key);
    for (const [i, time] of at.entries()) trail.add(time, points[2 * i], points[2 * i + 1]);
    trail.addThrown(thrown);
    if (clock === undefined) return;
    // The silence goes on while no run is up, or a hull that had emptied would come back.
    const heard = Math.min(heardAt, now);
    // No second point has agreed with a lone one.
    if (at.length + thrown.length === 1) this.clocks.observe(key, Float64Array.of(clock), 0, 1, heard);
    else this.clocks.set(key, clock, heard);
    for (const time of at) this.raiseLatest(key, time);
    if (trail.isOvergrown) this.pruneByTime(key, trail);
    if (live) this.timers.set(key, now + RESTART_TIME);
  }

  private lastEnd(key: number): number {
    const end = Math.max(this.latest.get(key), this.writtenEnd.get(key));
    // A key whose only time is wild has no other to go by.
    return Number.isFinite(end) ? end : this.clocks.told(key);
  }

  private trailOf(key: number): Trail {
    while (this.trails.length <= key) this.trails.push(undefined);
    const trail = this.trails[key] ?? new Trail();
    this.trails[key] = trail;
    return trail;
  }

  private observe(key: number, times: Float64Array, i: number): void {
    this.clocks.observe(key, times, i, i + 1, this.scope.now);
    if (this.scope.live) {
      // A clock that wild times have misled may have come back.
      if (this.isWild(key, this.latest.get(key))) this.latest.reset(key);
      if (this.isWild(key, this.writtenEnd.get(key))) this.writtenEnd.reset(key);
    }
    this.raiseLatest(key, times[i]);
    this.raiseLatest(key, this.clocks.confirmed(key));
  }

  private raiseLatest(key: number, time: number): void {
    if (time > this.latest.get(key) && !this.isWild(key, time)) this.latest.set(key, time);
  }

  /** True for a time that is far ahead of both the key's clock and the wall clock. */
  private isWild(key: number, time: number): boolean {
    const least = time - WILD - this.plan.size;
    return least > this.scope.now && least > this.clocks.confirmed(key);
  }

  /** Keeps what a record may yet need: the points about the key's clock, and those about its latest time. */
  private pruneByTime(key: number, trail: Trail): void {
    const { clocks } = this;
    const { size } = this.plan;
    const latest = this.latest.get(key);
    if (!this.scope.live) {
      trail.prune((at) => at > latest - size, latest, true, this.context);
      return;
    }
    if (clocks.isWavering(key)) return;
    const [earliest, told] = [clocks.confirmed(key), clocks.told(key)];
    const wanted = (at: number): boolean => at > earliest - size && (at <= told + size + WILD || at > latest - size);
    trail.prune(wanted, earliest, true, this.context);
  }

  private summaryUpTo(trail: Trail, end: number): Summary {
    const start = end - this.plan.size;
    const hull = trail.hull(start, end, this.context);
    const byCount = this.plan.kind === 'count';
    return { hull, count: byCount ? Math.min(this.plan.size, end) : trail.count(start, end) };
  }

  private writeIfChanged(key: number): void {
    const { cadence } = this;
    const { now, counts } = this.scope;
    const trail = this.trailOf(key);
    const byCount = this.plan.kind === 'count';
    const end = byCount ? counts.get(key) : Math.floor(this.clocks.read(key, now));
    const summary = this.summaryUpTo(trail, end);
    const empty = summary.count === 0;
    const differs = cadence.isNew(key, summary.hull) || empty !== (this.emptied.get(key) === 1);
    if (differs || (this.hasNews.get(key) === 1 && !cadence.onChange && !empty)) this.write(key, end, summary, {});
    if (byCount) return;
    const steady = trail.steadyFor(end - this.plan.size, end, summary.hull);
    if (Number.isFinite(steady)) this.timers.set(key, now + steady);
    else this.timers.remove(key);
  }

  private write(key: number, end: number, summary: Summary, ending: Ending): void {
    this.hasNews.reset(key);
    this.emptied.set(key, Number(summary.count === 0));
    this.writtenEnd.set(key, Math.max(end, this.writtenEnd.get(key)));
    const byCount = this.plan.kind === 'count';
    const span = byCount
      ? { start: end - summary.count, end }
      : { start: isoTime(end - this.plan.size), end: isoTime(end) };
    this.record(this.scope.keys.nameOf(key), span, summary, ending);
  }

  private tellOfWild(key: number, { at }: Trail): void {
    const name = this.scope.keys.nameOf(key);
    const whose = name === undefined ? 'the trailing hull' : `the trailing hull of ${quoteName(name)}`;
    this.toldOfWild = true;
    this.scope.run.notice(
      `${whose} leaves out the time ${isoTime(at[at.length - 1])}, which is far in the future; check the sender's clock`,
      'warning',
    );
  }
}
