// The platform of browsers, and of any other runtime that has the web's streams.

import { DataError } from '../../src/base/errors.ts';
import type { Spool } from '../../src/base/spool.ts';
import { copyBytes, decodeText } from '../../src/input/text.ts';
import { type Inflater, unpackingBy } from './gzip.ts';
import type { Platform } from './platform.ts';

const LARGEST_SPOOL = 2 ** 30;

export const WEB: Platform = {
  splitter: (line) => (block) => {
    for (const text of decodeText(block).split(/\r?\n/).slice(0, -1)) line(text);
  },
  unpacked: (chunks, count) => unpackingBy(createInflater)(chunks, count),
  spool: createSpool,
  letOthersRun: () => new Promise((resolve) => setTimeout(resolve)),
  after(milliseconds: number, act: () => void): () => void {
    const timer = setTimeout(act, milliseconds);
    Object(timer).unref?.();
    return () => clearTimeout(timer);
  },
  readError: (name, cause) => new DataError(`cannot read ${name}: ${Object(cause).message}`, { cause }),
};

export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function createInflater(): Promise<Inflater> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let reading: Promise<ReadableStreamReadResult<Uint8Array>> | undefined;
  const damaged = ({ message }: Error): never => {
    throw new DataError(`its gzip is damaged, or has several members (${message}); fetch it again, or unpack it first`);
  };
  return async function* (bytes) {
    const written = (bytes ? writer.write(copyBytes(bytes) as Uint8Array<ArrayBuffer>) : writer.close()).catch(
      () => {},
    );
    for (;;) {
      reading ??= reader.read();
      // Once the bytes are taken, what they have not yet given comes with the next.
      const next = await (bytes ? Promise.race([reading, written]) : reading).catch(damaged);
      if (!next) reading.catch(() => {});
      if (!next || next.done) return;
      reading = undefined;
      yield next.value;
    }
  };
}

function createSpool(): Spool {
  let [held, size] = [new Uint8Array(0), 0];
  return {
    get size(): number {
      return size;
    },
    read: (start, length) => held.slice(Math.max(start, 0), Math.max(Math.min(start + length, size), 0)),
    readInto: (bytes, start) => bytes.set(held.subarray(start, start + bytes.length)),
    write(bytes: Uint8Array): void {
      if (size + bytes.length > LARGEST_SPOOL) throw new DataError('it holds more than 1 GiB; read it with readPoints');
      if (size + bytes.length > held.length) {
        const larger = new Uint8Array(Math.min(2 * (size + bytes.length), LARGEST_SPOOL));
        larger.set(held);
        held = larger;
      }
      held.set(bytes, size);
      size += bytes.length;
    },
    close(): void {
      held = new Uint8Array(0);
    },
  };
}
