import { closeSync, fstatSync, openSync, readdirSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Spool, WholeFile } from '../../../src/base/spool.ts';
import { attempt } from '../system-errors.ts';

export function wholeFileOf(fd: number): WholeFile {
  return {
    get size(): number {
      return fstatSync(fd).size;
    },
    read(start: number, length: number): Uint8Array<ArrayBuffer> {
      const there = start >= 0 ? Math.min(length, this.size - start) : 0;
      const bytes = new Uint8Array(Math.max(there, 0) || 0);
      readInto(fd, bytes, start);
      return bytes;
    },
  };
}

function readInto(fd: number, bytes: Uint8Array, start: number): void {
  for (let at = 0, read = 1; at < bytes.length && read > 0; at += read) {
    read = attempt('cannot read on', () => readSync(fd, bytes, at, bytes.length - at, start + at));
  }
}

const SPOOL_NAME = /^hullstream-[\da-f-]{36}\.spool$/;

/** A temporary file. It loses its name once it is open, so nothing is left behind however the run ends. */
export function createSpool(): Spool {
  const folder = tmpdir();
  const doing = `cannot use a temporary file in ${folder} (TMPDIR names another folder)`;
  const fd = attempt(doing, () => openSync(join(folder, `hullstream-${crypto.randomUUID()}.spool`), 'wx+', 0o600));
  removeSpoolNames(folder);
  return Object.assign(wholeFileOf(fd), {
    write: (bytes: Uint8Array): void => attempt(doing, () => writeFileSync(fd, bytes)),
    readInto: (bytes: Uint8Array, start: number): void => readInto(fd, bytes, start),
    close: (): void => closeSync(fd),
  });
}

/** That includes the name of a run that was killed in the moment for which its file had one. */
function removeSpoolNames(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => SPOOL_NAME.test(each))) {
    try {
      rmSync(join(folder, name));
    } catch {
      // It is another user's, or has just gone.
    }
  }
}
