import { createHash } from 'node:crypto';
import type { Message } from './journal.ts';

/** For each topic, the hashes of its last message and of its last retained one. */
export type SavedRetained = [topic: string, last: string, retained?: string][];

const MOST_TOPICS = 100_000;

/** A shorter message is kept as it is until its hash is wanted, since most never are. */
const HASHED_FROM = 128;

/**
 * Knows a retained message that was counted. The broker sends it at each subscription, and does not mark it the first
 * time if it is published while a run is up.
 */
export class Retained {
  private readonly topics: Map<string, { last: string | { text: string }; retained?: string }>;

  constructor(saved: SavedRetained = []) {
    this.topics = new Map(saved.map(([topic, last, retained]) => [topic, { last, retained }]));
  }

  /** Notes a message, and gives false if it is a retained one that was noted before. */
  isNew({ topic, payload, retained, resumed }: Message): boolean {
    const known = this.topics.get(topic) ?? { last: '' };
    if (known.last === '') this.topics.set(topic, known);
    if (this.topics.size > MOST_TOPICS) this.topics.delete(this.topics.keys().next().value ?? '');
    if (!retained) {
      known.last = payload.length < HASHED_FROM ? { text: payload.toString('latin1') } : hashOf(payload);
      return true;
    }
    const hash = hashOf(payload);
    // A session that was kept has brought all that was published to a topic which it knew.
    const isNew = resumed ? known.last === '' : hash !== known.retained && hash !== settled(known.last);
    known.retained = hash;
    known.last = hash;
    return isNew;
  }

  save(): SavedRetained {
    return Array.from(this.topics, ([topic, known]) => {
      known.last = settled(known.last);
      return known.retained ? [topic, known.last, known.retained] : [topic, known.last];
    });
  }
}

function settled(last: string | { text: string }): string {
  return typeof last === 'string' ? last : hashOf(Buffer.from(last.text, 'latin1'));
}

function hashOf(payload: Buffer): string {
  return createHash('sha256').update(payload).digest('base64').slice(0, 12);
}
