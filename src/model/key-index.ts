import { NONE } from '../base/slots.ts';
import type { Key } from './key.ts';

/** No sender can choose keys that all collide without knowing this. */
const SEED: number = (Math.random() * 2 ** 32) | 0;

/**
 * Finds the place of a key in a list of names. It is a hash table with linear probing, in one typed array: a `Map` of a
 * million keys takes four times the memory, and takes it from the heap.
 */
export class KeyIndex {
  private readonly names: readonly (Key | undefined | null)[];
  /** Each entry is a hash, and a place plus 1. It is never more than half full. */
  private entries: Int32Array = new Int32Array(32);
  private size = 0;

  constructor(names: readonly (Key | undefined | null)[]) {
    this.names = names;
  }

  /** Gives `NONE` for a key that was not added. */
  find(key: Key | undefined): number {
    return this.entries[this.entryOf(key) + 1] - 1;
  }

  /** Enters the name at this place, which must be a new one. */
  add(place: number): void {
    if (4 * ++this.size > this.entries.length) this.grow();
    this.insert(hashOf(this.names[place] ?? undefined), place);
  }

  /** Takes out a key that was added, while it is still among the names. */
  remove(key: Key | undefined): void {
    const { entries } = this;
    const mask = entries.length - 2;
    let gap = this.entryOf(key);
    // Entries that had to pass the gap move back into it, so that no search stops short of them.
    for (let at = (gap + 2) & mask; entries[at + 1] !== 0; at = (at + 2) & mask) {
      const displacement = (at - (entries[at] & mask)) & mask;
      if (displacement < ((at - gap) & mask)) continue;
      entries.copyWithin(gap, at, at + 2);
      gap = at;
    }
    entries[gap + 1] = 0;
    this.size--;
  }

  /** The key's entry, or else the empty one that ends the search. */
  private entryOf(key: Key | undefined): number {
    const { entries, names } = this;
    const mask = entries.length - 2;
    const hash = hashOf(key);
    for (let at = hash & mask; ; at = (at + 2) & mask) {
      const place = entries[at + 1] - 1;
      if (place === NONE || (entries[at] === hash && areEqual(names[place], key))) return at;
    }
  }

  private insert(hash: number, place: number): void {
    const { entries } = this;
    const mask = entries.length - 2;
    let at = hash & mask;
    while (entries[at + 1] !== 0) at = (at + 2) & mask;
    entries[at] = hash;
    entries[at + 1] = place + 1;
  }

  private grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.insert(old[at], old[at + 1] - 1);
  }
}

function hashOf(key: Key | undefined): number {
  if (typeof key !== 'object') return mix(SEED, key ?? '');
  let hash = SEED;
  for (const part of key) hash = mix(hash, part);
  return hash;
}

function mix(start: number, text: string): number {
  let hash = start;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash ^ text.length, 0x85ebca6b);
  return hash ^ (hash >>> 16);
}

function areEqual(a: Key | undefined | null, b: Key | undefined): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  return a !== null && a.length === b.length && a.every((part, i) => part === b[i]);
}
