import { type Key, keyId } from '../../../model/key.ts';
import type { AlertRecord } from '../../../model/records.ts';
import type { Run } from '../../../model/run.ts';
import type { Margin } from '../../../plan/margin.ts';
import type { KeySlots } from '../../keys.ts';

/** What the watches of fences and of zones share. They know a key by its slot. */
export interface Watching {
  readonly keys: KeySlots;
  readonly run: Run;
  readonly margin: Margin;
  /** In milliseconds. */
  readonly dwell: number;
  /** Writes an alert about the point that is being looked at. */
  alert(event: AlertRecord['event'], distance: number, zone?: string): void;
}

/** The `since` of a key whose points agree with where it is said to be. */
export const NEVER: number = Number.POSITIVE_INFINITY;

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
