import type { Coordinates } from '../../geometry/points.ts';
import { EMPTY } from '../../geometry/points.ts';
import { PointBuffer } from '../../hull/point-buffer.ts';
import type { PointBatch } from '../../model/batch.ts';
import type { Key } from '../../model/key.ts';
import { KeyTable } from '../../model/key-table.ts';
import type { Tagged, Tagger } from '../values/accumulator.ts';

/** For each of a source's keys, all but its last part, and the number of that. */
interface Parts {
  readonly keys: Key[];
  readonly groups: number[];
}

/** Takes the last part of each point's key for its group, whose number then goes with the point as its tag. */
export class GroupTags implements Tagger {
  readonly width = 2;
  private readonly names = new KeyTable({});
  private readonly bySource = new WeakMap<readonly Key[], Parts>();
  private tags: Float64Array | undefined;

  /** The batch without the groups in its keys. It must be the next that is tagged. */
  split(batch: PointBatch): PointBatch {
    const { keys, keyNames } = batch;
    this.tags = undefined;
    if (!keys || !keyNames) return batch;
    const parts = this.partsOf(keyNames);
    this.tags = new Float64Array(this.width * keys.length);
    for (let point = 0; point < keys.length; point++) this.tags[this.width * point] = parts.groups[keys[point]];
    return { ...batch, keys: Array.isArray(keyNames[0]) ? keys : undefined, keyNames: parts.keys };
  }

  tagsOf(): Float64Array | undefined {
    return this.tags;
  }

  /** The points of each group, by its name, in the order in which the groups first came. */
  gather({ coordinates, tags = EMPTY }: Tagged): Map<string, Coordinates> {
    const lists = new Map<number, PointBuffer>();
    for (let point = 0; 2 * point < coordinates.length; point++) {
      const group = tags[this.width * point];
      const list = lists.get(group) ?? new PointBuffer();
      lists.set(group, list);
      list.push(coordinates[2 * point], coordinates[2 * point + 1]);
    }
    return new Map(Array.from(lists, ([group, list]) => [String(this.names.names[group] ?? ''), list.view()]));
  }

  private partsOf(keyNames: readonly Key[]): Parts {
    const parts = this.bySource.get(keyNames) ?? { keys: [], groups: [] };
    this.bySource.set(keyNames, parts);
    for (const name of keyNames.slice(parts.keys.length)) {
      const texts = typeof name === 'string' ? [name] : [...name];
      parts.groups.push(this.names.indexOf(texts.pop() ?? ''));
      parts.keys.push(texts.length === 1 ? texts[0] : texts);
    }
    return parts;
  }
}
