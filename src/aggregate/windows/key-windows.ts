import { Heap } from '../../base/heap.ts';
import { EMPTY } from '../../geometry/points.ts';
import type { HullContext } from '../../hull/context.ts';
import type { RunningHull } from '../../hull/running-hull.ts';
import type { Summary } from '../../hull/summary.ts';
import { createHull } from '../../hull/thinning/bounded-hull.ts';
import type { Key } from '../../model/key.ts';
import { restoreSummary, type SavedWindows, saveSummary } from '../../model/saved.ts';
import type { Run } from '../key-sorter.ts';
import { Clock } from './clock.ts';
import type { WindowSchedule } from './schedule.ts';
import { type Owner, Pane, Window } from './window.ts';

export interface Contents {
  readonly windows: readonly Window[];
  readonly panes: readonly Pane[];
}

/** A pane that is left after so many points in a row is most likely done with. */
const LONG_VISIT = 16;

/** Sorts the points of one key into panes. Its running hull is made of the panes' hulls, so a point is filtered once. */
export abstract class KeyWindows implements Owner {
  readonly key: Key | undefined;
  readonly order: number;
  readonly clock: Clock;
  readonly open: Heap<Window> = new Heap();
  protected readonly schedule: WindowSchedule;
  protected readonly context: HullContext;
  protected readonly running: RunningHull;
  /** The range that was let go. */
  protected goneFrom: number = Number.POSITIVE_INFINITY;
  protected goneTo: number = Number.NEGATIVE_INFINITY;
  /** Points from `from` up to `to` go to `pane`, whose windows are marked. `late` says that one of those is gone. */
  protected from: number = Number.NaN;
  protected to: number = Number.NaN;
  protected pane: Pane | undefined = undefined;
  protected late = false;
  private visit = 0;
  /** Panes with points that the running hull has only counted. */
  private readonly unfolded = new Set<Pane>();
  /** A thinned running hull must see the points themselves, or it would depend on when the panes were folded in. */
  private readonly folds: boolean;

  constructor(
    schedule: WindowSchedule,
    context: HullContext,
    running: RunningHull,
    key: Key | undefined,
    order: number,
  ) {
    this.schedule = schedule;
    this.context = context;
    this.running = running;
    this.key = key;
    this.order = order;
    this.clock = new Clock(schedule.plan.size + schedule.plan.lateness);
    this.folds = !Number.isFinite(context.maxVertices);
  }

  /** Adds the points of a run from index `start` up to `end`. */
  add(run: Run, start: number, end: number): void {
    const { schedule, clock } = this;
    const times = run.times as Float64Array;
    for (let first = start, next = start + 1; first < end; first = next++) {
      if (schedule.live) clock.observe(times[first], schedule.now);
      this.reach(times[first]);
      for (const { from, to } = this; next < end && times[next] >= from && times[next] < to; next++) {
        if (schedule.live) clock.observe(times[next], schedule.now);
      }
      this.fill(run, first, next);
    }
  }

  /** Writes the windows that the latest points have closed. */
  writeDue(): void {
    this.schedule.writeDue(this);
  }

  /** Brings the running hull up to date. */
  fold(): void {
    for (const pane of this.unfolded) this.foldPane(pane);
    if (this.pane && this.folds) this.unfolded.add(this.pane);
  }

  save(): SavedWindows {
    const { windows, panes } = this.contents();
    return {
      clock: this.clock.saved,
      gone: this.goneFrom <= this.goneTo ? [this.goneFrom, this.goneTo] : undefined,
      windows: windows.map(({ start, end, revision, dirty, replaces }) => ({ start, end, revision, dirty, replaces })),
      panes: panes.map(({ index, points }) => ({ index, ...saveSummary(points.summary) })),
    };
  }

  restore(saved: SavedWindows): void {
    const { schedule } = this;
    if (saved.clock !== null) this.clock.observe(saved.clock, schedule.now);
    if (saved.gone) [this.goneFrom, this.goneTo] = saved.gone;
    const windows = saved.windows.map(({ start, end, revision, dirty, replaces }) => {
      const window = Object.assign(new Window(this, start, end), { revision, replaces });
      schedule.hold(window);
      if (dirty) schedule.mark(window, start);
      return window;
    });
    const panes = saved.panes.map((summary) => {
      const pane = this.createPane(summary.index);
      pane.points.absorb(restoreSummary(summary));
      return pane;
    });
    this.adopt({ windows, panes });
  }

  /** Adds the panes that another thread or worker has filled. */
  absorb(saved: SavedWindows): void {
    const { schedule } = this;
    for (const [i, part] of saved.panes.entries()) {
      const summary = restoreSummary(part);
      this.move(...this.timesOf(saved, i));
      this.pane?.points.absorb(summary);
      if (this.pane) this.pane.touched = schedule.ticks;
      this.running.absorb(this.pane && this.folds ? { hull: EMPTY, count: summary.count } : summary);
      if (this.late) schedule.late += summary.count;
      schedule.trim();
    }
  }

  /** Times that span a saved pane's points, and no other pane's. */
  protected abstract timesOf(saved: SavedWindows, pane: number): [first: number, last: number];

  protected abstract contents(): Contents;

  protected abstract adopt(contents: Contents): void;

  /** Gives a window's points, because it is being written. */
  abstract collect(window: Window): Summary;

  abstract letGo(pane: Pane): void;

  /** Finds or makes the pane for points from `first` to `last`, marks its windows, and sets the fields that cache it. */
  protected abstract enter(first: number, last: number): void;

  protected reach(time: number): void {
    if (!(time >= this.from && time < this.to)) this.move(time, time);
  }

  /** Adds points that all belong to the present pane. */
  protected fill({ coordinates, places }: Run, start: number, end: number): void {
    const { schedule, pane } = this;
    if (pane) {
      pane.points.addAll(coordinates, 2 * start, 2 * end);
      pane.touched = schedule.ticks + (places ? places[end - 1] : end - 1);
      this.visit += end - start;
    }
    if (pane && this.folds) this.running.count += end - start;
    else this.running.addAll(coordinates, 2 * start, 2 * end);
    if (this.late) schedule.late += end - start;
    schedule.trim();
  }

  protected createPane(index: number): Pane {
    const pane = new Pane(this, createHull(this.context), index);
    this.schedule.holdPane(pane);
    return pane;
  }

  protected dropPane(pane: Pane): void {
    this.foldPane(pane);
    pane.points.rest();
    this.schedule.forgetPane(pane);
    this.leave();
    if (pane === this.pane) this.pane = undefined;
  }

  /** The next point must find its pane anew. */
  protected leave(): void {
    this.to = Number.NaN;
  }

  private move(first: number, last: number): void {
    const before = this.pane;
    this.enter(first, last);
    if (before === this.pane) return;
    if (this.visit >= LONG_VISIT) before?.points.rest();
    if (this.pane && this.folds) this.unfolded.add(this.pane);
    this.visit = 0;
  }

  private foldPane(pane: Pane): void {
    if (this.unfolded.delete(pane)) this.running.absorb({ hull: pane.points.hull, count: 0 });
  }
}
