import { copyBytes, encodeText, joinBytes } from '../../src/input/text.ts';
import type { Chunks, Platform } from './platform.ts';

/** Takes the next bytes, or none at the end. */
export type Inflater = (bytes: Uint8Array | undefined) => AsyncGenerator<Uint8Array>;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Makes a platform's `unpacked` of its way to inflate. */
export function unpackingBy(createInflater: () => Promise<Inflater>): Platform['unpacked'] {
  return async function* (
    chunks: Chunks,
    count?: (bytes: number, packed: boolean) => void,
  ): AsyncGenerator<Uint8Array> {
    let head: Uint8Array | undefined = new Uint8Array(0);
    let inflater: Inflater | undefined;
    for await (const chunk of chunks) {
      let bytes = typeof chunk === 'string' ? encodeText(chunk) : chunk;
      const { length } = bytes;
      if (head) {
        if (head.length > 0) bytes = joinBytes([head, bytes]);
        head = bytes.length < 2 ? copyBytes(bytes) : undefined;
        if (isGzip(bytes)) inflater = await createInflater();
      }
      count?.(length, inflater !== undefined);
      if (head) continue;
      if (inflater) yield* inflater(bytes);
      else yield bytes;
    }
    if (head?.length) yield head;
    if (inflater) yield* inflater(undefined);
  };
}
