import { NONE } from '../../../base/slots.ts';
import type { Accumulator, Counted } from '../../values/accumulator.ts';

/**
 * The sum of a run of one key's panes that slides, at three merges a step however long the run is. These are the two stacks
 * of the classic queue: panes are cut into blocks of the run's length, so a run is the end of one and the start of the next.
 * Panes and sums are slots of the accumulator.
 */
export class Sliding<Value extends Counted> {
  private readonly accumulator: Accumulator<Value>;
  private readonly length: number;
  /** The first pane of the later block. */
  private seam: number = Number.NaN;
  /** The sums of 0, 1, 2, … panes just before the seam, and of as many from the seam on. An empty pane repeats a sum. */
  private readonly before: number[] = [NONE];
  private readonly after: number[] = [NONE];

  constructor(accumulator: Accumulator<Value>, length: number) {
    this.accumulator = accumulator;
    this.length = length;
  }

  /** Gives a new slot with the points of the panes from index `first` on. */
  sum(first: number, paneAt: (index: number) => number): number {
    const { before, after, length } = this;
    const seam = (Math.floor(first / length) + 1) * length;
    if (seam !== this.seam) this.clear();
    this.seam = seam;
    const rest = first + length - seam;
    while (before.length <= seam - first) this.extend(before, paneAt(seam - before.length));
    while (after.length <= rest) this.extend(after, paneAt(seam + after.length - 1));
    return this.combine(before[seam - first], after[rest]);
  }

  /** Forgets the sums that hold a pane, which is about to change. */
  change(index: number): void {
    if (index < this.seam) this.cut(this.before, this.seam - index);
    else if (index >= this.seam) this.cut(this.after, index - this.seam + 1);
  }

  clear(): void {
    this.cut(this.before, 1);
    this.cut(this.after, 1);
  }

  private extend(sums: number[], pane: number): void {
    const last = sums[sums.length - 1];
    sums.push(pane === NONE ? last : this.combine(last, pane));
  }

  private combine(a: number, b: number): number {
    const { accumulator } = this;
    const sum = accumulator.open();
    if (a !== NONE) accumulator.merge(sum, accumulator.read(a));
    if (b !== NONE) accumulator.merge(sum, accumulator.read(b));
    accumulator.rest?.(sum);
    return sum;
  }

  private cut(sums: number[], length: number): void {
    for (let n = sums.length - 1; n >= length; n--) {
      if (sums[n] !== sums[n - 1]) this.accumulator.close(sums[n]);
      sums.pop();
    }
  }
}
