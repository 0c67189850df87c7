import { type KeyLimit, KeyTable, type PointBatch } from '../model/batch.ts';
import type { Key } from '../model/key.ts';

/** A state for each key of a stream, numbered in the order of their first appearance. */
export class Keyed<State> {
  readonly all: State[] = [];
  private readonly table: KeyTable;
  private readonly numbers: number[] = [];
  private unkeyed: number | undefined;
  /** Each source numbers its keys in its own way. */
  private readonly bySource = new WeakMap<readonly Key[], number[]>();
  private owners: Uint32Array = new Uint32Array(0);
  private readonly create: (key: Key | undefined, order: number) => State;

  constructor(limit: KeyLimit, create: (key: Key | undefined, order: number) => State) {
    this.table = new KeyTable(limit);
    this.create = create;
  }

  of(key: Key | undefined): State {
    return this.all[this.numberOf(key)];
  }

  /** For each point of a batch, the place of its key's state in `all`. The array is valid until the next call. */
  ownersOf({ coordinates, keys, keyNames }: PointBatch): Uint32Array {
    const count = coordinates.length >> 1;
    if (count > this.owners.length) this.owners = new Uint32Array(2 * count);
    const owners = this.owners.subarray(0, count);
    if (!keys || !keyNames) return owners.fill(this.numberOf(undefined));
    const known = this.bySource.get(keyNames) ?? [];
    this.bySource.set(keyNames, known);
    for (let i = 0; i < count; i++) {
      const key = keys[i];
      if (known[key] === undefined) known[key] = this.numberOf(keyNames[key]);
      owners[i] = known[key];
    }
    return owners;
  }

  private numberOf(key: Key | undefined): number {
    if (key === undefined) {
      this.unkeyed ??= this.add(undefined);
      return this.unkeyed;
    }
    const index = this.table.indexOf(key);
    this.numbers[index] ??= this.add(this.table.names[index]);
    return this.numbers[index];
  }

  private add(key: Key | undefined): number {
    return this.all.push(this.create(key, this.all.length)) - 1;
  }
}
