import { WebSocket } from 'ws';
import { Inbox, MESSAGE_BYTES } from '../../reading/inbox.ts';
import type { NodeFeed } from '../feed.ts';
import { type Address, hostAndPort } from './address.ts';
import { keepConnected, Refusal, silence } from './reconnect.ts';
import { CONNECTING_TIME } from './sockets.ts';

export function read(address: Address, feed: NodeFeed, { timeout }: { timeout?: number }): Promise<void> {
  return keepConnected(address.name, feed, (opened) => session(address, feed, timeout, opened));
}

async function session(
  address: Address,
  feed: NodeFeed,
  timeout: number | undefined,
  opened: () => void,
): Promise<void> {
  const { scheme, host, port, path, username, password = '', name } = address;
  const socket = new WebSocket(`${scheme}://${hostAndPort(host, port)}/${path.replace(/#.*/s, '')}`, {
    auth: username && `${username}:${password}`,
    handshakeTimeout: CONNECTING_TIME,
    maxPayload: MESSAGE_BYTES,
  });
  const inbox = new Inbox(feed);
  const close = (): void => socket.terminate();
  let timer: NodeJS.Timeout | undefined;
  feed.signal.addEventListener('abort', close);
  try {
    await new Promise<void>((resolve, reject) => {
      socket.on('close', () => resolve()).on('error', reject);
      socket.on('unexpected-response', (_request, { statusCode = 0 }) => {
        const message = `it answers with HTTP ${statusCode}; check the path and the credentials`;
        reject([401, 403, 404].includes(statusCode) ? new Refusal(message) : new Error(message));
      });
      socket.on('open', () => {
        opened();
        if (timeout)
          timer = setInterval(() => inbox.waiting === 0 && !socket.isPaused && reject(silence(timeout)), timeout);
      });
      socket.on('message', (message: Buffer) => {
        timer?.refresh();
        if (inbox.waiting > 2 ** 18) socket.pause();
        inbox.post({ name, source: host }, message).then(() => inbox.waiting === 0 && socket.resume(), reject);
      });
    });
  } finally {
    clearInterval(timer);
    feed.signal.removeEventListener('abort', close);
    close();
    await inbox.close();
  }
}
