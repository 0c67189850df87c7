import type { Consumer, JsMsg } from '@nats-io/jetstream';

/** A round takes about so many bytes, at most so many messages, and waits so many milliseconds for them. */
const ROUND_BYTES = 2 ** 26;
const ROUND_MESSAGES = 10_000;
const ROUND_TIME = 1000;

/**
 * The server sends a whole pull at once, and by default cuts off a client for which 64 MiB are waiting. The client cannot
 * limit both bytes and messages, so a pull is sized by the largest message of the one before, with room to spare.
 */
const PULL_BYTES = 2 ** 23;

/** Gives a function that takes the next round of messages, which is empty on a quiet stream. `limit` is the server's for one pull. */
export function rounds(consumer: Pick<Consumer, 'fetch'>, limit = ROUND_MESSAGES): () => Promise<JsMsg[]> {
  let wanted = Math.min(2, limit);
  return async () => {
    const messages: JsMsg[] = [];
    const started = Date.now();
    for (let bytes = 0; ; ) {
      const before = messages.length;
      const most = Math.min(wanted, ROUND_MESSAGES - before);
      let largest = 1;
      for await (const message of await consumer.fetch({ max_messages: most, expires: ROUND_TIME })) {
        messages.push(message);
        bytes += message.data.length;
        largest = Math.max(largest, message.data.length);
      }
      if (messages.length === before) return messages;
      wanted = Math.min(Math.ceil(PULL_BYTES / largest), 8 * wanted, limit, ROUND_MESSAGES);
      const full = bytes >= ROUND_BYTES || messages.length >= ROUND_MESSAGES || Date.now() - started >= ROUND_TIME;
      // A pull that the backlog cannot fill would hold up the messages in hand.
      if (full || messages[messages.length - 1].info.pending < wanted) return messages;
    }
  };
}
