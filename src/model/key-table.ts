import { NONE } from '../base/slots.ts';
import { type Key, type KeyOptions, keyLimit, MOST_KEYS, tooManyKeys } from './key.ts';
import { KeyIndex } from './key-index.ts';

const FEWEST_RENEWED = 2 ** 16;

/**
 * Numbers the keys of a source's batches, in the order of their first appearance. Where keys expire, it has no limit.
 * The source then starts a new table now and then, and the engine decides which keys stay.
 */
export class KeyTable {
  readonly names: Key[] = [];
  private readonly numbers = new KeyIndex(this.names);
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
    const known = this.numbers.find(key);
    if (known !== NONE) return known;
    if (this.names.length === this.limit) throw tooManyKeys(this.limit);
    const index = this.names.push(typeof key === 'string' ? detached(key) : key.map(detached)) - 1;
    this.numbers.add(index);
    return index;
  }

  /** Numbers a key of the table before, which does not count towards outgrowing this one. */
  carryOver(key: Key): number {
    this.outgrownAt += 2;
    return this.indexOf(key);
  }
}

/** A substring of 13 characters or more keeps the whole chunk that it was cut from alive, and a copy does not. */
function detached(text: string): string {
  return text.length < 13 ? text : JSON.parse(JSON.stringify(text));
}
