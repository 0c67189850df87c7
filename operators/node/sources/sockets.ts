// Streams of bytes over sockets, as a client of TCP or gpsd.

import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { watchCommand } from '../../../src/input/formats/json/gpsd.ts';
import type { Connection } from '../../reading/feed.ts';
import type { NodeFeed } from '../feed.ts';
import { type Address, unescaped } from './address.ts';
import { keepConnected, silence } from './reconnect.ts';

/** The system asks after a peer that has been quiet for so many milliseconds. */
const KEEP_ALIVE = 30_000;

export const CONNECTING_TIME = 10_000;

/** Reads a socket to its end, and gives what broke it, if anything did. Only the wait for bytes counts as silence. */
export async function readSocket(
  socket: Socket,
  names: Pick<Connection, 'name' | 'source' | 'minor' | 'memory'>,
  feed: NodeFeed,
  timeout: number | undefined,
): Promise<Error | undefined> {
  let failure: Error | undefined;
  const startTimer = (): NodeJS.Timeout | undefined =>
    timeout === undefined ? undefined : setTimeout(() => socket.destroy(silence(timeout)), timeout);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let timer = startTimer();
    try {
      for await (const chunk of socket) {
        clearTimeout(timer);
        yield chunk;
        timer = startTimer();
      }
    } catch (error) {
      failure = error as Error;
    } finally {
      clearTimeout(timer);
    }
  }
  const close = (): void => void socket.destroy();
  socket.setKeepAlive(true, KEEP_ALIVE).on('error', close);
  feed.signal.addEventListener('abort', close);
  try {
    await feed.read({ ...names, live: true, tears: true, chunks: chunks() });
  } finally {
    feed.signal.removeEventListener('abort', close);
    close();
  }
  return feed.signal.aborted ? undefined : failure;
}

export function read(
  { scheme, host, port, path, name }: Address,
  feed: NodeFeed,
  { timeout }: { timeout?: number },
): Promise<void> {
  const memory = {};
  return keepConnected(name, feed, async ({ opened }) => {
    const socket = connect({ host, port });
    const timer = setTimeout(() => socket.destroy(new Error('it does not answer')), CONNECTING_TIME);
    try {
      await once(socket, 'connect', { signal: feed.signal });
      clearTimeout(timer);
      opened();
      if (scheme === 'gpsd') socket.write(watchCommand(unescaped(path)));
      const failure = await readSocket(socket, { name, source: host, memory }, feed, timeout);
      if (failure) throw failure;
    } finally {
      clearTimeout(timer);
      socket.destroy();
    }
  });
}
