import type { ClientOptions } from '../endpoints.ts';
import type { NodeFeed } from '../feed.ts';
import { type Address, parseAddress, parseNatsAddress } from './address.ts';

interface Client {
  /** The usual port, if there is one. */
  readonly port?: number;
  load(): Promise<{ read(address: Address, feed: NodeFeed, options: ClientOptions): Promise<void> }>;
}

const CLIENTS: Readonly<Record<string, Client>> = {
  tcp: { load: () => import('./sockets.ts') },
  gpsd: { port: 2947, load: () => import('./sockets.ts') },
  ws: { port: 80, load: () => import('./websocket.ts') },
  wss: { port: 443, load: () => import('./websocket.ts') },
  mqtt: { port: 1883, load: () => import('../mqtt/source.ts') },
  nats: { port: 4222, load: () => import('../nats/source.ts') },
  mqtts: { port: 8883, load: () => import('../mqtt/source.ts') },
  'mqtt+ws': { port: 80, load: () => import('../mqtt/source.ts') },
  'mqtt+wss': { port: 443, load: () => import('../mqtt/source.ts') },
};

export function clientAddress(url: string): Address {
  if (/^nats:/i.test(url)) return parseNatsAddress(url);
  return parseAddress(url, Object.fromEntries(Object.entries(CLIENTS).map(([scheme, { port }]) => [scheme, port])));
}

/** Reads from a server until the feed stops. */
export async function connect(address: Address, feed: NodeFeed, options: ClientOptions): Promise<void> {
  return (await CLIENTS[address.scheme].load()).read(address, feed, options);
}
