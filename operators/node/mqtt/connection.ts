import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import mqtt from 'mqtt';
import { type EndpointOptions, headersOf } from '../endpoints.ts';
import { Refusal } from '../refusals.ts';
import { type Address, unescaped } from '../sources/address.ts';
import { CONNECTING_TIME } from '../sources/sockets.ts';
import { certificatesOf } from '../tls.ts';

const CHECK_LOGIN = 'check the URL, or MQTT_USERNAME and MQTT_PASSWORD';

/** The return codes of CONNACK that will not pass (MQTT 3.1.1, 3.2.2.3). */
const REFUSALS: Readonly<Record<number, string>> = {
  1: 'it does not speak MQTT 3.1.1; allow that version on the broker',
  2: 'it refuses the client id; give a { clientId } that it allows',
  4: `it refuses us (bad user name or password); ${CHECK_LOGIN}`,
  5: `it refuses us (not authorized); ${CHECK_LOGIN}`,
};

/** It has at most the 23 letters and digits that every broker must allow. */
export function newClientId(): string {
  return `hullstream${randomBytes(6).toString('hex')}`;
}

/** Over a WebSocket, `?path=/x` after the topic names the HTTP path. */
export function topicOf({ scheme, path }: Address): string {
  return unescaped(scheme.includes('+') ? path.replace(/\?path=.*/s, '') : path);
}

/** Starts one connection, which is not mended when it is lost. */
export function connectTo(address: Address, endpoint: EndpointOptions, session: mqtt.IClientOptions): mqtt.MqttClient {
  const { scheme, host, port, path } = address;
  const certificates = certificatesOf(endpoint);
  const overWebSocket = scheme.includes('+') && {
    hostname: host.includes(':') ? `[${host}]` : host,
    path: /\?path=(.*)/s.exec(path)?.[1].replace(/^\/?/, '/') ?? '/mqtt',
    wsOptions: { ...certificates, headers: headersOf(endpoint) },
  };
  const client = mqtt.connect({
    protocol: scheme.replace('mqtt+', '') as 'mqtt',
    host,
    port,
    username: address.username ?? process.env.MQTT_USERNAME,
    password: address.password ?? process.env.MQTT_PASSWORD,
    connectTimeout: CONNECTING_TIME,
    reconnectPeriod: 0,
    keepalive: 30,
    ...certificates,
    ...overWebSocket,
    ...session,
  });
  // A broker sends only a few messages ahead of their acknowledgements, so those must not wait.
  (client.stream as Partial<Socket>).setNoDelay?.(true);
  // The client drops errors of the stream that have no code, such as a WebSocket's refusal.
  client.stream.on('error', (error: NodeJS.ErrnoException) => error.code || client.emit('error', error));
  return client.on('error', () => {});
}

export function explained(error: Error): Error {
  const refusal = REFUSALS[Reflect.get(error, 'code')];
  if (refusal) return new Refusal(refusal);
  const [, status] = /^Unexpected server response: (40[134])/.exec(error.message) ?? [];
  return status ? new Refusal(`it answers with HTTP ${status}; check ?path= and { httpHeader }`) : error;
}

/** Resolves once the broker has let the client in. */
export function admitted(client: mqtt.MqttClient): Promise<void> {
  return new Promise((resolve, reject) => {
    client.once('connect', () => resolve()).once('error', (error) => reject(explained(error)));
    client.once('close', () => reject(new Error('the connection closed')));
  });
}
