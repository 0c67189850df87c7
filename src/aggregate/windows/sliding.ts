import type { HullContext } from '../../hull/context.ts';
import { combine, NOTHING, type Summary } from '../../hull/summary.ts';

/**
 * The sum of a run of panes that slides, at three merges a step however long the run is. These are the two stacks of
 * the classic queue: panes are cut into blocks of the run's length, so a run is the end of one and the start of the next.
 */
export class Sliding {
  private readonly length: number;
  private readonly paneAt: (index: number) => Summary;
  /** The first pane of the later block. */
  private seam: number = Number.NaN;
  /** The sums of 0, 1, 2, … panes just before the seam, and of as many from the seam on. */
  private readonly before: Summary[] = [NOTHING];
  private readonly after: Summary[] = [NOTHING];

  constructor(length: number, paneAt: (index: number) => Summary) {
    this.length = length;
    this.paneAt = paneAt;
  }

  sum(first: number, surface: HullContext): Summary {
    const { before, after, length } = this;
    const seam = (Math.floor(first / length) + 1) * length;
    if (seam !== this.seam) before.length = after.length = 1;
    this.seam = seam;
    for (let n = before.length; n <= seam - first; n++)
      before.push(combine(before[n - 1], this.paneAt(seam - n), surface));
    const rest = first + length - seam;
    for (let n = after.length; n <= rest; n++) after.push(combine(after[n - 1], this.paneAt(seam + n - 1), surface));
    return combine(before[seam - first], after[rest], surface);
  }

  /** Forgets the sums that hold a pane, which is about to change. */
  change(index: number): void {
    if (index < this.seam) this.before.length = Math.min(this.before.length, this.seam - index);
    else if (index >= this.seam) this.after.length = Math.min(this.after.length, index - this.seam + 1);
  }
}
