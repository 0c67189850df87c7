import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import mqtt from 'mqtt';
import { UsageError } from '../../../src/base/errors.ts';
import { Inbox } from '../../reading/inbox.ts';
import type { NodeFeed } from '../feed.ts';
import { type Address, unescaped } from './address.ts';
import { keepConnected, Refusal } from './reconnect.ts';
import { CONNECTING_TIME } from './sockets.ts';

/** MQTT 3.1.1's return codes for a bad password and for a client that is not authorized. */
const REFUSED: readonly unknown[] = [4, 5];

/** Subscribes at QoS 1. The session outlasts a connection, so the broker keeps what comes in between. */
export async function read(address: Address, feed: NodeFeed, { timeout }: { timeout?: number }): Promise<void> {
  const { scheme, host, port, name } = address;
  const topic = unescaped(address.path);
  if (topic === '' || /#.|[^/][#+]|\+[^/]/s.test(topic)) {
    throw new UsageError(
      `${name} needs a topic in which + or a last # is a whole level, as in ${scheme}://host/fleet/#`,
    );
  }
  const inbox = new Inbox(feed);
  const options: mqtt.IClientOptions = {
    protocol: scheme as 'mqtt',
    host,
    port,
    username: address.username ?? process.env.MQTT_USERNAME,
    password: address.password ?? process.env.MQTT_PASSWORD,
    clientId: `hullstream${randomBytes(6).toString('hex')}`,
    clean: false,
    // A topic may be quiet for hours, so it is the broker that must answer in time.
    keepalive: timeout ? Math.min(Math.ceil(timeout / 1500), 65535) : 30,
    connectTimeout: CONNECTING_TIME,
    reconnectPeriod: 0,
  };
  let subscribed = false;

  await keepConnected(name, feed, async (opened) => {
    const client = mqtt.connect(options);
    let stop = (): void => {};
    try {
      await new Promise<void>((resolve, reject) => {
        stop = resolve;
        feed.signal.addEventListener('abort', stop);
        // A message is acknowledged, and the next is read, only once its points were given out.
        client.handleMessage = ({ topic: source, payload }, done) => {
          inbox
            .post({ name: `${scheme}://${host}/${source}`, source }, Buffer.from(payload))
            .then(() => done(), reject);
        };
        client.on('close', resolve).on('error', (error) => {
          const refused = REFUSED.includes(Reflect.get(error, 'code'));
          reject(refused ? new Refusal('it refuses us; check the URL, or MQTT_USERNAME and MQTT_PASSWORD') : error);
        });
        client.on('connect', async ({ sessionPresent }) => {
          // Subscribing again would bring the retained messages again.
          if (!(subscribed && sessionPresent)) {
            const failure = await client.subscribeAsync(topic, { qos: 1 }).then(
              () => undefined,
              (error: Error) => error,
            );
            if (failure)
              return reject(client.connected ? new Refusal('it refuses the topic; check its rules') : failure);
          }
          subscribed = true;
          return opened();
        });
      });
    } finally {
      feed.signal.removeEventListener('abort', stop);
      // The broker would otherwise go on collecting for a session that will never come back.
      if (feed.signal.aborted && client.connected) {
        await Promise.race([
          client.unsubscribeAsync(topic).catch(() => {}),
          setTimeout(500, undefined, { ref: false }),
        ]);
      }
      client.end(true);
    }
  });
  await inbox.close();
}
