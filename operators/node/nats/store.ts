// A group's hulls in a key-value bucket; docs/scale.md describes it. Parts are written once and never changed. One entry,
// the head, lists the parts that count and the messages that are in them, and changes only by compare-and-set.

import { randomUUID } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { type KV, Kvm } from '@nats-io/kv';
import { DataError } from '../../../src/base/errors.ts';
import type { Runs } from '../../../src/base/sequence-set.ts';
import type { Share } from '../../../src/model/saved.ts';
import type { Grouping } from '../../../src/plan/grouping.ts';
import type { Link } from './connection.ts';

/** Version 2 adds calendars, trailing hulls and an assumed zone. A group without those stays at 1, which any worker reads. */
const VERSION = 2;

function versionFor({ grouping, reading }: Pick<Head, 'grouping' | 'reading'>): number {
  return (grouping.windows?.calendar ?? grouping.last ?? reading.assumeTz) === undefined ? 1 : 2;
}

/** A part that no head lists after so many milliseconds was left by a worker that died. */
const ORPHAN_AGE = 120_000;

export interface Part {
  readonly id: string;
  readonly chunks: number;
  readonly bytes: number;
}

export interface Head {
  readonly version: number;
  /** Names that hold `_` can make the same name for a bucket. */
  readonly group: string;
  readonly grouping: Grouping;
  /** The options that say what a message's points are. */
  readonly reading: Record<string, unknown>;
  /** The options that `reading` speaks for, whether or not they were given. The first heads have no such list. */
  readonly agreed?: readonly string[];
  readonly geo?: boolean;
  readonly seen: Runs;
  readonly parts: readonly Part[];
}

export interface Revision {
  readonly head: Head;
  readonly number: number;
}

export class Store {
  readonly bucket: string;
  private readonly group: string;
  private readonly link: Link;
  private readonly kv: KV;

  private constructor(link: Link, group: string, bucket: string, kv: KV) {
    this.group = group;
    this.link = link;
    this.bucket = bucket;
    this.kv = kv;
  }

  /** Opens a group's bucket. Only a worker gives `first`, the head with which it is made if there is none. */
  static async open(link: Link, group: string, first?: Pick<Head, 'grouping' | 'reading' | 'agreed'>): Promise<Store> {
    const { name, num_replicas: replicas } = link.stream.config;
    const bucket = `hullstream_${name}_${group}`;
    const buckets = new Kvm(link.manager.jetstream());
    // A direct read may come from a replica that is behind.
    const kv = await (first
      ? buckets.create(bucket, { replicas, history: 1, allow_direct: false })
      : buckets.open(bucket, { allow_direct: false }));
    const store = new Store(link, group, bucket, kv);
    if (first && !(await store.read()))
      await store.replace(0, { version: versionFor(first), group, ...first, seen: [], parts: [] });
    return store;
  }

  /** Gives nothing if no worker has joined the group yet. */
  async read(): Promise<Revision | undefined> {
    const entry = await this.kv.get('head').catch((error: Error) => {
      if (!/stream not found/i.test(error.message)) throw error;
    });
    if (entry?.operation !== 'PUT') return undefined;
    const head = this.decode<Head>(entry.value);
    if (head.version <= VERSION && head.group === this.group) return { head, number: entry.revision };
    if (head.version <= VERSION)
      throw new DataError(`the bucket ${this.bucket} is another stream's; use another { group }`);
    throw new DataError(
      `the bucket ${this.bucket} has version ${head.version}, and this one reads up to ${VERSION}; upgrade hullstream`,
    );
  }

  /** False if the head has changed since that revision. */
  async replace(revision: number, head: Head): Promise<boolean> {
    try {
      await this.kv.put('head', gzipSync(JSON.stringify(head)), { previousSeq: revision });
      return true;
    } catch (error) {
      if (/wrong last sequence/i.test((error as Error).message)) return false;
      throw error;
    }
  }

  async write(hulls: Share): Promise<Part> {
    const bytes = gzipSync(JSON.stringify(hulls), { level: 1 });
    const size = Math.min((this.link.connection.info?.max_payload ?? 2 ** 20) / 2, 2 ** 19);
    const part = { id: randomUUID(), chunks: Math.ceil(bytes.length / size), bytes: bytes.length };
    for (let i = 0; i < part.chunks; i++)
      await this.kv.put(`part.${part.id}.${i}`, bytes.subarray(i * size, (i + 1) * size));
    return part;
  }

  /** Gives nothing if the part is gone, since it was merged into another. */
  async load({ id, chunks }: Part): Promise<Share | undefined> {
    const values: Uint8Array[] = [];
    // One at a time, since the server cuts off a client for which too much is waiting.
    for (let i = 0; i < chunks; i++) {
      const entry = await this.kv.get(`part.${id}.${i}`);
      if (entry?.operation !== 'PUT') return undefined;
      values.push(entry.value);
    }
    return this.decode(Buffer.concat(values));
  }

  /** A delete would leave a marker for each key, so this purges the stream beneath the bucket. */
  async remove({ id }: Pick<Part, 'id'>): Promise<void> {
    await this.link.manager.streams.purge(`KV_${this.bucket}`, { filter: `$KV.${this.bucket}.part.${id}.>` });
  }

  /** Removes the parts that dead workers have left. Their age is by the server's clock. */
  async sweep(): Promise<void> {
    const { state } = await this.link.manager.streams.info(`KV_${this.bucket}`, {
      subjects_filter: `$KV.${this.bucket}.part.*.0`,
    });
    const listed = (await this.read())?.head.parts.map(({ id }) => id);
    for (const id of Object.keys(state.subjects ?? {}).map((subject) => subject.split('.')[3])) {
      const entry = listed && !listed.includes(id) && (await this.kv.get(`part.${id}.0`));
      if (entry && Date.parse(state.last_ts) - entry.created.getTime() > ORPHAN_AGE) await this.remove({ id });
    }
  }

  private decode<Value>(bytes: Uint8Array): Value {
    try {
      return JSON.parse(gunzipSync(bytes).toString());
    } catch {
      throw new DataError(`the bucket ${this.bucket} is damaged or foreign; use another { group }`);
    }
  }
}
