import { DataError } from '../../../src/base/errors.ts';
import { BLOCK_BYTES } from '../../../src/input/framer.ts';
import type { Inflater } from '../../reading/gzip.ts';
import { unpackingBy } from '../../reading/gzip.ts';
import type { Platform } from '../../reading/platform.ts';

export const unpacked: Platform['unpacked'] = unpackingBy(createInflater);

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
