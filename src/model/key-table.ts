import { type Key, KeyMap, type KeyOptions, keyLimit, MOST_KEYS, tooManyKeys } from './key.ts';

const FEWEST_RENEWED = 2 ** 16;

/**
 * Numbers the keys of a source's batches, in the order of their first appearance. Where keys expire, it has no limit.
 * The source then starts a new table now and then, and the engine decides which keys stay.
 */
export class KeyTable {
  readonly names: Key[] = [];
  private readonly numbers = new KeyMap();
  private readonly limit: number;
  private outgrownAt: number;

  constructor(options: KeyOptions) {
    const limit = keyLimit(options);
    this.limit = options.expire === undefined ? limit : MOST_KEYS;
    this.outgrownAt = options.expire === undefined ? Number.POSITIVE_INFINITY : FEWEST_RENEWED;
  }

  /** How many more keys it takes. */
  get room(): number {
    return this.limit - this.names.length;
  }

  /** True if a new table should take its place, between two batches. */
  get outgrown(): boolean {
    return this.names.length >= this.outgrownAt;
  }

  indexOf(key: Key): number {
    const index = this.numbers.get(key);
    if (index !== undefined) return index;
    if (this.names.length === this.limit) throw tooManyKeys(this.limit);
    // A substring keeps the whole chunk that it was cut from alive, and a copy does not.
    const copy: Key = JSON.parse(JSON.stringify(key));
    this.numbers.set(copy, this.names.length);
    return this.names.push(copy) - 1;
  }

  /** Numbers a key of the table before, which does not count towards outgrowing this one. */
  carryOver(key: Key): number {
    this.outgrownAt += 2;
    return this.indexOf(key);
  }
}
