import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { type ConsumerInfo, type JetStreamManager, jetstreamManager, type StreamInfo } from '@nats-io/jetstream';
import { connect, credsAuthenticator, type NatsConnection } from '@nats-io/transport-node';
import { DataError, UsageError } from '../../../src/base/errors.ts';
import type { EndpointOptions } from '../endpoints.ts';
import { Missing, Refusal, refusalOf } from '../refusals.ts';
import { type Address, hostAndPort } from '../sources/address.ts';
import type { Line } from '../sources/reconnect.ts';
import { attempt } from '../system-errors.ts';
import { certificatesOf } from '../tls.ts';
import { tlsRefusalOf } from './probe.ts';

/** How long a request may take, in milliseconds. A cluster elects a new leader within a few of these. */
export const REQUEST_TIME = 2000;

export interface Link {
  readonly connection: NatsConnection;
  readonly manager: JetStreamManager;
  readonly stream: StreamInfo;
}

export function checkName(what: string, name: string): string {
  if (/^[\w-]{1,100}$/.test(name)) return name;
  throw new UsageError(`${what} takes letters, digits, - and _, as in nats://host:4222/POINTS with { group: 'fleet' }`);
}

/** What a server says when it will always say so, and the cure. */
const REFUSALS: readonly [RegExp, string][] = [
  [/authoriz|authentication/i, 'check the URL, or NATS_USER and NATS_PASSWORD, or NATS_CREDS'],
  [/permissions? violation/i, 'allow this user that subject; docs/scale.md lists those that are needed'],
  [/max ?bytes/i, 'make the bucket hullstream_STREAM_GROUP first, with `nats kv add --max-bucket-size`'],
  [
    /work ?queue/i,
    'a work queue gives each message to one consumer; let one { group } be that, or use another retention',
  ],
  [/maximum (number of )?(consumers|streams)/i, "raise the account's limit, or remove what is not used"],
  [/tls.*not available|secure connection/i, 'turn on TLS at the server, or leave out { tlsCa } and { tlsCert }'],
];

export function explained(error: Error): Error {
  if (error instanceof DataError || error instanceof UsageError || error instanceof Refusal) return error;
  const { message } = error.cause instanceof Error && /permission/i.test(error.cause.message) ? error.cause : error;
  const cure = REFUSALS.find(([pattern]) => pattern.test(message))?.[1];
  return cure ? new Refusal(`it refuses us (${message}); ${cure}`) : error;
}

/** The client finds the cluster's other servers, and with `reconnect` moves among them by itself. */
export function connectTo(address: Address, endpoint: EndpointOptions, reconnect: boolean): Promise<NatsConnection> {
  const { servers = [address] } = address;
  const certificates = certificatesOf(endpoint);
  return connect({
    servers: servers.map(({ host, port }) => hostAndPort(host, port)),
    reconnect,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    pingInterval: 3000,
    timeout: 5000,
    ...loginOf(address),
    ...((certificates.cert || certificates.ca) && { tls: { ...certificates, ca: certificates.ca?.join('\n') } }),
  }).catch(async (error: Error) => {
    const known = explained(error);
    throw refusalOf(known) ?? (await tlsRefusalOf(address, certificates)) ?? known;
  });
}

function loginOf({ username, password }: Address): Parameters<typeof connect>[0] {
  const { NATS_CREDS: path, NATS_USER, NATS_PASSWORD } = process.env;
  if (path && username === undefined) {
    const credentials = attempt(`cannot read NATS_CREDS ${path}`, () => readFileSync(path));
    if (/BEGIN NATS USER JWT.*BEGIN USER NKEY SEED/s.test(`${credentials}`))
      return { authenticator: credsAuthenticator(credentials) };
    throw new DataError(
      `NATS_CREDS ${path} lacks a JWT or its seed; expected the file that \`nsc generate creds\` writes`,
    );
  }
  const [user, pass] = [username ?? NATS_USER, password ?? NATS_PASSWORD];
  return pass === undefined ? { token: user } : { user, pass };
}

/** Tells of outages until the connection is closed. Gives the refusal for which it was, if any. */
export async function watch(connection: NatsConnection, line?: Line): Promise<Error | undefined> {
  for await (const status of connection.status()) {
    if (status.type === 'disconnect') line?.lost('the connection closed');
    if (status.type === 'reconnect') line?.opened();
    const error = status.type === 'error' ? explained(status.error) : undefined;
    if (!(error instanceof Refusal)) continue;
    await connection.close();
    return error;
  }
  return undefined;
}

/** How a run reaches its server. */
export interface Route {
  readonly address: Address;
  readonly endpoint: EndpointOptions;
  readonly signal: AbortSignal;
  readonly line?: Line;
}

/** Runs `work` on a stream. */
export async function withStream<Result>(
  { address, endpoint, signal, line }: Route,
  work: (link: Link) => Promise<Result>,
): Promise<Result> {
  const path = checkName('the stream', address.path);
  const connection = await connectTo(address, endpoint, true);
  const refused = new Promise<never>(
    (_, reject) => void watch(connection, line).then((refusal) => refusal && reject(refusal)),
  );
  refused.catch(() => {});
  // Work in hand gets a moment to be stored. What is not stored is not acknowledged either.
  let timer: NodeJS.Timeout | undefined;
  const close = (): void => {
    timer = setTimeout(() => connection.close(), REQUEST_TIME);
  };
  signal.addEventListener('abort', close);
  try {
    const manager = await jetstreamManager(connection, { timeout: REQUEST_TIME, checkAPI: false });
    const stream = await manager.streams.info(path).catch((error: Error) => {
      if (/not found/i.test(error.message))
        throw new Missing(`it has no such stream; make one with \`nats stream add ${path}\``);
      throw /not enabled/i.test(error.message)
        ? new Error('JetStream does not answer; start the server with -js')
        : error;
    });
    return await Promise.race([work({ connection, manager, stream }), refused]);
  } catch (error) {
    // A request that the server refuses to answer shows only as a closed connection.
    if (connection.isClosed()) await Promise.race([refused, setImmediate()]);
    throw explained(error as Error);
  } finally {
    signal.removeEventListener('abort', close);
    if (!signal.aborted) close();
    await Promise.race([connection.flush(), connection.closed()]).catch(() => {});
    clearTimeout(timer);
    await connection.close();
  }
}

export function consumerOf(group: string): string {
  return `hullstream_${group}`;
}

/** Gives nothing if the group has no consumer. */
export function consumerInfo({ manager, stream }: Link, group: string): Promise<ConsumerInfo | undefined> {
  return manager.consumers.info(stream.config.name, consumerOf(group)).catch((error: Error) => {
    if (!/consumer not found/i.test(error.message)) throw error;
    return undefined;
  });
}
