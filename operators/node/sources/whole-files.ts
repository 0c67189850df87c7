import { closeSync, fstatSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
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
      for (let at = 0, read = 1; at < bytes.length && read > 0; at += read) {
        read = attempt('cannot read on', () => readSync(fd, bytes, at, bytes.length - at, start + at));
      }
      return bytes;
    },
  };
}

/** A temporary file. It has no name once it is open, so nothing is left behind however the run ends. */
export function createSpool(): Spool {
  const doing = `cannot keep a copy of the input in ${tmpdir()}`;
  const folder = attempt(doing, () => mkdtempSync(join(tmpdir(), 'hullstream-')));
  const fd = attempt(doing, () => openSync(join(folder, 'input'), 'wx+', 0o600));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  // Windows keeps the name of a file that is open.
  if (process.platform !== 'win32') remove();
  return Object.assign(wholeFileOf(fd), {
    write: (bytes: Uint8Array): void => attempt(doing, () => writeFileSync(fd, bytes)),
    close: (): void => {
      closeSync(fd);
      remove();
    },
  });
}
