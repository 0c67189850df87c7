import { AckPolicy, type Consumer, DeliverPolicy } from '@nats-io/jetstream';
import { DataError } from '../../../src/base/errors.ts';
import { SequenceSet } from '../../../src/base/sequence-set.ts';
import type { HullOptions } from '../../../src/hull/options.ts';
import type { FormatOptions } from '../../../src/input/settings.ts';
import type { Share } from '../../../src/model/saved.ts';
import type { Grouping } from '../../../src/plan/grouping.ts';
import type { EndpointOptions } from '../endpoints.ts';
import type { NodeFeed } from '../feed.ts';
import type { Address } from '../sources/address.ts';
import { keepConnected } from '../sources/reconnect.ts';
import { agree, termsOf } from './agreement.ts';
import { commit, compact, currentHead, isCrowded } from './commit.ts';
import { consumerInfo, consumerOf, type Link, withStream } from './connection.ts';
import { MessageReducer } from './message-reducer.ts';
import { deliversAll, overlooked, type StreamMessage } from './overlooked.ts';
import { expiredUnread } from './position.ts';
import { rounds } from './rounds.ts';
import { type Head, Store } from './store.ts';

/** After so many seconds without an acknowledgement, a message goes to another worker. */
const ACK_WAIT = 8;

/** So often, in milliseconds, a worker looks for messages that the server has overlooked. */
const AUDIT_INTERVAL = 5000;

export interface Membership {
  readonly group: string;
  readonly grouping: Grouping;
  readonly options: FormatOptions & HullOptions & EndpointOptions;
}

/** What a worker has once it has joined. */
interface Member {
  readonly store: Store;
  readonly consumer: Consumer;
  readonly head: Head;
}

/** Works for a group until the feed stops: takes messages, stores their hulls, and only then acknowledges them. */
export async function workFor(address: Address, feed: NodeFeed, membership: Membership): Promise<void> {
  const reducer = new MessageReducer(address.name, feed, membership.options, membership.grouping);
  await keepConnected(address.name, feed, (line) =>
    withStream({ address, endpoint: membership.options, signal: feed.signal, line }, async (link) => {
      const member = await join(link, membership);
      line.opened();
      await work(link, member, reducer, feed, address.name);
    }),
  );
}

async function work(
  link: Link,
  { store, consumer, head: first }: Member,
  reducer: MessageReducer,
  feed: NodeFeed,
  name: string,
): Promise<void> {
  const { config } = await consumer.info(true);
  const count = (messages: readonly StreamMessage[]): Promise<Head | undefined> =>
    countOnce(store, messages, (fresh, geo) => reducer.reduce(link, fresh, geo));
  const tellOfExpired = ({ seen }: Head, gone: number): void => {
    const missed = new SequenceSet(seen).lacking(gone);
    if (missed > 0) feed.tellOnce(expiredUnread(name, missed));
  };

  /** Each message up to this one has been counted, or is gone from the stream. */
  let settled = link.stream.state.first_seq - 1;
  let auditedAt = Number.NEGATIVE_INFINITY;
  const audit = async (): Promise<void> => {
    const floor = (await consumer.info()).ack_floor.stream_seq;
    if (floor > settled && deliversAll(config)) {
      const seen = new SequenceSet((await currentHead(store)).head.seen);
      for await (const messages of overlooked(link, seen, settled + 1, floor)) await count(messages);
    }
    settled = Math.max(settled, floor);
    auditedAt = Date.now();
  };

  tellOfExpired(first, settled);
  for (const nextRound = rounds(consumer, config.max_batch || undefined); !feed.signal.aborted; ) {
    if (Date.now() - auditedAt >= AUDIT_INTERVAL) await audit();
    const messages = await nextRound();
    if (messages.length === 0) continue;
    const counted = await count(messages);
    for (const message of messages) message.ack();
    if (!counted || !isCrowded(counted)) continue;
    await audit();
    tellOfExpired((await currentHead(store)).head, settled);
    await compact(store, counted, settled);
  }
}

/** Stores those of the messages that no worker has counted. Gives the new head, if there were any. */
async function countOnce(
  store: Store,
  messages: readonly StreamMessage[],
  reduce: (fresh: StreamMessage[], geo: boolean | undefined) => Promise<Share>,
): Promise<Head | undefined> {
  const distinct = [...new Map(messages.map((message) => [message.seq, message])).values()];
  for (;;) {
    const { head: before } = await currentHead(store);
    const seen = new SequenceSet(before.seen);
    const fresh = distinct.filter(({ seq }) => !seen.has(seq));
    if (fresh.length === 0) return undefined;
    const head = await commit(
      store,
      await reduce(fresh, before.geo),
      fresh.map(({ seq }) => seq),
    );
    if (head) return head;
  }
}

async function join(link: Link, { group, grouping, options }: Membership): Promise<Member> {
  const terms = termsOf(grouping, options);
  const { consumers } = link.manager;
  const [stream, name] = [link.stream.config.name, consumerOf(group)];
  const known = await consumerInfo(link, group);
  const existing = known?.delivered.consumer_seq ? await Store.open(link, group) : undefined;
  // Its consumer would not deliver again what it has delivered.
  if (existing && !(await existing.read()))
    throw new DataError(
      `the group ${group} has read messages, but its bucket ${existing.bucket} is gone; count anew under another { group }`,
    );
  const store = await Store.open(link, group, terms);
  const head = await agree(store, terms);

  if (!known && !(await consumerInfo(link, group))) {
    // The messages of a stream that was made anew would pass for those that were counted.
    if (head.seen.length > 0)
      throw new DataError(`the group ${group} has hulls, but its consumer is gone; use another { group }`);
    const acks = { ack_policy: AckPolicy.Explicit, ack_wait: ACK_WAIT * 1e9, max_ack_pending: -1 };
    await consumers.add(stream, { durable_name: name, deliver_policy: DeliverPolicy.All, ...acks });
  }
  return { store, head, consumer: await link.manager.jetstream().consumers.get(stream, name) };
}
