import { UsageError } from '../../base/errors.ts';
import type { PointBatch } from '../../model/batch.ts';
import { SORTER_SIZE } from '../key-sorter.ts';

/**
 * Where the latest points came from. Points are numbered as they come, and travel with their number as a tag.
 * This is a ring, which reaches back as far as a point can wait in the sorter.
 */
export class OriginLog {
  private lines: Float64Array = new Float64Array(0);
  private times: Float64Array = new Float64Array(0);
  private inputs: string[] = [];
  private tags: Uint32Array = new Uint32Array(0);
  private count = 0;

  /** Gives the points' tags, which are valid until the next call. */
  add({ coordinates, origins, times, keys }: PointBatch): Uint32Array | undefined {
    const size = coordinates.length >> 1;
    if (size === 0) return undefined;
    if (!origins) {
      throw new UsageError(
        '{ origins } tells of lines, so give it to readPoints or parsePoints too; of your own objects, cornersOf gives those at the corners',
      );
    }
    this.makeRoom(size + (keys ? SORTER_SIZE : 0));
    if (this.tags.length < size) this.tags = new Uint32Array(2 * size);
    const { tags, lines, inputs } = this;
    const mask = lines.length - 1;
    const first = this.count >>> 0;
    const timesRead = origins.timed ? times : undefined;
    let i = 0;
    for (const { name, end } of origins.inputs) {
      for (; i < end; i++) {
        const at = (first + i) & mask;
        tags[i] = first + i;
        lines[at] = origins.lines[i];
        this.times[at] = timesRead ? timesRead[i] : Number.NaN;
        if (inputs[at] !== name) inputs[at] = name;
      }
    }
    this.count += size;
    return tags;
  }

  /** How many points came before this one. A tag has only the last 32 bits of that. */
  numberOf(tag: number): number {
    return this.count - ((this.count - tag) >>> 0);
  }

  inputOf(tag: number): string {
    return this.inputs[this.placeOf(tag)];
  }

  lineOf(tag: number): number {
    return this.lines[this.placeOf(tag)];
  }

  /** NaN if none was read. */
  timeOf(tag: number): number {
    return this.times[this.placeOf(tag)];
  }

  private placeOf(tag: number): number {
    return tag & (this.lines.length - 1);
  }

  private makeRoom(least: number): void {
    const { lines, times, inputs, count } = this;
    if (lines.length >= least) return;
    const length = 2 ** Math.ceil(Math.log2(least));
    this.lines = new Float64Array(length);
    this.times = new Float64Array(length);
    this.inputs = new Array(length).fill('');
    for (let number = Math.max(count - lines.length, 0); number < count; number++) {
      const [from, to] = [number % lines.length, number % length];
      [this.lines[to], this.times[to], this.inputs[to]] = [lines[from], times[from], inputs[from]];
    }
  }
}
