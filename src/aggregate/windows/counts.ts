import type { Summary } from '../../hull/summary.ts';
import type { Run } from '../key-sorter.ts';
import { GridWindows } from './grid.ts';
import type { Window } from './window.ts';

/** Windows on the positions of a key's points. No point can be late for one, so a full window is let go at once. */
export class CountWindows extends GridWindows {
  override add(run: Run, start: number, end: number): void {
    for (let first = start; first < end; ) {
      this.reach(this.running.count);
      const next = Math.min(end, first + this.to - this.running.count);
      this.fill(run, first, next);
      this.closeFull();
      first = next;
    }
  }

  override writeDue(): void {}

  override collect(window: Window): Summary {
    const summary = super.collect(window);
    window.end = window.start + summary.count;
    return summary;
  }

  protected override windowsOf(index: number): [number, number] {
    const [first, last] = super.windowsOf(index);
    return [Math.max(first, 0), last];
  }

  private closeFull(): void {
    const { size, step } = this.schedule.plan;
    const window = this.open.first?.item;
    if (!window || window.start + size > this.running.count) return;
    this.dropWindow(window);
    for (let i = 0; i < this.panesPerStep; i++) {
      const pane = this.panes.get((window.start / step) * this.panesPerStep + i);
      if (pane) this.dropPane(pane);
    }
  }
}
