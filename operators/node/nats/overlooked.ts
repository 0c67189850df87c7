// When a consumer's leader changes, the server can forget messages that a dead worker held, and take them for acknowledged.
// The group's own list of what it has counted shows those, and the stream still has them.
import { type ConsumerConfig, DeliverPolicy, type JsMsg } from '@nats-io/jetstream';
import type { SequenceSet } from '../../../src/base/sequence-set.ts';
import type { Link } from './connection.ts';

export type StreamMessage = Pick<JsMsg, 'seq' | 'subject' | 'data'>;

/** They are given in lots of about so many bytes, or so many messages. */
const LOT_BYTES = 2 ** 23;
const LOT_MESSAGES = 1000;

/** A consumer that a user has made may pass over messages on purpose. */
export function deliversAll({ deliver_policy, filter_subject, filter_subjects }: ConsumerConfig): boolean {
  return deliver_policy === DeliverPolicy.All && !filter_subject && !filter_subjects?.length;
}

/** The messages of the stream from `first` to `last` that are not among those `seen`. */
export async function* overlooked(
  { manager, stream }: Link,
  seen: SequenceSet,
  first: number,
  last: number,
): AsyncGenerator<StreamMessage[]> {
  let lot: StreamMessage[] = [];
  let bytes = 0;
  for (let next = seen.nextLacking(first); next <= last; ) {
    const from = { seq: next, next_by_subj: '>' };
    const message = await manager.streams.getMessage(stream.config.name, from as { seq: number });
    if (!message || message.seq > last) break;
    next = seen.nextLacking(message.seq + 1);
    if (seen.has(message.seq)) continue;
    lot.push(message);
    bytes += message.data.length;
    if (bytes < LOT_BYTES && lot.length < LOT_MESSAGES) continue;
    yield lot;
    [lot, bytes] = [[], 0];
  }
  if (lot.length > 0) yield lot;
}
