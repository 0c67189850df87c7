import { createHash } from 'node:crypto';
import type { Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import type mqtt from 'mqtt';
import { quote, UsageError } from '../../../src/base/errors.ts';
import type { ClientOptions } from '../endpoints.ts';
import type { NodeFeed } from '../feed.ts';
import { Refusal } from '../refusals.ts';
import type { Address } from '../sources/address.ts';
import { keepConnected } from '../sources/reconnect.ts';
import { admitted, connectTo, explained, newClientId, topicOf } from './connection.ts';
import { Intake } from './intake.ts';
import { Journal, type Message } from './journal.ts';
import { Retained, type SavedRetained } from './retained.ts';

/** The section of a state file that has the URL's name. */
interface Saved {
  /** The client id, unless an option gives one. It also marks the journal. */
  id: string;
  position: number;
  retained?: SavedRetained;
}

/** How long the broker gets to forget a session at the end, in milliseconds. */
const PARTING_TIME = 1000;

/** Subscribes at QoS 1, in a session that the broker keeps for as long as this reader may come back. */
export async function read(address: Address, feed: NodeFeed, options: ClientOptions): Promise<void> {
  const { name } = address;
  const { savedState } = feed.run;
  const filter = filterOf(address);
  const saved = savedState?.restored<Saved>(name) ?? { id: newClientId(), position: 0 };
  const lasts = savedState !== undefined || options.clientId !== undefined;
  const session = {
    clientId: options.clientId ?? saved.id,
    clean: !lasts && filter.startsWith('$share/'),
    // A topic may be quiet for hours, so it is the broker that must answer in time.
    keepalive: options.timeout ? Math.min(Math.ceil(options.timeout / 1500), 65535) : 30,
  };
  const retained = new Retained(saved.retained);
  const intake = new Intake(address, feed, retained, saved.position);
  savedState?.keep(name, (): Saved => ({ id: saved.id, position: intake.position, retained: retained.save() }));
  // A session whose id was not saved would be lost with a kill.
  await savedState?.save();
  const journal = savedState && new Journal(`${savedState.path}.${shortHash(name)}.journal`, saved.id, saved.position);
  savedState?.afterSave(() => journal?.release(savedState.restored<Saved>(name)?.position ?? 0));
  for (const message of journal?.unsaved.splice(0) ?? []) intake.add(message, () => {});

  const matches = matcherOf(filter);
  const take = (message: Message, next: () => void): void => {
    if (matches(message.topic)) {
      journal?.append(message);
      intake.add(message, next);
      return;
    }
    feed.tellOnce(
      `${name}: the session ${quote(session.clientId)} has another topic too, which is passed over; give each its own { clientId }`,
    );
    next();
  };
  const failed = new AbortController();
  const signal = AbortSignal.any([feed.signal, failed.signal]);
  let hadSession = saved.position > 0;
  let wasConnected = false;
  const reading = intake.drain();
  reading.catch(() => failed.abort());
  try {
    await keepConnected(name, { signal, run: feed.run }, ({ opened }) =>
      receive(connectTo(address, options, session), filter, signal, take, (sessionPresent) => {
        opened();
        if (hadSession && !sessionPresent && !session.clean)
          feed.tell(
            `${name}: the broker has lost the session, and what was published meanwhile; turn on its persistence`,
          );
        [hadSession, wasConnected] = [true, true];
      }),
    );
    if (!lasts && !session.clean && wasConnected)
      await forget(connectTo(address, options, { ...session, clean: true }));
  } finally {
    intake.close();
    journal?.close();
    await reading;
  }
}

/** Ends when the connection does. A message is acknowledged once `take` has called for the next. */
async function receive(
  client: mqtt.MqttClient,
  filter: string,
  signal: AbortSignal,
  take: (message: Message, next: () => void) => void,
  onSubscribed: (sessionPresent: boolean) => void,
): Promise<void> {
  let stop = (): void => {};
  let resumed = false;
  client.on('packetreceive', (packet) => {
    if (packet.cmd === 'connack') resumed = packet.sessionPresent;
  });
  try {
    await new Promise<void>((resolve, reject) => {
      stop = resolve;
      signal.addEventListener('abort', stop);
      client.handleMessage = ({ topic, payload, retain }, done) => {
        gatherWrites(client.stream);
        try {
          take({ topic, payload: Buffer.from(payload), retained: retain, resumed, end: 0 }, done);
        } catch (error) {
          reject(error);
        }
      };
      client.on('close', resolve).on('error', (error) => reject(explained(error)));
      client.on('connect', ({ sessionPresent }) =>
        client.subscribeAsync(filter, { qos: 1 }).then(
          () => onSubscribed(sessionPresent),
          (error) => reject(client.connected ? new Refusal('it refuses the topic; check its rules') : error),
        ),
      );
    });
  } finally {
    signal.removeEventListener('abort', stop);
    client.handleMessage = () => {};
    // Acknowledgements that are cut off would bring their messages again.
    if (signal.aborted && client.connected) await inTime(client.endAsync());
    client.end(true);
    client.stream.destroy();
  }
}

/** The acknowledgements of all messages that came together go out in one write. */
function gatherWrites(stream: Writable): void {
  if (gathering.has(stream)) return;
  gathering.add(stream);
  stream.cork();
  setImmediate(() => {
    gathering.delete(stream);
    stream.uncork();
  });
}

const gathering: WeakSet<Writable> = new WeakSet();

/** A clean connection under a session's id ends that session (MQTT 3.1.1, 3.1.2.4). */
async function forget(client: mqtt.MqttClient): Promise<void> {
  await inTime(admitted(client).then(() => client.endAsync()));
  client.end(true);
}

function inTime(work: Promise<void>): Promise<void> {
  return Promise.race([work.catch(() => {}), setTimeout(PARTING_TIME, undefined, { ref: false })]);
}

function filterOf(address: Address): string {
  const filter = topicOf(address);
  if (filter !== '' && !/#.|[^/][#+]|\+[^/]/s.test(filter)) return filter;
  throw new UsageError(
    `${address.name} needs a topic in which + or a last # is a whole level, as in ${address.scheme}://host/fleet/#`,
  );
}

/** A named session may still have the subscriptions of another command. Brokers give other `$` prefixes meanings of their own. */
function matcherOf(filter: string): (topic: string) => boolean {
  const plain = filter.replace(/^\$share\/[^/]*\//, '');
  if (plain.startsWith('$') || plain === '#') return () => true;
  const escaped = plain.replace(/[.*?^${}()|[\]\\]/g, '\\$&');
  const pattern = new RegExp(`^${escaped.replaceAll('+', '[^/]*').replace(/\/#$/, '(/.*)?')}$`, 's');
  return (topic) => pattern.test(topic);
}

function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 8);
}
