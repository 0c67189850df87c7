import { Heap } from '../../base/heap.ts';
import type { KeySorter } from '../key-sorter.ts';
import type { WindowPlan } from './plan.ts';
import type { Owner, Pane, Window } from './window.ts';

/** How long a window with a late point waits for the rest of the burst, in milliseconds. */
const BURST = 1000;

/** The windows of all keys: when each is written, and which is let go when there are too many. */
export class WindowSchedule {
  readonly plan: WindowPlan;
  /** False if windows are held to the end. */
  readonly live: boolean;
  now = 0;
  /** How many points came before the present run, as a measure of age. */
  ticks = 0;
  /** How many points came after a window of theirs was let go. */
  late = 0;
  private readonly held = new Set<Window>();
  /** Panes by when they were touched. An entry is brought up to date only when it comes first. */
  private readonly ages = new Heap<Pane>();
  /** Every window that is waiting to be written, by the wall time at which to look at it again. */
  private readonly timers = new Heap<Window>();
  private readonly emit: (window: Window) => void;

  constructor(plan: WindowPlan, live: boolean, emit: (window: Window) => void) {
    this.plan = plan;
    this.live = live;
    this.emit = emit;
  }

  get wakeAt(): number {
    return this.timers.first?.priority ?? Number.POSITIVE_INFINITY;
  }

  get size(): number {
    return this.held.size;
  }

  hold(window: Window): void {
    this.held.add(window);
  }

  forget(window: Window): void {
    this.unmark(window);
    this.held.delete(window);
  }

  holdPane(pane: Pane): void {
    this.ages.set(pane.age, this.ticks);
  }

  forgetPane(pane: Pane): void {
    this.ages.remove(pane.age);
  }

  /** Notes that a window got a point at `time`. */
  mark(window: Window, time: number): void {
    if (window.dirty) return;
    window.dirty = true;
    if (!this.live) return;
    if (this.plan.kind === 'count') window.owner.open.set(window.closing, window.start);
    else {
      const left = this.closesAt(window) - Math.max(window.owner.clock.read(this.now), time);
      if (wasWritten(window)) this.timers.set(window.timer, this.now + BURST);
      else this.await(window, left > 0 ? left : BURST);
    }
  }

  unmark(window: Window): void {
    window.dirty = false;
    window.owner.open.remove(window.closing);
    this.timers.remove(window.timer);
  }

  /** Writes a window, if it has anything new. */
  write(window: Window): void {
    if (!window.dirty) return;
    this.unmark(window);
    this.emit(window);
    window.revision++;
  }

  /** Writes the windows that a key's clock has passed, and sets the timer of the next. */
  writeDue({ open, clock }: Owner): void {
    const time = clock.read(this.now);
    for (let first = open.first; first; first = open.first) {
      const window = first.item;
      const left = this.closesAt(window) - time;
      if (clock.wavering && window.timer.priority <= this.now + BURST) return;
      if (left <= 0) this.write(window);
      else {
        if (this.now + left < window.timer.priority) this.timers.set(window.timer, this.now + left);
        return;
      }
    }
  }

  /** Writes the windows whose time has come by the wall clock. */
  wake(): void {
    const due: Window[] = [];
    for (let first = this.timers.first; first && first.priority <= this.now; first = this.timers.first) {
      const window = first.item;
      const time = window.owner.clock.read(this.now);
      // A window that lies ahead of its clock is from a wild point, or from before the clock went back.
      const current = time >= window.start && time < this.closesAt(window) && !wasWritten(window);
      if (current) this.await(window, this.closesAt(window) - time);
      else {
        this.timers.remove(first);
        due.push(window);
      }
    }
    this.writeInOrder(due);
    for (const { owner } of due) this.writeDue(owner);
  }

  /** True if no window can be let go for the points of a sorter, in whatever order they are added. */
  hasRoomFor({ size, present, earliest, latest }: KeySorter): boolean {
    const { kind, size: length, step, keep } = this.plan;
    const stride = step || length;
    const moves = kind === 'count' ? size / stride : (present.length * (latest - earliest)) / stride;
    return this.held.size + moves + present.length * (length / stride + 2) <= keep;
  }

  /** Lets windows go until there are few enough. */
  trim(): void {
    for (let oldest = this.ages.first; oldest && this.held.size > this.plan.keep; oldest = this.ages.first) {
      if (oldest.item.touched > oldest.priority) this.ages.set(oldest, oldest.item.touched);
      else oldest.item.owner.letGo(oldest.item);
    }
  }

  finish(): void {
    this.writeInOrder([...this.held].filter((window) => window.dirty));
  }

  private writeInOrder(windows: Window[]): void {
    windows.sort((a, b) => a.start - b.start || a.owner.order - b.owner.order);
    for (const window of windows) this.write(window);
  }

  private await(window: Window, left: number): void {
    window.owner.open.set(window.closing, window.start);
    this.timers.set(window.timer, Math.ceil(this.now + left));
  }

  private closesAt({ end }: Window): number {
    const { kind, size, lateness } = this.plan;
    return end + lateness + (kind === 'session' ? size + 1 : 0);
  }
}

function wasWritten({ revision, replaces }: Window): boolean {
  return revision > 0 || replaces !== undefined;
}
