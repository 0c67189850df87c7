import { setImmediate } from 'node:timers/promises';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import { UsageError } from '../../../src/base/errors.ts';
import type { EndpointOptions } from '../endpoints.ts';
import { type Destination, Rejected } from '../sinks/courier.ts';
import { parseNatsAddress, unescaped } from '../sources/address.ts';
import { connectTo, explained, REQUEST_TIME, watch } from './connection.ts';

/** Where a stream keeps the subject, a record has arrived once that has stored it. Otherwise it has when the server has read it. */
export function destinationAt(url: string, options: EndpointOptions): Destination {
  const address = parseNatsAddress(url);
  const subject = unescaped(address.path);
  if (!/^[^\s.*>]+(\.[^\s.*>]+)*$/.test(subject))
    throw new UsageError(`{ send } ${address.name} needs a subject without * or >, as in nats://host/fleet.alerts`);
  let connection: NatsConnection | undefined;
  let refusal: Error | undefined;
  let [stored, closed] = [false, false];

  const connect = async (): Promise<NatsConnection> => {
    if (connection && !connection.isClosed()) return connection;
    const fresh = await connectTo(address, options, false);
    if (closed) await fresh.close();
    stored ||= await isStored(fresh, subject).catch(async (error) => {
      await fresh.close();
      throw error;
    });
    void watch(fresh).then((error) => {
      refusal ??= error;
    });
    connection = fresh;
    return fresh;
  };
  const send: Destination['send'] = async ({ body, id }) => {
    const open = await connect();
    try {
      if (stored) await jetstream(open).publish(subject, body, { msgID: id, timeout: REQUEST_TIME });
      else {
        open.publish(subject, body);
        // A refusal comes before the answer to the first, and has closed the connection by the second.
        for (let trip = 0; trip < 2; trip++) await Promise.race([open.flush(), open.closed()]);
        if (open.isClosed()) throw new Error('the connection closed');
      }
    } catch (error) {
      await setImmediate();
      const { message } = error as Error;
      throw refusal ?? (/max_payload|size exceeds/i.test(message) ? new Rejected(message) : explained(error as Error));
    }
  };
  const close = (): void => {
    closed = true;
    void connection?.close();
  };
  return { name: address.name, connect, send, close };
}

/** A server without JetStream, or one that lets this user only publish, is taken to store nothing. */
async function isStored(connection: NatsConnection, subject: string): Promise<boolean> {
  if (!connection.info?.jetstream) return false;
  const manager = await jetstreamManager(connection, { timeout: REQUEST_TIME, checkAPI: false });
  try {
    return (await manager.streams.names(subject).next()).length > 0;
  } catch (error) {
    if (/permission|not enabled|timeout/i.test(`${error} ${Object(error).cause}`)) return false;
    throw error;
  }
}
