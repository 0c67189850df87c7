import { DataError, list } from '../base/errors.ts';
import { FloatColumn, IntColumn } from '../base/slots.ts';
import { HullContext } from '../hull/context.ts';
import { areSameAxes } from '../model/axes.ts';
import type { PointBatch } from '../model/batch.ts';
import { timesOf } from '../model/batch.ts';
import type { Ending } from '../model/records.ts';
import type { Run } from '../model/run.ts';
import type { SavedHulls, SavedKey, Share } from '../model/saved.ts';
import { mapped } from '../model/saved.ts';
import type { Plan } from '../plan/plan.ts';
import type { Visit } from './key-sorter.ts';
import { KeySorter, SORTER_SIZE, visitInOrder } from './key-sorter.ts';
import { KeySlots } from './keys.ts';
import type { Part, Scope } from './part.ts';
import type { Stage } from './stage.ts';
import type { PointColumns, Tagger } from './values/accumulator.ts';

/** What an engine is made of. */
export interface Design {
  parts: Part[];
  /** Present if its values need more of a point than the position. */
  tagger?: Tagger;
  /** Says so while its values hold too much. */
  overflow?(): string | undefined;
}

/** Keyed batches of so many points go to the sorter, and wait there for so many milliseconds at most. */
const BULK = 256;
const SORTER_TIME = 50;

const FINAL: Ending = { final: true };
const EXPIRED: Ending = { final: true, expired: true };

/**
 * Finds each point's key, and gives the point to its parts. It has the one table of keys, so all parts let a key go
 * together, and all are saved together. It knows nothing of what they keep.
 */
export class Engine<Made extends Design = Design> implements Stage {
  readonly scope: Scope;
  readonly design: Made;
  private readonly keys: KeySlots;
  private readonly parts: readonly Part[];
  private readonly adders: readonly Part[];
  private readonly seers: readonly Part[];
  private readonly timed: boolean;
  private readonly sorts: boolean;
  private keyed: boolean;
  private toldOfAxes = false;
  private sorter: KeySorter | undefined;
  private sortAt: number = Number.POSITIVE_INFINITY;
  /** In a live run, the keys that have got points and were not yet looked at. */
  private touched: number[] = [];
  private readonly isTouched = new IntColumn();

  constructor(plan: Plan, run: Run, assemble: (scope: Scope) => Made) {
    const keys = new KeySlots(plan, (key) => this.expire(key));
    const context = new HullContext(plan.method, run.stats);
    const live = plan.emit !== 'final';
    this.scope = {
      run,
      keys,
      counts: new FloatColumn(),
      context,
      live,
      axes: undefined,
      stored: false,
      now: 0,
      ticks: 0,
    };
    this.keys = keys;
    this.design = assemble(this.scope);
    this.parts = this.design.parts;
    this.adders = this.parts.filter((part) => part.add && part.takesPoints !== false);
    this.seers = this.parts.filter((part) => part.see);
    this.timed = plan.timed;
    this.sorts = plan.emit !== 'change' && this.adders.length > 0;
    this.keyed = plan.keyed;
  }

  get wakeAt(): number {
    let first = Math.min(this.sortAt, this.keys.wakeAt);
    for (const { wakeAt } of this.parts) first = Math.min(first, wakeAt ?? first);
    return first;
  }

  get letsPointsWait(): boolean {
    return !this.keys.expires && this.parts.every((part) => part.letsPointsWait);
  }

  start(now: number): void {
    const { savedState } = this.scope.run;
    const saved = savedState?.restored<SavedHulls>('hulls');
    if (saved) this.restore(saved, now);
    savedState?.keep('hulls', () => this.save());
  }

  push(batch: PointBatch, now: number): void {
    const { scope, keys } = this;
    const count = batch.coordinates.length >> 1;
    if (count > 0 || batch.geo) scope.context.useSurface(batch.geo);
    this.keyed ||= batch.keys !== undefined;
    if (count === 0) return;
    scope.run.checkMemory?.();
    scope.now = now;
    scope.stored = Boolean(batch.stored);
    this.useAxes(batch.axes);
    keys.expire(now);

    const points = this.columnsOf(batch);
    const isBulk = batch.keys !== undefined && count >= BULK && count <= SORTER_SIZE && this.sorts;
    if (!isBulk || count + (this.sorter?.size ?? 0) > SORTER_SIZE) this.settle();
    if (isBulk) this.pushToSorter(batch, points);
    else {
      if (batch.keys) this.pushInOrder(batch, points);
      else this.pushWithoutKeys(batch, points);
      this.afterAdding(count);
    }
  }

  wake(now: number): void {
    this.scope.now = now;
    this.settle();
    this.keys.expire(now);
    for (const part of this.parts) part.wake?.();
  }

  *finish(complete: boolean): Generator<void> {
    const { keys, parts } = this;
    this.settle();
    if (complete && !this.keyed && keys.arrivals === 0) keys.slotOf(undefined, this.scope.now);
    const all = keys.inOrder();
    try {
      for (const part of parts) yield* part.flush?.(all, complete) ?? [];
    } catch (error) {
      // The failure of one part must not cost the others their records.
      if (complete) yield* this.finish(false);
      throw error;
    }
    for (const key of all) {
      for (const part of parts) part.conclude?.(key, complete ? FINAL : {});
      yield;
    }
    for (const part of parts) yield* part.finish?.(all, complete) ?? [];
  }

  /** Gives the points that wait in the sorter to the parts. */
  settle(): void {
    const { sorter } = this;
    this.sortAt = Number.POSITIVE_INFINITY;
    if (!sorter?.size) return;
    const count = sorter.size;
    const sorted = sorter.take();
    if (this.adders.every((part) => part.hasRoomFor?.(sorted) ?? true)) sorted.byKey(this.add);
    else sorted.asTheyCame(this.add);
    this.afterAdding(count);
  }

  /** All that it knows. The keys must be read through before any more points come. */
  save(): SavedHulls {
    this.settle();
    const { context, axes, counts } = this.scope;
    const used = this.keys.inOrder().filter((key) => counts.get(key) > 0);
    return { geo: context.surface.geo, axes, keys: mapped(used, (key) => this.saveKey(key)) };
  }

  /** All that it knows, as plain data for another engine to absorb. */
  share(): Share {
    this.settle();
    // A part may yet give another what it has held back.
    const shares = this.parts.map((part) => part.share?.());
    const keys = Array.from(this.keys.inOrder(), (key) => this.saveKey(key));
    return Object.assign({ geo: this.scope.context.surface.geo, keys }, ...shares);
  }

  /** Goes on from what an earlier run has saved. */
  restore(saved: SavedHulls, now: number): void {
    this.scope.now = now;
    for (const own of saved.keys) {
      const key = this.keys.resume(own.key, own.heard, now);
      this.count(key, own, saved);
      for (const part of this.parts) part.restore(key, own);
    }
    this.keys.sortBySilence();
  }

  /** Adds points that another thread or worker has reduced, under the same keys and windows. */
  absorb(share: SavedHulls, now: number): void {
    this.scope.now = now;
    this.settle();
    let count = 0;
    const slots: number[] = [];
    for (const own of share.keys) {
      const key = this.keys.slotOf(own.key, now);
      this.count(key, own, share);
      for (const part of this.parts) part.absorb?.(key, own);
      count += own.count;
      slots.push(key);
    }
    for (const part of this.parts) part.absorbShare?.(share, slots);
    this.afterAdding(count);
  }

  /** A state may have been made of other fields. */
  private useAxes(axes: readonly string[] | undefined): void {
    const { scope } = this;
    if (!axes || axes === scope.axes) return;
    if (scope.axes && !scope.context.surface.geo && !areSameAxes(scope.axes, axes) && !this.toldOfAxes) {
      this.toldOfAxes = true;
      scope.run.notice(
        `points of ${list(axes)} are joined with hulls of ${list(scope.axes)}; check { x } and { y }`,
        'warning',
      );
    }
    scope.axes = axes;
  }

  private columnsOf(batch: PointBatch): PointColumns {
    const { tagger } = this.design;
    // Files are finite. Only the names of live senders can pile up.
    if (!batch.stored) tagger?.tidy?.(() => this.save().keys);
    const times = this.timed ? timesOf(batch, this.scope.now) : undefined;
    return { coordinates: batch.coordinates, times, tags: tagger?.tagsOf(batch), places: undefined };
  }

  private pushToSorter(batch: PointBatch, points: PointColumns): void {
    const { now, live } = this.scope;
    this.sorter ??= new KeySorter(points.times !== undefined, this.design.tagger?.width ?? 0);
    this.keys.assign(batch, now, (owners, start, end) => {
      this.sorter?.add(points, owners, start, end);
      this.show(batch, owners, start, end);
    });
    if (live) this.sortAt = Math.min(this.sortAt, now + SORTER_TIME);
  }

  private pushInOrder(batch: PointBatch, points: PointColumns): void {
    this.keys.assign(batch, this.scope.now, (owners, start, end) => {
      if (this.adders.length > 0) visitInOrder(points, owners, start, end, this.add);
      else this.scope.counts.tally(owners.subarray(start, end), this.keys.end);
      this.show(batch, owners, start, end);
    });
  }

  private pushWithoutKeys(batch: PointBatch, points: PointColumns): void {
    const { now, counts } = this.scope;
    const key = this.keys.slotOf(undefined, now);
    this.add(key, points, 0, batch.coordinates.length >> 1);
    counts.add(key, batch.inside ?? 0);
    if (this.seers.length > 0)
      this.keys.assign(batch, now, (owners, start, end) => this.show(batch, owners, start, end));
  }

  private show(batch: PointBatch, owners: Uint32Array, start: number, end: number): void {
    for (const part of this.seers) part.see?.(batch, owners, start, end);
  }

  private readonly add: Visit = (key: number, points: PointColumns, start: number, end: number): void => {
    for (const part of this.adders) part.add?.(key, points, start, end);
    this.scope.counts.add(key, end - start);
    if (!this.scope.live || this.isTouched.get(key) === 1) return;
    this.isTouched.set(key, 1);
    this.touched.push(key);
  };

  /** Writes what `count` new points have made due. */
  private afterAdding(count: number): void {
    const { parts, touched } = this;
    for (const part of parts) part.afterAdding?.();
    this.scope.ticks += count;
    const overflow = this.design.overflow?.();
    if (overflow) throw new DataError(overflow);
    if (touched.length > 0) this.touched = [];
    for (const key of touched) {
      // It may have expired within the batch.
      if (this.isTouched.get(key) === 0) continue;
      this.isTouched.set(key, 0);
      for (const part of parts) part.writeDue?.(key);
    }
  }

  private saveKey(key: number): SavedKey {
    const { keys, counts } = this.scope;
    const saved: SavedKey = { key: keys.nameOf(key), heard: keys.lastHeard(key), count: counts.get(key) };
    for (const part of this.parts) Object.assign(saved, part.save(key));
    return saved;
  }

  /** Only a key tells the surface, since hulls without one do not show where their points would have been. */
  private count(key: number, { count }: SavedKey, { geo, axes }: SavedHulls): void {
    const { scope } = this;
    scope.run.checkMemory?.();
    scope.context.useSurface(geo);
    scope.axes ??= axes;
    scope.counts.add(key, count);
  }

  private expire(key: number): void {
    if (this.sorter?.holds(key)) this.settle();
    for (const part of this.parts) part.conclude?.(key, EXPIRED);
    for (const part of this.parts) part.forget(key);
    this.scope.counts.reset(key);
    this.isTouched.reset(key);
  }
}
