import { NOTHING, type Summary } from '../../hull/summary.ts';
import type { SavedWindows } from '../../model/saved.ts';
import { type Contents, KeyWindows } from './key-windows.ts';
import { Sliding } from './sliding.ts';
import { type Pane, Window } from './window.ts';

/**
 * Windows of one size at even steps. Window k starts at k steps. Where the step divides the size, each step is a pane.
 * Otherwise windows end within a step, and it is two panes.
 */
export class GridWindows extends KeyWindows {
  protected readonly panes: Map<number, Pane> = new Map();
  protected readonly windows: Map<number, Window> = new Map();
  private readonly step: number = this.schedule.plan.step;
  private readonly remainder: number = this.schedule.plan.size % this.step;
  protected readonly panesPerStep: number = this.remainder > 0 ? 2 : 1;
  private readonly panesPerWindow: number =
    Math.floor(this.schedule.plan.size / this.step) * this.panesPerStep + this.panesPerStep - 1;
  private sliding: Sliding | undefined = undefined;
  private records = 0;
  /** A run of windows that need no marking, so that a new pane costs one window and not all that it is in. */
  private markedFirst = 0;
  private markedLast = -1;

  collect(window: Window): Summary {
    const number = window.start / this.step;
    if (number >= this.markedFirst && number <= this.markedLast) this.markedFirst = number + 1;
    this.records++;
    this.leave();
    if (this.panesPerWindow === 1) return this.summaryAt(number);
    this.sliding ??= new Sliding(this.panesPerWindow, (index) => this.summaryAt(index));
    return this.sliding.sum(number * this.panesPerStep, this.context);
  }

  letGo(pane: Pane): void {
    const [first, last] = this.windowsOf(pane.index);
    for (let number = first; number <= last; number++) {
      const window = this.windows.get(number);
      if (window) this.dropWindow(window);
    }
    this.dropPane(pane);
  }

  protected timesOf({ panes }: SavedWindows, pane: number): [number, number] {
    const steps = panes[pane].index / this.panesPerStep;
    const time = Math.floor(steps) * this.step + (Number.isInteger(steps) ? 0 : this.remainder);
    return [time, time];
  }

  protected contents(): Contents {
    return { windows: [...this.windows.values()], panes: [...this.panes.values()] };
  }

  protected adopt({ windows, panes }: Contents): void {
    for (const window of windows) this.windows.set(window.start / this.step, window);
    for (const pane of panes) this.panes.set(pane.index, pane);
  }

  protected enter(time: number): void {
    const { step, remainder } = this;
    const start = Math.floor(time / step) * step;
    const second = remainder > 0 && time - start >= remainder;
    const index = (start / step) * this.panesPerStep + (second ? 1 : 0);
    this.from = second ? start + remainder : start;
    this.to = remainder > 0 && !second ? start + remainder : start + step;

    const [first, last] = this.windowsOf(index);
    const lost = this.lostAmong(first, last);
    this.late = lost > 0;
    this.pane = this.panes.get(index);
    if (lost > last - first) {
      this.pane = undefined;
      return;
    }
    if (!this.pane) {
      this.pane = this.createPane(index);
      this.panes.set(index, this.pane);
    }
    if (this.pane.markedAt === this.records) return;
    this.pane.markedAt = this.records;
    this.sliding?.change(index);
    this.markAll(first, last, time);
  }

  protected dropWindow(window: Window): void {
    const number = window.start / this.step;
    this.schedule.write(window);
    this.schedule.forget(window);
    this.windows.delete(number);
    this.goneFrom = Math.min(this.goneFrom, number);
    this.goneTo = Math.max(this.goneTo, number);
    if (this.windows.size === 0) this.sliding = undefined;
  }

  protected override dropPane(pane: Pane): void {
    super.dropPane(pane);
    this.panes.delete(pane.index);
  }

  /** The numbers of the first and the last window that hold a pane. */
  protected windowsOf(index: number): [number, number] {
    const { panesPerStep, panesPerWindow } = this;
    return [Math.floor((index - panesPerWindow) / panesPerStep) + 1, Math.floor(index / panesPerStep)];
  }

  private summaryAt(index: number): Summary {
    const points = this.panes.get(index)?.points;
    if (points && index !== this.pane?.index) points.rest();
    return points?.summary ?? NOTHING;
  }

  private lostAmong(first: number, last: number): number {
    let lost = 0;
    for (let number = Math.max(first, this.goneFrom); number <= Math.min(last, this.goneTo); number++) {
      if (!this.windows.has(number)) lost++;
    }
    return lost;
  }

  private markAll(first: number, last: number, time: number): void {
    const { markedFirst, markedLast } = this;
    const joins = markedFirst <= markedLast && first <= markedLast + 1 && last >= markedFirst - 1;
    for (let number = first; number <= last; number++) {
      if (joins && number >= markedFirst && number <= markedLast) number = markedLast;
      else this.mark(number, time);
    }
    this.markedFirst = joins ? Math.min(first, markedFirst) : first;
    this.markedLast = joins ? Math.max(last, markedLast) : last;
  }

  private mark(number: number, time: number): void {
    const gone = number >= this.goneFrom && number <= this.goneTo;
    const window = this.windows.get(number) ?? (gone ? undefined : this.createWindow(number));
    if (window) this.schedule.mark(window, time);
  }

  private createWindow(number: number): Window {
    const window = new Window(this, number * this.step, number * this.step + this.schedule.plan.size);
    this.windows.set(number, window);
    this.schedule.hold(window);
    return window;
  }
}
