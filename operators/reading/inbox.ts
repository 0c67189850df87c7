import { DataError, placed } from '../../src/base/errors.ts';
import { hasSentence } from '../../src/input/formats/nmea/framing.ts';
import { SNIFFED_BYTES, sniffBytes } from '../../src/input/formats/sniff.ts';
import { wholeFormatOf } from '../../src/input/formats/start.ts';
import { InputReader } from '../../src/input/input-reader.ts';
import { decodeText, joinBytes, NEWLINE } from '../../src/input/text.ts';
import { isMissing } from '../../src/input/values/numbers.ts';
import type { Feed } from './feed.ts';
import { isGzip } from './gzip.ts';

/** The longest message, also once it is unpacked. */
export const MESSAGE_BYTES = 2 ** 24;

/** So many senders or topics are remembered with their formats. */
export const MOST_READERS = 10_000;

export interface Sender {
  readonly name: string;
  /** Its name as a key. */
  readonly source: string;
  /** Tells it from others of that name. */
  readonly id?: string | number;
}

/** Reads messages, each of which holds whole records. A bad one costs only itself. */
export class Inbox {
  /** The bytes that were posted and are not yet read. */
  waiting = 0;
  private readonly feed: Feed;
  private readonly isFatal: (error: unknown) => boolean;
  /** Most recently used last. */
  private readonly readers = new Map<string, { reader: InputReader; header?: string }>();
  private queue: Promise<void> = Promise.resolve();

  /** `isFatal` picks the failures that end the feed all the same. */
  constructor(feed: Feed, isFatal: (error: unknown) => boolean = () => false) {
    this.isFatal = isFatal;
    this.feed = feed;
  }

  /** Resolves once the message's points were given out, and the sinks can take more. */
  post(sender: Sender, message: Uint8Array): Promise<void> {
    this.waiting += message.length;
    this.queue = this.queue.then(async () => {
      await this.read(sender, message);
      this.waiting -= message.length;
      this.feed.deliver(true);
      await this.feed.unblocked();
    });
    return this.queue;
  }

  /** Leaves the message's points in the builder. */
  async read(sender: Sender, message: Uint8Array): Promise<void> {
    this.feed.builder.stats.bytes += message.length;
    try {
      await this.parse(sender, await this.unpack(message));
    } catch (error) {
      if (this.isFatal(error)) throw placed(sender.name, error);
      this.feed.reject('message', sender.name, error);
    }
  }

  /** Learns a sender's format from a message, and takes none of its points. */
  async prime(sender: Sender, message: Uint8Array): Promise<void> {
    await (async () => this.parse(sender, await this.unpack(message), true))().catch(() => {});
  }

  async close(): Promise<void> {
    await this.queue;
    for (const { reader } of this.readers.values()) await reader.end(false).catch(() => {});
    this.feed.deliver(true);
  }

  private async unpack(message: Uint8Array): Promise<Uint8Array> {
    const tooLong = (): DataError => new DataError('it holds more than 16 MiB; send smaller messages');
    if (message.length > MESSAGE_BYTES) throw tooLong();
    if (!isGzip(message)) return message;
    const pieces: Uint8Array[] = [];
    let size = 0;
    for await (const piece of this.feed.platform.unpacked(once(message))) {
      size += piece.length;
      if (size > MESSAGE_BYTES) throw tooLong();
      pieces.push(piece);
    }
    return joinBytes(pieces);
  }

  /** A sender has a reader for each kind of text, so that one odd message does not settle the format of the rest. */
  private async parse(sender: Sender, bytes: Uint8Array, replaying = false): Promise<void> {
    const { readers, feed } = this;
    const head = decodeText(bytes.subarray(0, SNIFFED_BYTES));
    const kind = /^\s*([[{])/.exec(head)?.[1] ?? (hasSentence(head) ? '$' : ',');
    const id = `${kind}${sender.id} ${sender.source}`;
    const whole = sniffBytes(bytes, true) !== 'lines' || wholeFormatOf(bytes) !== undefined;
    const [first] = head.trimStart().split('\n', 1);
    const earlier = whole ? undefined : readers.get(id);
    const header = kind === ',' && mayBeHeader(first) ? first : earlier?.header;
    const known = earlier?.header === header ? earlier?.reader : undefined;
    if (!known) await earlier?.reader.end(false).catch(() => {});
    const reader =
      known ??
      new InputReader(feed.inputOf({ ...sender, live: true, minor: true, messages: true }), {
        splitter: feed.platform.splitter,
      });
    reader.input.replaying = replaying;
    try {
      await reader.push(bytes);
      if (!whole && bytes.at(-1) !== NEWLINE) await reader.push(Uint8Array.of(NEWLINE));
      if (earlier) readers.delete(id);
      reader.endMessage();
    } catch (error) {
      if (readers.get(id)?.reader !== reader) reader.release();
      throw error;
    }
    if (whole || (reader.sampling && !header)) await reader.end(false);
    else readers.set(id, { reader, header });
    reader.input.replaying = false;
    if (readers.size <= MOST_READERS) return;
    const [[oldest, forgotten]] = readers;
    readers.delete(oldest);
    await forgotten.reader.end(false).catch(() => {});
  }
}

/** A table's header holds until another comes. It has two names or more, and no number. */
function mayBeHeader(text: string): boolean {
  const cells = text.trim().split(/[,;\t|]/);
  return cells.length > 1 && cells.every((cell) => /^\s*"?[\p{L}#_]/u.test(cell) && !isMissing(cell));
}

async function* once(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield bytes;
}
