import { randomBytes } from 'node:crypto';
import { type Consumer, type ConsumerMessages, RetentionPolicy } from '@nats-io/jetstream';
import { Inbox } from '../../reading/inbox.ts';
import type { ClientOptions } from '../endpoints.ts';
import type { NodeFeed } from '../feed.ts';
import { Refusal } from '../refusals.ts';
import type { Address } from '../sources/address.ts';
import { keepConnected } from '../sources/reconnect.ts';
import { anchorAt } from './anchor.ts';
import { type Link, REQUEST_TIME, withStream } from './connection.ts';
import { expiredUnread, hasLost, isRenumbered, type Position, startAfter } from './position.ts';

/** The section of a state file that has the URL's name. */
interface Saved extends Position {
  /** Names the state's consumer on an interest stream. */
  anchor?: string;
}

/** Where the server limits a pull by its messages, it has at most so many, since it cannot be limited by its bytes too. */
const MOST_PULLED = 50;

/** Reads a stream from its first message on, or from where the saved state has got to. */
export async function read(address: Address, feed: NodeFeed, endpoint: ClientOptions): Promise<void> {
  const reader = new StreamReader(address, feed);
  await keepConnected(address.name, feed, (line) =>
    withStream({ address, endpoint, signal: feed.signal, line }, (link) => reader.read(link, line.opened)),
  );
  await reader.inbox.close();
}

class StreamReader {
  readonly inbox: Inbox;
  private readonly name: string;
  private readonly feed: NodeFeed;
  private last: Position;
  private anchor: string | undefined;
  /** The position that is on the disk. */
  private saved: Position;
  /** How many messages went unread, and have not been told of. */
  private missed = 0;

  /** The position is kept under the name of each server, so that servers can be added to the URL or taken from it. */
  constructor(address: Address, feed: NodeFeed) {
    const { savedState } = feed.run;
    const sections = (address.servers ?? [address]).map(({ name }) => name);
    const restored = (): Saved =>
      sections.flatMap((name) => savedState?.restored<Saved>(name) ?? []).sort((a, b) => b.time - a.time)[0] ?? {
        sequence: 0,
        time: 0,
      };
    this.name = address.name;
    this.feed = feed;
    this.inbox = new Inbox(feed);
    this.saved = restored();
    this.last = restored();
    this.anchor = restored().anchor;
    for (const name of sections) savedState?.keep(name, (): Saved => ({ ...this.last, anchor: this.anchor }));
    savedState?.afterSave(() => {
      this.saved = restored();
    });
  }

  async read(link: Link, opened: () => void): Promise<void> {
    const { manager, stream } = link;
    await this.findPlace(link);
    const moveAnchor = await this.setAnchor(link);
    const consumer = await manager.jetstream().consumers.get(stream.config.name, startAfter(this.last));
    const messages = await pullFrom(consumer, link);
    const stop = (): void => messages.stop();
    const timer = setInterval(async () => {
      this.tellOfMissed();
      const before = this.last;
      const info = await manager.streams.info(stream.config.name).catch(() => undefined);
      if (info && isRenumbered(info.state, before)) stop();
      else if (info) await moveAnchor().catch(() => {});
    }, REQUEST_TIME);
    this.feed.signal.addEventListener('abort', stop);
    if (this.feed.signal.aborted) stop();
    opened();
    try {
      await this.take(messages);
    } finally {
      clearInterval(timer);
      this.feed.signal.removeEventListener('abort', stop);
      this.tellOfMissed();
      await consumer.delete().catch(() => {});
    }
  }

  private async findPlace(link: Link): Promise<void> {
    const { config, state } = link.stream;
    if (config.retention === RetentionPolicy.Workqueue) {
      throw new Refusal(
        'it is a work queue, which drops each message that is read; read it with { group }, or use another retention',
      );
    }
    if (await hasLost(link, this.last)) {
      this.feed.tell(
        `${this.name}: the stream is new, or has lost its last messages; going on from ${new Date(this.last.time).toISOString()}`,
      );
      this.last = { sequence: 0, time: this.last.time };
    }
    if (this.last.sequence === 0 || state.first_seq <= this.last.sequence + 1) return;
    this.missed += state.first_seq - this.last.sequence - 1;
    this.last = { sequence: state.first_seq - 1, time: this.last.time };
    this.tellOfMissed();
  }

  /** Gives the function that moves the anchor up to the saved position. */
  private async setAnchor(link: Link): Promise<() => Promise<void>> {
    const { savedState } = this.feed.run;
    if (!savedState || link.stream.config.retention !== RetentionPolicy.Interest) return async () => {};
    const id = this.anchor ?? randomBytes(6).toString('hex');
    this.anchor = id;
    await savedState.save();
    let anchored: number | undefined;
    const move = async (): Promise<void> => {
      const { saved } = this;
      if (saved.sequence !== anchored) await anchorAt(link, id, saved);
      anchored = saved.sequence;
    };
    await move();
    return move;
  }

  private async take(messages: ConsumerMessages): Promise<void> {
    const { feed, inbox, name } = this;
    let reader: string | undefined;
    for await (const { subject, data, seq, info } of messages) {
      const time = Math.floor(info.timestampNanos / 1e6);
      // The client has replaced a consumer that it lost, perhaps along with the stream or its end.
      if (reader !== undefined && reader !== info.consumer) break;
      reader = info.consumer;
      // Some servers start at their last message when all are earlier than the time that is asked for.
      if (this.last.sequence === 0 && time <= this.last.time) continue;
      if (this.last.sequence > 0) this.missed += Math.max(seq - this.last.sequence - 1, 0);
      await inbox.read({ name: `${name}/${subject}`, source: subject }, data);
      this.last = { sequence: seq, time };
      feed.deliver(true);
      await feed.unblocked();
    }
  }

  private tellOfMissed(): void {
    if (this.missed > 0) this.feed.tell(expiredUnread(this.name, this.missed));
    this.missed = 0;
  }
}

async function pullFrom(consumer: Consumer, { connection }: Link): Promise<ConsumerMessages> {
  const { max_batch: limit } = (await consumer.info(true)).config;
  // A pull that has no room for the next message would never get past it.
  const room = Math.max(2 ** 23, connection.info?.max_payload ?? 0) + 2 ** 16;
  return consumer.consume({
    ...(limit ? { max_messages: Math.min(limit, MOST_PULLED) } : { max_bytes: room }),
    expires: 5000,
  });
}
