import { DataError } from '../../../src/base/errors.ts';
import { BLOCK_BYTES } from '../../../src/input/framer.ts';
import type { Inflater } from '../../reading/gzip.ts';
import { unpackingBy } from '../../reading/gzip.ts';
import type { Platform } from '../../reading/platform.ts';

export const unpacked: Platform['unpacked'] = unpackingBy(createInflater);

export async function gunzip(bytes: Uint8Array, most: number): Promise<Uint8Array> {
  return (await import('node:zlib')).gunzipSync(bytes, { maxOutputLength: most });
}

/** A piped stream would throw away what it had unpacked when it met damage. This gives all of that first. */
async function createInflater(): Promise<Inflater> {
  const stream = (await import('node:zlib')).createGunzip({ chunkSize: BLOCK_BYTES });
  let wake: (() => void) | undefined;
  for (const event of ['readable', 'error', 'end']) stream.on(event, () => wake?.());
  return async function* (bytes) {
    let taken = false;
    if (!bytes) stream.end();
    else {
      stream.write(bytes, () => {
        taken = true;
        wake?.();
      });
    }
    for (;;) {
      const piece: Buffer | null = stream.read();
      if (piece) yield piece;
      else if (stream.errored) throw new DataError(`its gzip is damaged (${stream.errored.message}); fetch it again`);
      else if (taken || stream.readableEnded) return;
      else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  };
}
