import { UsageError } from '../../base/errors.ts';
import { isoTime } from '../../base/iso-time.ts';
import type { PointBatch } from '../../model/batch.ts';
import type { CornerOrigin } from '../../model/records.ts';
import type { SavedOrigins } from '../../model/saved.ts';
import type { Tagger } from './accumulator.ts';
import { InputNames } from './input-names.ts';

/** An origin is four numbers: how many points came before, the number of the input's name, the line, and the time or NaN. */
export const ORIGIN_WIDTH = 4;
export const NUMBER = 0;
const [INPUT, LINE, TIME] = [1, 2, 3];

/** Tags each point with where it came from, and reads such tags. */
export class OriginTags implements Tagger {
  readonly width: number = ORIGIN_WIDTH;
  private readonly names = new InputNames();
  private tags: Float64Array = new Float64Array(0);
  private count = 0;
  /** While it tidies: the inputs of the tags that were encoded. */
  private used: number[] | undefined;

  tagsOf({ coordinates, origins, times }: PointBatch): Float64Array {
    if (!origins) {
      throw new UsageError(
        '{ origins } tells of lines, so give it to readPoints or parsePoints too; of your own objects, cornersOf gives those at the corners',
      );
    }
    const length = ORIGIN_WIDTH * (coordinates.length >> 1);
    if (this.tags.length < length) this.tags = new Float64Array(2 * length);
    const { tags, count } = this;
    const timesRead = origins.timed ? times : undefined;
    let point = 0;
    for (const { name, end } of origins.inputs) {
      for (const input = this.names.numberOf(name); point < end; point++) {
        const at = ORIGIN_WIDTH * point;
        tags[at + NUMBER] = count + point;
        tags[at + INPUT] = input;
        tags[at + LINE] = origins.lines[point];
        tags[at + TIME] = timesRead ? timesRead[point] : Number.NaN;
      }
    }
    this.count += point;
    return tags;
  }

  tidy(saveAll: () => Iterable<unknown>): void {
    if (!this.names.isCrowded) return;
    const used: number[] = [];
    this.used = used;
    for (const _ of saveAll());
    this.used = undefined;
    this.names.keepOnly(used);
  }

  /** Tags as a record shows them. */
  describe(tags: Float64Array): CornerOrigin[] {
    const origins: CornerOrigin[] = [];
    for (let at = 0; at < tags.length; at += ORIGIN_WIDTH) {
      const input = this.names.nameOf(tags[at + INPUT]);
      const line = tags[at + LINE];
      origins.push(Number.isNaN(tags[at + TIME]) ? { input, line } : { input, line, time: isoTime(tags[at + TIME]) });
    }
    return origins;
  }

  encode(tags: ArrayLike<number>): SavedOrigins {
    const places = new Map<number, number>();
    const saved: SavedOrigins['tags'] = [];
    for (let at = 0; at < tags.length; at += ORIGIN_WIDTH) {
      const input = tags[at + INPUT];
      const place = places.get(input) ?? places.size;
      places.set(input, place);
      this.used?.push(input);
      saved.push(tags[at + NUMBER], place, tags[at + LINE], Number.isNaN(tags[at + TIME]) ? null : tags[at + TIME]);
    }
    return { inputs: Array.from(places.keys(), (input) => this.names.nameOf(input)), tags: saved };
  }

  /** Points that are tagged from now on come after these. */
  decode({ inputs, tags: saved }: SavedOrigins = { inputs: [], tags: [] }): Float64Array {
    const tags = Float64Array.from(saved, (value) => value ?? Number.NaN);
    for (let at = 0; at < tags.length; at += ORIGIN_WIDTH) {
      tags[at + INPUT] = this.names.numberOf(inputs[tags[at + INPUT]]);
      this.count = Math.max(this.count, tags[at + NUMBER] + 1);
    }
    return tags;
  }
}
