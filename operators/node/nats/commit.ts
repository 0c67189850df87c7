// The two changes that a worker makes to its group's head: adding a part, and merging several into one.

import { DataError } from '../../../src/base/errors.ts';
import { SequenceSet } from '../../../src/base/sequence-set.ts';
import { createReducer } from '../../../src/engine/reducer.ts';
import { createRun } from '../../../src/model/run.ts';
import type { Share } from '../../../src/model/saved.ts';
import type { Head, Part, Revision, Store } from './store.ts';

/** A part is offered for so many milliseconds, which is far less than the age at which it may be swept away. */
const OFFER_TIME = 30_000;

/** The parts are merged whenever their number reaches a multiple of this. */
const CROWD = 8;

export async function currentHead(store: Store): Promise<Revision> {
  const revision = await store.read();
  if (revision) return revision;
  throw new DataError(`the group has no bucket ${store.bucket}; check { group }, or start a worker`);
}

/** Changes the head as `change` says, against whatever other workers do. If that gives nothing, the part is removed. */
async function offer(
  store: Store,
  part: Part | undefined,
  change: (head: Head) => Head | undefined,
): Promise<Head | undefined> {
  for (const started = Date.now(); ; ) {
    const { head, number } = await currentHead(store);
    const changed = Date.now() - started < OFFER_TIME ? change(head) : undefined;
    if (!changed && part) await store.remove(part);
    if (!changed || (await store.replace(number, changed))) return changed;
  }
}

/** Adds the hulls of some messages, or gives nothing if another worker has counted one, or chosen another surface. */
export async function commit(store: Store, hulls: Share, sequences: readonly number[]): Promise<Head | undefined> {
  const part = hulls.keys.length > 0 ? await store.write(hulls) : undefined;
  return offer(store, part, (head) => {
    const seen = new SequenceSet(head.seen);
    if (sequences.some((sequence) => seen.has(sequence))) return undefined;
    if (part && head.geo === !hulls.geo) return undefined;
    return { ...head, seen: seen.with(sequences), ...(part && { geo: hulls.geo, parts: [...head.parts, part] }) };
  });
}

export function isCrowded({ parts }: Head): boolean {
  return parts.length > 0 && parts.length % CROWD === 0;
}

/**
 * Merges the small parts, and each larger one that they outweigh, so that a large one is seldom written again. No message
 * up to `floor` will come again, which closes the gaps that expired messages leave in the head.
 */
export async function compact(store: Store, { parts, grouping }: Head, floor: number): Promise<void> {
  const merged: Part[] = [];
  let bytes = 0;
  for (const part of parts.toSorted((a, b) => a.bytes - b.bytes)) {
    if (merged.length >= CROWD / 2 && part.bytes > bytes) break;
    merged.push(part);
    bytes += part.bytes;
  }
  const reducer = createReducer({}, grouping, createRun());
  for (const part of merged) {
    const hulls = await store.load(part);
    if (!hulls) return;
    reducer.absorb(hulls, Date.now());
  }
  const whole = await store.write(reducer.share());
  const done = await offer(store, whole, (head) => {
    const others = head.parts.filter(({ id }) => !merged.some((part) => part.id === id));
    if (others.length + merged.length !== head.parts.length) return undefined;
    return { ...head, seen: new SequenceSet(head.seen).with([], floor), parts: [whole, ...others] };
  });
  if (!done) return;
  await Promise.all(merged.map((part) => store.remove(part)));
  await store.sweep();
}
