import { readSync } from 'node:fs';
import { Socket, type SocketConstructorOpts } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { BLOCK_BYTES } from '../../../src/input/framer.ts';

/** A read this long shows a writer that is ahead of us, and so will have more in a moment. */
const BULK_BYTES = 32768;

/**
 * Reads a pipe into one buffer. A pipe holds only 64 KiB, and going to sleep after each costs more than reading it.
 * So while it keeps coming full we read again at once, and otherwise we wait for the event loop, as a stream would.
 */
export async function* pipeChunks(fd: number, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(BLOCK_BYTES);
  let waiting: { resolve(length: number): void; reject(error: unknown): void } | undefined;
  const callback = (length: number): boolean => {
    waiting?.resolve(length);
    return false;
  };
  const options = { fd, writable: false, onread: { buffer, callback } } as SocketConstructorOpts;
  const socket = new Socket(options).on('error', (error) => waiting?.reject(error));
  const end = (): void => waiting?.resolve(0);
  socket.on('end', end);
  signal.addEventListener('abort', end);
  const wait = (): Promise<number> =>
    new Promise((resolve, reject) => {
      waiting = { resolve, reject };
      socket.resume();
    });

  try {
    for (let reads = 1, length = 0; !signal.aborted; reads++) {
      length = (length >= BULK_BYTES && process.platform !== 'win32' ? poll(fd, buffer) : undefined) ?? (await wait());
      if (length === 0) return;
      yield buffer.subarray(0, length);
      if (reads % 64 === 0) await setImmediate();
    }
  } finally {
    signal.removeEventListener('abort', end);
    socket.destroy();
  }
}

/** The socket has made the pipe non-blocking, so a read with nothing to give fails at once. It is tried a few times. */
function poll(fd: number, buffer: Buffer): number | undefined {
  for (let tries = 0; tries < 8; tries++) {
    try {
      return readSync(fd, buffer, 0, buffer.length, null);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    }
  }
  return undefined;
}
