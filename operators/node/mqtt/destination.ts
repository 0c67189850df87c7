import type mqtt from 'mqtt';
import { UsageError } from '../../../src/base/errors.ts';
import type { EndpointOptions } from '../endpoints.ts';
import type { Destination } from '../sinks/courier.ts';
import { parseAddress } from '../sources/address.ts';
import { admitted, connectTo, newClientId, topicOf } from './connection.ts';

/** Publishes at QoS 1. */
export function destinationAt(url: string, options: EndpointOptions): Destination {
  const address = parseAddress(url, { mqtt: 1883, mqtts: 8883, 'mqtt+ws': 80, 'mqtt+wss': 443 });
  const topic = topicOf(address);
  if (topic === '' || /[#+]/.test(topic))
    throw new UsageError(
      `{ send } ${address.name} needs a topic without + or #, as in ${address.scheme}://host/alerts`,
    );
  let client: mqtt.MqttClient | undefined;
  const close = (): void => void client?.end(true);
  const connect = async (): Promise<mqtt.MqttClient> => {
    if (client?.connected) return client;
    close();
    const fresh = connectTo(address, options, { clientId: newClientId() });
    client = fresh;
    await admitted(fresh);
    return fresh;
  };
  const send: Destination['send'] = async ({ body }) => {
    const open = await connect();
    await new Promise<void>((resolve, reject) => {
      const lost = (): void => reject(new Error('the connection closed'));
      open.once('close', lost).publish(topic, body, { qos: 1 }, (error) => {
        open.off('close', lost);
        return error ? reject(error) : resolve();
      });
    });
  };
  return { name: address.name, connect, send, close };
}
