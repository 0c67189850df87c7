import { type JetStreamManager, jetstreamManager, type StreamInfo } from '@nats-io/jetstream';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { UsageError } from '../../../src/base/errors.ts';
import { type Address, hostAndPort } from '../sources/address.ts';
import { Refusal } from '../sources/reconnect.ts';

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

/** Runs `work` on a stream. The client finds the cluster's other servers, and moves among them by itself. */
export async function withStream<Result>(
  address: Address,
  signal: AbortSignal,
  work: (link: Link) => Promise<Result>,
): Promise<Result> {
  const { host, port, path, username = process.env.NATS_USER, password = process.env.NATS_PASSWORD } = address;
  checkName('the stream', path);
  const login = password === undefined ? { token: username } : { user: username, pass: password };
  const options = {
    servers: hostAndPort(host, port),
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    pingInterval: 3000,
    timeout: 5000,
  };
  const connection = await connect({ ...options, ...login }).catch((error: Error) => {
    throw /authoriz/i.test(error.message)
      ? new Refusal('it refuses us; check the URL, or NATS_USER and NATS_PASSWORD')
      : error;
  });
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
        throw new Refusal(`it has no such stream; make one with \`nats stream add ${path}\``);
      throw /not enabled/i.test(error.message)
        ? new Error('JetStream does not answer; start the server with -js')
        : error;
    });
    return await work({ connection, manager, stream });
  } finally {
    signal.removeEventListener('abort', close);
    if (!signal.aborted) close();
    await Promise.race([connection.flush(), connection.closed()]).catch(() => {});
    clearTimeout(timer);
    await connection.close();
  }
}
