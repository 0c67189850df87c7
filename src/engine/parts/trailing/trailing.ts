import { DataError, quoteName } from '../../../base/errors.ts';
import { isoTime } from '../../../base/iso-time.ts';
import { SlotHeap } from '../../../base/slot-heap.ts';
import { FloatColumn, IntColumn } from '../../../base/slots.ts';
import type { Coordinates } from '../../../geometry/points.ts';
import type { Key } from '../../../model/key.ts';
import type { Ending, Span } from '../../../model/records.ts';
import type { SavedKey } from '../../../model/saved.ts';
import type { Emit } from '../../../plan/plan.ts';
import type { TrailingPlan } from '../../../plan/trailing.ts';
import { Cadence } from '../../cadence.ts';
import { Clocks, WILD } from '../../clocks.ts';
import type { Part, Recorder, Scope, Values } from '../../part.ts';
import type { Counted, PointColumns } from '../../values/accumulator.ts';
import type { OriginTags } from '../../values/origin-tags.ts';
import type { TrailValues } from './trail.ts';
import { Trail } from './trail.ts';

export interface TrailingRecorder<Value> extends Recorder<Value> {
  trailing(key: Key | undefined, span: Span, value: Value, ending: Ending): void;
  outline(value: Value): Coordinates;
}

export interface TrailingValues<Value extends Counted> extends Values<Value> {
  readonly recorder: TrailingRecorder<Value>;
  /** Present if points are tagged with their origins. */
  readonly origins: OriginTags | undefined;
}

/** An array holds only a few times more. */
const MOST_POINTS = 40_000_000;

/** A restored key is first looked at after so many milliseconds, in which its backlog may come. */
const RESTART_TIME = 1000;

/** The hull of each key's latest points. By time, that is up to the key's clock, so it also changes in silence. */
export class Trailing<Value extends Counted> implements Part {
  private readonly plan: TrailingPlan;
  private readonly scope: Scope;
  private readonly values: TrailingValues<Value> & TrailValues<Value>;
  private readonly cadence: Cadence;
  private readonly clocks: Clocks;
  private readonly trails: (Trail<Value> | undefined)[] = [];
  /** By count: each key's points up to this one came before the trail did. */
  private readonly from = new FloatColumn();
  /** How many points of each key the accumulator has been told of. */
  private readonly counted = new FloatColumn();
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

  constructor(plan: TrailingPlan, scope: Scope, values: TrailingValues<Value>, emit: Emit) {
    this.plan = plan;
    this.scope = scope;
    this.values = { ...values, context: scope.context, tagWidth: values.origins?.width ?? 0 };
    this.clocks = new Clocks(plan.size);
    this.cadence = new Cadence(emit, (key) => this.writeIfChanged(key));
  }

  get wakeAt(): number {
    return Math.min(this.timers.least, this.cadence.wakeAt);
  }

  add(key: number, points: PointColumns, start: number, end: number): void {
    const trail = this.trailOf(key);
    const before = this.scope.counts.get(key) - start;
    const timed = this.plan.kind === 'time' ? points.times : undefined;
    for (let i = start; i < end; i++) {
      trail.add(timed ? timed[i] : before + i + 1, points, i);
      if (timed) this.observe(key, timed, i);
      if (!trail.isOvergrown) continue;
      if (timed) this.pruneByTime(key, trail);
      else trail.prune((at) => at > before + i + 1 - this.plan.size, before + i + 1, false);
      if (trail.size > MOST_POINTS)
        throw new DataError(`a key has over ${MOST_POINTS} points within { last }; shorten it`);
    }
    this.hasNews.set(key, 1);
    this.recount(key);
  }

  writeDue(key: number): void {
    this.cadence.note(key, this.scope.now);
  }

  wake(): void {
    const { timers } = this;
    while (timers.least <= this.scope.now) {
      const key = timers.first;
      timers.remove(key);
      this.writeDue(key);
    }
    this.cadence.wake(this.scope.now);
  }

  /** Writes a key's last record. After a failure, that is only for a key with news. */
  conclude(key: number, ending: Ending): void {
    const trail = this.trails[key];
    if (!trail || !(ending.final || this.hasNews.get(key) === 1)) return;
    const byCount = this.plan.kind === 'count';
    const end = byCount ? this.scope.counts.get(key) : this.lastEnd(key);
    if (!this.toldOfWild && trail.count(end, Number.POSITIVE_INFINITY) > 0) this.tellOfWild(key, trail);
    this.write(key, end, this.valueUpTo(key, end), ending);
  }

  forget(key: number): void {
    this.trails[key] = undefined;
    this.recount(key);
    for (const column of [this.from, this.latest, this.writtenEnd, this.hasNews, this.emptied]) column.reset(key);
    this.clocks.forget(key);
    this.timers.remove(key);
    this.cadence.forget(key);
  }

  save(key: number): Pick<SavedKey, 'trailing'> | undefined {
    const trail = this.trails[key];
    if (!trail) return undefined;
    const byCount = this.plan.kind === 'count';
    if (!byCount) this.pruneByTime(key, trail);
    const { points, at, thrown, tags } = trail;
    const extent = byCount
      ? { from: this.startOf(key, this.scope.counts.get(key)) }
      : { clock: this.clocks.told(key), heardAt: this.clocks.heardAt(key), thrown };
    return { trailing: { ...extent, points, at, origins: this.values.origins?.encode(tags) } };
  }

  /** A trail of another length is as good as far as it reaches. One of the other kind is of no use. */
  restore(key: number, saved: SavedKey): void {
    const { trailing, count } = saved;
    const fits = trailing !== undefined && (trailing.clock === undefined) === (this.plan.kind === 'count');
    this.from.set(key, fits ? (trailing.from ?? 0) : count);
    if (fits) this.absorb(key, saved);
  }

  absorb(key: number, { trailing }: SavedKey): void {
    if (!trailing) return;
    const { clock, heardAt = 0, thrown = [], at } = trailing;
    const { now, live } = this.scope;
    const trail = this.trailOf(key);
    const tags = this.values.origins?.decode(trailing.origins);
    const points = { coordinates: new Float64Array(trailing.points), tags, places: undefined };
    for (const [i, time] of at.entries()) trail.add(time, points, i);
    trail.addThrown(thrown);
    this.recount(key);
    if (clock === undefined) return;
    // The silence goes on while no run is up, or a hull that had emptied would come back.
    const heard = Math.min(heardAt, now);
    // A key's only time may be wild, so it stays in doubt until a second one agrees.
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

  private trailOf(key: number): Trail<Value> {
    while (this.trails.length <= key) this.trails.push(undefined);
    const trail = this.trails[key] ?? new Trail(this.values);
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
  private pruneByTime(key: number, trail: Trail<Value>): void {
    const { clocks } = this;
    const { size } = this.plan;
    const latest = this.latest.get(key);
    if (!this.scope.live) {
      trail.prune((at) => at > latest - size, latest, true);
      return;
    }
    if (clocks.isWavering(key)) return;
    const [earliest, told] = [clocks.confirmed(key), clocks.told(key)];
    const wanted = (at: number): boolean => at > earliest - size && (at <= told + size + WILD || at > latest - size);
    trail.prune(wanted, earliest, true);
  }

  private recount(key: number): void {
    const { accumulator } = this.values;
    if (!accumulator.countOutside) return;
    const size = this.trails[key]?.size ?? 0;
    accumulator.countOutside(size - this.counted.get(key));
    this.counted.set(key, size);
  }

  /** The range that ends at `end` is of the points after this. */
  private startOf(key: number, end: number): number {
    const start = end - this.plan.size;
    return this.plan.kind === 'count' ? Math.max(start, this.from.get(key)) : start;
  }

  private valueUpTo(key: number, end: number): Value {
    const trail = this.trailOf(key);
    const start = this.startOf(key, end);
    return {
      ...trail.valueWithin(start, end),
      count: this.plan.kind === 'count' ? end - start : trail.count(start, end),
    };
  }

  private writeIfChanged(key: number): void {
    const { cadence } = this;
    const { now, counts } = this.scope;
    const trail = this.trailOf(key);
    const byCount = this.plan.kind === 'count';
    const end = byCount ? counts.get(key) : Math.floor(this.clocks.read(key, now));
    const value = this.valueUpTo(key, end);
    const empty = value.count === 0;
    const differs =
      cadence.isNew(key, value.hull ?? this.values.recorder.outline(value)) || empty !== (this.emptied.get(key) === 1);
    if (differs || (this.hasNews.get(key) === 1 && !cadence.onChange && !empty)) this.write(key, end, value, {});
    if (byCount) return;
    const steady = trail.steadyFor(end - this.plan.size, end, value.hull);
    if (Number.isFinite(steady)) this.timers.set(key, now + steady);
    else this.timers.remove(key);
  }

  private write(key: number, end: number, value: Value, ending: Ending): void {
    this.hasNews.reset(key);
    this.emptied.set(key, Number(value.count === 0));
    this.writtenEnd.set(key, Math.max(end, this.writtenEnd.get(key)));
    const byCount = this.plan.kind === 'count';
    const span = byCount
      ? { start: end - value.count, end }
      : { start: isoTime(end - this.plan.size), end: isoTime(end) };
    this.values.recorder.trailing(this.scope.keys.nameOf(key), span, value, ending);
  }

  private tellOfWild(key: number, { at }: Trail<Value>): void {
    const name = this.scope.keys.nameOf(key);
    const whose = name === undefined ? 'the trailing hull' : `the trailing hull of ${quoteName(name)}`;
    this.toldOfWild = true;
    this.scope.run.notice(
      `${whose} leaves out the time ${isoTime(at[at.length - 1])}, which is far in the future; check the sender's clock`,
      'warning',
    );
  }
}
