import type { IncomingMessage } from 'node:http';
import { WebSocket } from 'ws';
import { quote } from '../../../src/base/errors.ts';
import { Inbox, MESSAGE_BYTES } from '../../reading/inbox.ts';
import type { ClientOptions } from '../endpoints.ts';
import { headersOf, subscriptionsOf } from '../endpoints.ts';
import type { NodeFeed } from '../feed.ts';
import { Missing, Refusal } from '../refusals.ts';
import { certificatesOf } from '../tls.ts';
import { type Address, hostAndPort } from './address.ts';
import { keepConnected, silence } from './reconnect.ts';
import { CONNECTING_TIME } from './sockets.ts';

const MOST_REDIRECTS = 5;

/** The close code for a breach of the server's rules, such as a wrong key (RFC 6455, 7.4.1). */
const POLICY_VIOLATION = 1008;

/** What outlasts a connection. The inbox remembers a table's header. */
interface Client {
  readonly address: Address;
  readonly feed: NodeFeed;
  readonly inbox: Inbox;
  readonly options: ClientOptions;
}

export async function read(address: Address, feed: NodeFeed, options: ClientOptions): Promise<void> {
  const { scheme, host, port, path, username, password = '', name } = address;
  const client = { address, feed, inbox: new Inbox(feed), options };
  const first = new URL(`${scheme}://${hostAndPort(host, port)}/${path.replace(/#.*/s, '')}`);
  const secrets = { auth: username && `${username}:${password}`, headers: headersOf(options) };
  try {
    await keepConnected(name, feed, async ({ opened }) => {
      let url: URL | undefined = first;
      for (let redirects = 0; url && !feed.signal.aborted; redirects++) {
        if (redirects > MOST_REDIRECTS) throw new Missing('it redirects without end; check the path');
        const socket: WebSocket = new WebSocket(url, {
          ...(url.hostname === first.hostname && secrets),
          ...certificatesOf(options),
          handshakeTimeout: CONNECTING_TIME,
          maxPayload: MESSAGE_BYTES,
        });
        url = await session(socket, client, opened);
      }
    });
  } finally {
    await client.inbox.close();
  }
}

/** Reads one connection to its end, or gives the URL to which it is redirected. */
async function session(
  socket: WebSocket,
  { address, feed, inbox, options }: Client,
  opened: () => void,
): Promise<URL | undefined> {
  const { timeout } = options;
  const close = (): void => socket.terminate();
  let timer: NodeJS.Timeout | undefined;
  feed.signal.addEventListener('abort', close);
  try {
    return await new Promise<URL | undefined>((resolve, reject) => {
      socket.on('error', reject).on('ping', () => timer?.refresh());
      const subscriptions = subscriptionsOf(options);
      socket.on('close', (code, reason) => {
        if (code !== POLICY_VIOLATION) return resolve(undefined);
        const cure = 'check the credentials, { httpHeader } and { subscribe }';
        reject(
          new Refusal(
            `it closes with ${code} ${quote(withoutEchoes(`${reason}`, [...subscriptions, ...Object.values(headersOf(options)), address.path, address.password ?? '']))}; ${cure}`,
          ),
        );
      });
      socket.on('unexpected-response', (_request, response) => {
        const answer = answerTo(response, socket.url);
        return answer instanceof URL ? resolve(answer) : reject(answer);
      });
      socket.on('open', () => {
        opened();
        for (const text of subscriptions) socket.send(text);
        if (timeout)
          timer = setInterval(() => inbox.waiting === 0 && !socket.isPaused && reject(silence(timeout)), timeout);
      });
      socket.on('message', (message: Buffer) => {
        timer?.refresh();
        if (inbox.waiting > 2 ** 18) socket.pause();
        inbox
          .post({ name: address.name, source: address.host }, message)
          .then(() => inbox.waiting === 0 && socket.resume(), reject);
      });
    });
  } finally {
    clearInterval(timer);
    feed.signal.removeEventListener('abort', close);
    close();
  }
}

function answerTo({ statusCode = 0, headers: { location } }: IncomingMessage, from: string): URL | Error {
  if (statusCode >= 300 && statusCode < 400 && location && URL.canParse(location, from)) {
    const url = new URL(new URL(location, from).href.replace(/^http/, 'ws').replace(/#.*/s, ''));
    const isAsSafe = url.protocol === 'wss:' || (url.protocol === 'ws:' && from.startsWith('ws:'));
    return isAsSafe
      ? url
      : new Refusal(`it redirects to ${url.protocol}//${url.host}, which has no TLS; give that URL if you trust it`);
  }
  const message = `it answers with HTTP ${statusCode}; check the path and the credentials`;
  if (statusCode === 401 || statusCode === 403) return new Refusal(message);
  return statusCode === 404 ? new Missing(message) : new Error(message);
}

/** A server may quote the key that it refuses. Words are hidden that were sent to it, and that look like a key. */
function withoutEchoes(reason: string, sent: readonly string[]): string {
  return reason.replace(/[\w-]{6,}/g, (word) =>
    /[\d_-]|.{13}/.test(word) && sent.some((text) => text.includes(word)) ? '…' : word,
  );
}
