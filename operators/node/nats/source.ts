import type { Kept } from '../../../src/keeper.ts';
import type { Feed } from '../feed.ts';
import type { Address } from '../sources/address.ts';
import { Inbox } from '../sources/inbox.ts';
import { keepConnected } from '../sources/reconnect.ts';
import { withStream } from './connection.ts';

/** Reads a stream from its first message on, or from where the saved state has got to, and leaves no trace on it. */
export async function read(address: Address, feed: Feed, { keeper }: Kept): Promise<void> {
  const { name, path } = address;
  const inbox = new Inbox(feed);
  let last = keeper?.restored<number>(name) ?? 0;
  keeper?.keep(name, () => last);
  await keepConnected(name, feed, (opened) =>
    withStream(address, feed.signal, async ({ manager, stream }) => {
      // The stream was made anew.
      if (stream.state.last_seq < last) last = 0;
      const consumer = await manager.jetstream().consumers.get(path, { opt_start_seq: last + 1 });
      const messages = await consumer.consume({ max_bytes: 2 ** 23 + 2 ** 16, expires: 5000 });
      const stop = (): void => messages.stop();
      feed.signal.addEventListener('abort', stop);
      if (feed.signal.aborted) stop();
      opened();
      try {
        for await (const { subject, data, seq } of messages) {
          await inbox.read({ name: `${name}/${subject}`, source: subject }, data);
          last = seq;
          feed.deliver(true);
          await feed.unblocked();
        }
      } finally {
        feed.signal.removeEventListener('abort', stop);
      }
    }),
  );
  await inbox.close();
}
