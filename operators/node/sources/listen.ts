// Waiting for senders: TCP and Unix sockets, and UDP.

import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { rmSync, statSync } from 'node:fs';
import { type AddressInfo, connect, createServer, isIPv6, type ListenOptions } from 'node:net';
import { Inbox, MESSAGE_BYTES } from '../../reading/inbox.ts';
import type { NodeFeed } from '../feed.ts';
import { systemError } from '../system-errors.ts';
import { type Address, hostAndPort, parseAddress, peerName } from './address.ts';
import { readSocket } from './sockets.ts';

const MOST_CONNECTIONS = 1000;

/** Listens until the feed stops. */
export async function listen(url: string, feed: NodeFeed, timeout: number | undefined): Promise<void> {
  const path = /^unix:(?:\/\/)?(.+)/s.exec(url)?.[1];
  if (path) {
    await removeIfStale(path);
    return acceptStreams(url, { path }, feed, timeout);
  }
  const address = parseAddress(url, { tcp: undefined, udp: undefined });
  const { scheme, name, host, port } = address;
  return scheme === 'udp' ? acceptDatagrams(address, feed) : acceptStreams(name, { host, port }, feed, timeout);
}

/** Ends when the feed stops, and fails if `fail` is called first. */
function lifetime({ signal }: NodeFeed): { ended: Promise<void>; fail(error: unknown): void } {
  let fail: (error: unknown) => void = () => {};
  const ended = new Promise<void>((resolve, reject) => {
    fail = reject;
    if (signal.aborted) resolve();
    signal.addEventListener('abort', () => resolve());
  });
  return { ended, fail };
}

async function acceptStreams(
  url: string,
  where: ListenOptions,
  feed: NodeFeed,
  timeout: number | undefined,
): Promise<void> {
  const { ended, fail } = lifetime(feed);
  const readings = new Set<Promise<unknown>>();
  const server = createServer((socket) => {
    const source = where.path ?? peerName(socket.remoteAddress);
    const name = where.path ? url : `${source} (TCP)`;
    const reading = readSocket(socket, { name, source, minor: true }, feed, timeout)
      .then(
        (failure) => failure && feed.tellOnce(`${name}: ${failure.message}`),
        (error) => feed.reject('connection', name, error),
      )
      .catch(fail)
      .finally(() => readings.delete(reading));
    readings.add(reading);
  });
  server.maxConnections = MOST_CONNECTIONS;
  server.on('drop', () => feed.tellOnce(`${url}: turned a sender away, since ${MOST_CONNECTIONS} are connected`));
  await started(url, server.listen({ ...where, backlog: MOST_CONNECTIONS }));
  server.on('error', (error) => feed.tellOnce(`${url}: ${error.message}`));
  const bound = server.address() as AddressInfo;
  feed.tell(`listening on ${where.path ? url : `tcp://${hostAndPort(bound.address, bound.port)}`}`);
  await ended.finally(() => server.close());
  await Promise.all(readings);
}

async function acceptDatagrams({ name, host, port }: Address, feed: NodeFeed): Promise<void> {
  const { ended, fail } = lifetime(feed);
  const inbox = new Inbox(feed);
  const socket = createSocket({ type: isIPv6(host) ? 'udp6' : 'udp4' });
  socket.on('message', (message, peer) => {
    const source = peerName(peer.address);
    // A datagram's sender cannot be made to wait.
    if (inbox.waiting > MESSAGE_BYTES / 4)
      feed.tellOnce(`${name}: dropping datagrams, since the output is not being read`);
    else if (message.length > 0) inbox.post({ name: `${source} (UDP)`, source, id: peer.port }, message).catch(fail);
  });
  try {
    await started(name, socket.bind(port, host));
    socket.on('error', (error) => feed.tellOnce(`${name}: ${error.message}`));
    enlargeBuffer(socket);
    feed.tell(`listening on udp://${hostAndPort(host, socket.address().port)}`);
    await ended;
  } finally {
    socket.close();
  }
  await inbox.close();
}

function enlargeBuffer(socket: ReturnType<typeof createSocket>): void {
  try {
    socket.setRecvBufferSize(MESSAGE_BYTES / 4);
  } catch {
    // Some systems refuse, where Linux gives as much as it may.
  }
}

export async function started(name: string, server: NodeJS.EventEmitter): Promise<void> {
  await once(server, 'listening').catch((error) => {
    throw systemError(`cannot listen on ${name}`, error);
  });
}

/** A run that was killed leaves its socket's file behind. */
async function removeIfStale(path: string): Promise<void> {
  if (!statSync(path, { throwIfNoEntry: false })?.isSocket()) return;
  const probe = connect(path);
  await once(probe, 'connect').catch(({ code }) => code === 'ECONNREFUSED' && rmSync(path));
  probe.destroy();
}
