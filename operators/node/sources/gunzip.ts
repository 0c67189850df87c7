import { DataError } from '../../../src/base/errors.ts';
import { BLOCK_BYTES } from '../../../src/input/framer.ts';

type Chunks = AsyncIterable<Uint8Array | string>;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The bytes of some chunks, unpacked if they are gzip. `count` hears how many came in, and whether they are. */
export async function* unpacked(
  chunks: Chunks,
  count?: (bytes: number, packed: boolean) => void,
): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array(0);
  let inflater: Inflater | undefined;
  for await (const chunk of chunks) {
    let bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    const { length } = bytes;
    if (head) {
      if (head.length > 0) bytes = Buffer.concat([head, bytes]);
      head = bytes.length < 2 ? Buffer.from(bytes) : undefined;
      if (isGzip(bytes)) inflater = await createInflater();
    }
    count?.(length, inflater !== undefined);
    if (head) continue;
    if (inflater) yield* inflater(bytes);
    else yield bytes;
  }
  if (head?.length) yield head;
  if (inflater) yield* inflater(undefined);
}

/** Takes the next bytes, or none at the end. */
type Inflater = (bytes: Uint8Array | undefined) => AsyncGenerator<Uint8Array>;

/** A piped stream would throw away what it had unpacked when it met damage. This gives all of that first. */
async function createInflater(): Promise<Inflater> {
  const gunzip = (await import('node:zlib')).createGunzip({ chunkSize: BLOCK_BYTES });
  let wake: (() => void) | undefined;
  for (const event of ['readable', 'error', 'end']) gunzip.on(event, () => wake?.());
  return async function* (bytes) {
    let taken = false;
    if (!bytes) gunzip.end();
    else {
      gunzip.write(bytes, () => {
        taken = true;
        wake?.();
      });
    }
    for (;;) {
      const piece: Buffer | null = gunzip.read();
      if (piece) yield piece;
      else if (gunzip.errored) throw new DataError(`its gzip is damaged (${gunzip.errored.message}); fetch it again`);
      else if (taken || gunzip.readableEnded) return;
      else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  };
}
