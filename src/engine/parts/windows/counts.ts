import { FloatColumn, NONE } from '../../../base/slots.ts';
import type { Counted, PointColumns } from '../../values/accumulator.ts';
import { GridWindows } from './grid.ts';

/** Windows on the positions of a key's points. No point can be late for one, so a live run lets a full window go at once. */
export class CountWindows<Value extends Counted> extends GridWindows<Value> {
  /** Each key's count, which unlike the engine's goes up while its points are being added. */
  private readonly reached = new FloatColumn();

  protected override place(key: number, points: PointColumns, start: number, end: number): void {
    const offset = this.scope.counts.get(key) - start;
    for (let first = start; first < end; ) {
      this.reach(key, offset + first);
      const next = Math.min(end, this.to.get(key) - offset);
      this.reached.set(key, offset + next);
      this.fill(key, points, first, next);
      this.closeFull(key, offset + next);
      first = next;
    }
  }

  override writeDue(): void {}

  override forget(key: number): void {
    super.forget(key);
    this.reached.reset(key);
  }

  protected override reachOf(key: number): number {
    return Math.max(this.reached.get(key), this.scope.counts.get(key));
  }

  protected override firstWindowOf(index: number): number {
    return Math.max(super.firstWindowOf(index), 0);
  }

  private closeFull(key: number, count: number): void {
    const window = this.schedule.firstOpen(key);
    if (window === NONE || this.table.ends.get(window) > count) return;
    const number = this.numbers.get(window);
    this.dropWindow(key, window);
    for (let i = 0; i < this.panesPerStep; i++) {
      const pane = this.paneAt(key, number * this.panesPerStep + i);
      if (pane !== NONE) this.dropPane(key, pane);
    }
  }
}
