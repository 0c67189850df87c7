import { SlotHeap } from '../../../base/slot-heap.ts';
import { FloatColumn, IntColumn, NONE } from '../../../base/slots.ts';

/**
 * The panes of all keys, by age. A pane is a stretch of a key's points that no window's edge cuts. It goes by the
 * accumulator's slot that holds those.
 */
export class PaneTable {
  readonly keys: IntColumn = new IntColumn();
  /** The engine's count of points when the pane last got one. */
  readonly touched: FloatColumn = new FloatColumn();
  /** A priority here is brought up to date only when it comes first. */
  private readonly ages = new SlotHeap();

  add(pane: number, key: number, touched: number): void {
    this.keys.set(pane, key);
    this.touched.set(pane, touched);
    this.ages.set(pane, touched);
  }

  /** The pane that was touched longest ago. */
  oldest(): number {
    const { ages, touched } = this;
    while (ages.first !== NONE && touched.get(ages.first) > ages.least) ages.set(ages.first, touched.get(ages.first));
    return ages.first;
  }

  /** Keeps a pane from being the oldest, until it is queued again. */
  dequeue(pane: number): void {
    this.ages.remove(pane);
  }

  requeue(pane: number): void {
    if (!this.ages.has(pane)) this.ages.set(pane, this.touched.get(pane));
  }
}
