import { IntColumn, NONE } from '../../../base/slots.ts';
import type { SavedWindows } from '../../../model/saved.ts';
import type { Counted, PointColumns } from '../../values/accumulator.ts';
import { Windows } from './windows.ts';

/** Windows that end at a silence, each with one pane. A late point may stretch one, or join two. */
export class SessionWindows<Value extends Counted> extends Windows<Value> {
  private readonly gap: number = this.plan.size;
  private readonly paneOf = new IntColumn();
  private readonly windowOf = new IntColumn();

  protected place(key: number, points: PointColumns, start: number, end: number): void {
    const { live, now } = this.scope;
    const times = points.times as Float64Array;
    for (let first = start, next = start + 1; first < end; first = next++) {
      const earliest = times[first];
      let latest = earliest;
      // Points that follow on within the gap are of one session, and can enter it together.
      const joins = (time: number): boolean =>
        time >= earliest && time <= latest + this.gap && !this.gone.touches(key, time);
      if (joins(earliest)) for (; next < end && joins(times[next]); next++) latest = Math.max(latest, times[next]);
      if (live) this.clocks.observe(key, times, first, next, now);
      if (!(earliest >= this.from.get(key) && latest < this.to.get(key))) this.enter(key, earliest, latest);
      this.fill(key, points, first, next);
    }
  }

  protected enter(key: number, first: number, last: number): void {
    const { starts, ends, byKey } = this.table;
    const before = byKey.floor(key, starts, first);
    const continues = before !== NONE && ends.get(before) >= first - this.gap;
    // These points would be part of a session that is gone, or would join that to another.
    if (!(continues && last <= ends.get(before)) && this.gone.touches(key, first, last)) {
      this.moveTo(key, NONE, first, Number.NaN, true);
      return;
    }
    const reaches = (window: number): boolean => window !== NONE && starts.get(window) <= last + this.gap;
    let window = before;
    if (!continues) {
      const after = before === NONE ? byKey.first(key) : byKey.next(before);
      window = reaches(after) ? this.moveStart(after, first) : this.create(key, before, first);
    }
    ends.set(window, Math.max(ends.get(window), last));
    for (let next = byKey.next(window); reaches(next); next = byKey.next(window)) this.join(key, window, next);
    this.schedule.mark(window, last);
    this.moveTo(key, this.paneOf.get(window), starts.get(window), ends.get(window) + 1, false);
  }

  protected collect(_key: number, window: number): Value {
    const { accumulator } = this;
    accumulator.rest?.(this.paneOf.get(window));
    return accumulator.read(this.paneOf.get(window));
  }

  protected letGo(key: number, pane: number): void {
    const { table, gap } = this;
    const window = this.windowOf.get(pane);
    this.schedule.write(window);
    this.gone.add(key, table.starts.get(window) - gap, table.ends.get(window) + gap);
    table.remove(window);
    this.dropPane(key, pane);
  }

  protected startOf(pane: number): number {
    return this.table.starts.get(this.windowOf.get(pane));
  }

  protected usesGap(key: number, after: number, before: number): boolean {
    const { byKey, starts, ends } = this.table;
    const window = byKey.floor(key, starts, before);
    const present = this.from.get(key);
    return (window !== NONE && ends.get(window) > after) || (present > after && present < before);
  }

  protected panesOf(key: number): [number, number][] {
    return this.table.byKey.list(key).map((window) => [this.paneOf.get(window), 0]);
  }

  protected spanOf({ windows }: SavedWindows, place: number): [number, number] {
    return [windows[place].start, windows[place].end];
  }

  protected adopt(_key: number, _state: SavedWindows, windows: number[], panes: number[]): void {
    for (const [place, window] of windows.entries()) this.pair(window, panes[place]);
  }

  private create(key: number, before: number, start: number): number {
    const window = this.table.create(key, before, start, start);
    this.pair(window, this.createPane(key));
    return window;
  }

  private pair(window: number, pane: number): void {
    this.paneOf.set(window, pane);
    this.windowOf.set(pane, window);
  }

  /** Under its new start, a session begins again at revision 0. */
  private moveStart(window: number, start: number): number {
    const { table } = this;
    if (table.revisions.get(window) > 0) this.addReplaced(window, [table.starts.get(window)]);
    this.schedule.unmark(window);
    table.starts.set(window, start);
    table.revisions.reset(window);
    return window;
  }

  /** Makes a session stand for the next one too. The larger pane takes in the smaller. */
  private join(key: number, window: number, next: number): void {
    const { table } = this;
    const { accumulator } = this;
    if (table.wasWritten(next)) {
      const own = table.revisions.get(next) > 0 ? [table.starts.get(next)] : [];
      this.addReplaced(window, [...(table.replaces.get(next) ?? []), ...own]);
      this.schedule.unmark(window);
    }
    table.ends.set(window, Math.max(table.ends.get(window), table.ends.get(next)));
    const panes = [this.paneOf.get(window), this.paneOf.get(next)];
    const [larger, smaller] = panes.sort((a, b) => accumulator.countOf(b) - accumulator.countOf(a));
    accumulator.merge(larger, accumulator.read(smaller));
    this.pair(window, larger);
    this.schedule.unmark(next);
    table.remove(next);
    this.dropPane(key, smaller, larger);
  }

  private addReplaced(window: number, starts: readonly number[]): void {
    const { replaces } = this.table;
    replaces.set(
      window,
      [...(replaces.get(window) ?? []), ...starts].sort((a, b) => a - b),
    );
  }
}
