import type { Summary } from '../../hull/summary.ts';
import type { SavedWindows } from '../../model/saved.ts';
import { type Contents, KeyWindows } from './key-windows.ts';
import { type Pane, Window } from './window.ts';

interface Session {
  readonly window: Window;
  readonly pane: Pane;
}

/** Windows that end at a silence. A late point may stretch one, or join two. */
export class SessionWindows extends KeyWindows {
  /** In order of time, each more than the gap from the next. */
  private readonly sessions: Session[] = [];
  private readonly gap: number = this.schedule.plan.size;

  collect(window: Window): Summary {
    const { points } = this.sessions[this.firstReaching(window.start)].pane;
    this.leave();
    points.rest();
    return points.summary;
  }

  letGo(pane: Pane): void {
    const at = this.sessions.findIndex((session) => session.pane === pane);
    const { window } = this.sessions[at];
    this.schedule.write(window);
    this.goneFrom = Math.min(this.goneFrom, window.start - this.gap);
    this.goneTo = Math.max(this.goneTo, window.end + this.gap);
    this.drop(at);
  }

  protected timesOf({ windows }: SavedWindows, pane: number): [number, number] {
    return [windows[pane].start, windows[pane].end];
  }

  protected contents(): Contents {
    return { windows: this.sessions.map(({ window }) => window), panes: this.sessions.map(({ pane }) => pane) };
  }

  protected adopt({ windows, panes }: Contents): void {
    for (const [i, window] of windows.entries()) this.sessions.push({ window, pane: panes[i] });
  }

  protected enter(first: number, last: number): void {
    const { sessions, gap } = this;
    const at = this.firstReaching(first - gap);
    const reaches = (i: number): boolean => i < sessions.length && sessions[i].window.start <= last + gap;
    // A session that grew back into that range might take the start of one that is gone, and so hide its record.
    const held = reaches(at) && sessions[at].window.start <= first;
    this.late = !held && first >= this.goneFrom && first <= this.goneTo;
    if (this.late) {
      this.pane = undefined;
      this.leave();
      return;
    }
    const { window, pane } = reaches(at) ? sessions[at] : this.create(at, first, last);
    if (first < window.start) {
      this.supersede(window, window);
      window.start = first;
      window.revision = 0;
    }
    window.end = Math.max(window.end, last);
    while (reaches(at + 1)) {
      const next = sessions[at + 1];
      this.supersede(window, next.window);
      window.end = Math.max(window.end, next.window.end);
      pane.points.absorb(next.pane.points.summary);
      this.drop(at + 1);
    }
    this.schedule.mark(window, first);
    this.pane = pane;
    this.from = window.start;
    this.to = window.end + 1;
  }

  private create(at: number, start: number, end: number): Session {
    const session = { window: new Window(this, start, end), pane: this.createPane(0) };
    this.schedule.hold(session.window);
    this.sessions.splice(at, 0, session);
    return session;
  }

  /** Makes `window` stand for all that was written of `old`. */
  private supersede(window: Window, old: Window): void {
    const starts = [...(old === window ? [] : (old.replaces ?? [])), ...(old.revision > 0 ? [old.start] : [])];
    if (starts.length > 0) window.replaces = [...(window.replaces ?? []), ...starts].sort((a, b) => a - b);
    if (starts.length > 0 || old === window) this.schedule.unmark(window);
  }

  private drop(at: number): void {
    const [{ window, pane }] = this.sessions.splice(at, 1);
    this.schedule.forget(window);
    this.dropPane(pane);
  }

  /** The place of the first session that ends at `time` or later. */
  private firstReaching(time: number): number {
    const { sessions } = this;
    let [low, high] = [0, sessions.length];
    // Nearly every point is for the last.
    if (high > 1 && sessions[high - 2].window.end < time) low = high - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sessions[middle].window.end < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
