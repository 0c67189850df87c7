import type { StreamState } from '@nats-io/jetstream';
import { Inbox } from '../../reading/inbox.ts';
import type { NodeFeed } from '../feed.ts';
import type { Address } from '../sources/address.ts';
import { keepConnected } from '../sources/reconnect.ts';
import { REQUEST_TIME, withStream } from './connection.ts';

/** The last message that was read, with the server's time for it in milliseconds. */
interface Position {
  sequence: number;
  time: number;
}

/** A stream that was deleted and made again numbers its messages from 1. */
function isAnew({ first_seq, first_ts, last_seq }: StreamState, { sequence, time }: Position): boolean {
  return last_seq < sequence || (first_seq > 0 && first_seq <= sequence && Date.parse(first_ts) > time + 1);
}

/** Reads a stream from its first message on, or from where the saved state has got to, and leaves no trace on it. */
export async function read(address: Address, feed: NodeFeed): Promise<void> {
  const { savedState } = feed.run;
  const { name, path } = address;
  const inbox = new Inbox(feed);
  let last = savedState?.restored<Position>(name) ?? { sequence: 0, time: 0 };
  savedState?.keep(name, () => last);
  await keepConnected(name, feed, (opened) =>
    withStream(address, feed.signal, async ({ connection, manager, stream }) => {
      if (isAnew(stream.state, last)) last = { sequence: 0, time: 0 };
      const consumer = await manager.jetstream().consumers.get(path, { opt_start_seq: last.sequence + 1 });
      // A pull that has no room for the next message would never get past it.
      const room = Math.max(2 ** 23, connection.info?.max_payload ?? 0) + 2 ** 16;
      const messages = await consumer.consume({ max_bytes: room, expires: 5000 });
      const stop = (): void => messages.stop();
      const timer = setInterval(async () => {
        const before = last;
        const info = await manager.streams.info(path).catch(() => undefined);
        if (info && isAnew(info.state, before)) stop();
      }, REQUEST_TIME);
      feed.signal.addEventListener('abort', stop);
      if (feed.signal.aborted) stop();
      opened();
      try {
        let reader: string | undefined;
        for await (const { subject, data, seq, info } of messages) {
          // The client has replaced a consumer that it lost, perhaps along with the stream.
          if (reader !== undefined && reader !== info.consumer) break;
          reader = info.consumer;
          await inbox.read({ name: `${name}/${subject}`, source: subject }, data);
          last = { sequence: seq, time: Math.floor(info.timestampNanos / 1e6) };
          feed.deliver(true);
          await feed.unblocked();
        }
      } finally {
        clearInterval(timer);
        feed.signal.removeEventListener('abort', stop);
      }
    }),
  );
  await inbox.close();
}
