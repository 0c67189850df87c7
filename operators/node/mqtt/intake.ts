import { setImmediate } from 'node:timers/promises';
import { Inbox } from '../../reading/inbox.ts';
import type { NodeFeed } from '../feed.ts';
import type { Address } from '../sources/address.ts';
import type { Message } from './journal.ts';
import type { Retained } from './retained.ts';

/** A broker drops what a slow client does not take, so this many bytes may wait here. */
const MOST_BYTES = 2 ** 26;

/** About what a waiting message takes besides its payload. */
const OVERHEAD = 256;

/** After so many messages, the socket gets a turn. */
const SLICE = 256;

/** Takes messages as fast as they come, and reads them as fast as the output allows. */
export class Intake {
  /** The position in the journal up to which points were given out. */
  position: number;
  private readonly address: Address;
  private readonly feed: NodeFeed;
  private readonly retained: Retained;
  private readonly inbox: Inbox;
  private waiting: Message[] = [];
  private bytes = 0;
  private closed = false;
  private wake: (() => void) | undefined;
  private onRoom: (() => void)[] = [];

  constructor(address: Address, feed: NodeFeed, retained: Retained, position: number) {
    this.address = address;
    this.feed = feed;
    this.retained = retained;
    this.position = position;
    this.inbox = new Inbox(feed);
  }

  /** Calls `next` once there is room for more. */
  add(message: Message, next: () => void): void {
    this.waiting.push(message);
    this.bytes += message.payload.length + OVERHEAD;
    this.wake?.();
    if (this.bytes <= MOST_BYTES) {
      next();
      return;
    }
    this.onRoom.push(next);
    this.feed.tell(
      `${this.address.name}: 64 MiB of messages wait for the output, so the broker may now drop some; see that the output is read`,
    );
  }

  close(): void {
    this.closed = true;
    this.wake?.();
  }

  /** Reads until it is closed and empty. */
  async drain(): Promise<void> {
    while (!this.closed || this.waiting.length > 0) {
      if (this.waiting.length === 0) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
      await setImmediate();
      const messages = this.waiting;
      this.waiting = [];
      while (messages.length > 0) await this.read(messages.splice(0, SLICE));
    }
    await this.inbox.close();
  }

  private async read(messages: readonly Message[]): Promise<void> {
    const { feed, inbox, address } = this;
    await feed.unblocked();
    for (const message of messages) {
      const sender = { name: `${address.scheme}://${address.host}/${message.topic}`, source: message.topic };
      // One that was counted may still be a table's header.
      if (this.retained.isNew(message)) await inbox.read(sender, message.payload);
      else await inbox.prime(sender, message.payload);
      this.bytes -= message.payload.length + OVERHEAD;
    }
    feed.deliver(true);
    this.position = messages[messages.length - 1].end;
    feed.run.savedState?.changed();
    if (this.bytes <= MOST_BYTES / 2) for (const next of this.onRoom.splice(0)) next();
    await setImmediate();
  }
}
