import { grown } from '../base/slots.ts';
import type { PointBatch } from '../model/batch.ts';
import type { Place } from './place.ts';

/** The places of rows that are taken in bulk. */
export interface RowPlaces {
  readonly input: string;
  lineOf(row: number): number;
}

/** The input and the line of each point of the batch in the making. */
export class OriginColumn {
  private lines: Float64Array = new Float64Array(0);
  private inputs: { name: string; end: number }[] = [];
  private count = 0;

  push({ input, line }: Place): void {
    const at = this.extend(input, 1);
    this.lines[at] = line;
  }

  append(rows: RowPlaces, firstRow: number, count: number): void {
    const at = this.extend(rows.input, count);
    const { lines } = this;
    for (let i = 0; i < count; i++) lines[at + i] = rows.lineOf(firstRow + i);
  }

  /** Lines that are only lent are valid until the next point comes. */
  take(timed: boolean, lend = false): PointBatch['origins'] {
    const { lines, inputs, count } = this;
    this.inputs = [];
    this.count = 0;
    return { lines: lend ? lines.subarray(0, count) : lines.slice(0, count), inputs, timed };
  }

  /** Makes room for more points of an input, and gives the index of the first. */
  private extend(name: string, more: number): number {
    const at = this.count;
    this.count += more;
    if (this.count > this.lines.length) this.lines = grown(this.lines, new Float64Array(2 * this.count));
    const last = this.inputs.at(-1);
    if (last?.name === name) last.end = this.count;
    else this.inputs.push({ name, end: this.count });
    return at;
  }
}
