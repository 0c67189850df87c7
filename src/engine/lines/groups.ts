import type { PointBatch } from '../../model/batch.ts';
import type { Key } from '../../model/key.ts';
import { KeyTable } from '../../model/key-table.ts';

/** For each of a source's keys, all but its last part, and the tag of that. */
interface Parts {
  readonly keys: Key[];
  readonly tags: number[];
}

/** Takes the last part of each point's key for its group, which then goes with the point as a tag from 1. */
export class Groups {
  private readonly names = new KeyTable({});
  private readonly bySource = new WeakMap<readonly Key[], Parts>();

  nameOf(tag: number): string {
    return String(this.names.names[tag - 1] ?? '');
  }

  split(batch: PointBatch): { batch: PointBatch; tags?: Uint32Array } {
    const { keys, keyNames } = batch;
    if (!keys || !keyNames) return { batch };
    const parts = this.partsOf(keyNames);
    const tags = keys.map((number) => parts.tags[number]);
    const keyed = Array.isArray(keyNames[0]);
    return { batch: { ...batch, keys: keyed ? keys : undefined, keyNames: parts.keys }, tags };
  }

  private partsOf(keyNames: readonly Key[]): Parts {
    const parts = this.bySource.get(keyNames) ?? { keys: [], tags: [] };
    this.bySource.set(keyNames, parts);
    for (const name of keyNames.slice(parts.keys.length)) {
      const texts = typeof name === 'string' ? [name] : [...name];
      parts.tags.push(this.names.indexOf(texts.pop() ?? '') + 1);
      parts.keys.push(texts.length === 1 ? texts[0] : texts);
    }
    return parts;
  }
}
