import { DataError, quoteName } from '../base/errors.ts';
import { type Duration, duration, wholeNumber } from '../base/options.ts';

/** What a hull belongs to: one field's text, or the texts of several. */
export type Key = string | readonly string[];

/** A record's `key` field, which is left out where there is no key. */
export function keyField(key: Key | undefined): { key?: Key } {
  return key === undefined ? {} : { key };
}

/** A text that tells keys apart, for maps. */
export function keyId(key: Key | undefined): string {
  return JSON.stringify(key ?? null);
}

export interface KeyOptions {
  /** The most keys that are held at once. One more is an error, unless keys may `expire`. Default 1,000,000. */
  maxKeys?: number;
  /**
   * Writes the last records of a key that has sent nothing for so long, by the wall clock, and forgets it. At `maxKeys`,
   * the key that has been silent longest then makes room for a new one.
   */
  expire?: Duration;
}

/** The most characters of one field of a key. */
export const LONGEST_KEY = 8192;

/** The names of many more would outgrow the heap. */
export const MOST_KEYS = 16_000_000;

export function keyLimit({ maxKeys = 1_000_000 }: KeyOptions): number {
  return wholeNumber('maxKeys', maxKeys, 1, MOST_KEYS);
}

/** In milliseconds, and infinite if keys stay. */
export function longestSilence({ expire }: KeyOptions): number {
  return expire === undefined ? Number.POSITIVE_INFINITY : duration('expire', expire);
}

export function tooManyKeys(limit: number): DataError {
  return new DataError(
    `more than ${limit} keys; check that { key } names the right field, raise { maxKeys }, or let silent keys go with { expire }`,
  );
}

/** Starts a message about one key. */
export function aboutKey(key: Key | undefined): string {
  return key === undefined ? '' : `key ${quoteName(key)}: `;
}

/** Warns of something once for each of the first few keys that it befalls. */
export function warnerOfKeys(warn: (message: string) => void): (key: Key | undefined, message: string) => void {
  const told = new Set<string>();
  return (key, message) => {
    if (told.size >= MOST_KEYS_NAMED || told.has(keyId(key))) return;
    told.add(keyId(key));
    warn(`${aboutKey(key)}${message}${told.size === MOST_KEYS_NAMED ? ' (further keys are not named)' : ''}`);
  };
}

const MOST_KEYS_NAMED = 5;

/** Groups things by the ids of their keys. */
export function byKey<Item extends { readonly key?: Key }>(items: readonly Item[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyId(item.key)) ?? [];
    groups.set(keyId(item.key), group);
    group.push(item);
  }
  return groups;
}
