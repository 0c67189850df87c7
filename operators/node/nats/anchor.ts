import { AckPolicy, DeliverPolicy } from '@nats-io/jetstream';
import type { Link } from './connection.ts';
import type { Position } from './position.ts';

/**
 * An interest stream drops each message that no consumer waits for. So a state has a consumer that reads nothing, and waits
 * for all that comes after its saved position. A consumer cannot be moved, so a new one takes the place of the last.
 */
export async function anchorAt({ manager, stream }: Link, id: string, { sequence }: Position): Promise<void> {
  const { consumers } = manager;
  const { name: streamName } = stream.config;
  const name = `hullstream_state_${id}_${sequence}`;
  const earlier: string[] = [];
  for await (const consumer of consumers.list(streamName)) {
    if (consumer.name.startsWith(`hullstream_state_${id}_`)) earlier.push(consumer.name);
  }
  if (!earlier.includes(name)) {
    const start = { deliver_policy: DeliverPolicy.StartSequence, opt_start_seq: sequence + 1 };
    await consumers.add(streamName, { durable_name: name, ack_policy: AckPolicy.Explicit, ...start });
  }
  for (const other of earlier) if (other !== name) await consumers.delete(streamName, other);
}
