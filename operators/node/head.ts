import { closeSync, openSync, readSync, statSync } from 'node:fs';

/** The first bytes of a regular file. Any other file has none. */
export function headOf(path: string, length: number = 2 ** 10): Buffer {
  try {
    if (!statSync(path).isFile()) return Buffer.alloc(0);
    const fd = openSync(path, 'r');
    const head = Buffer.alloc(length);
    const read = readSync(fd, head);
    closeSync(fd);
    return head.subarray(0, read);
  } catch {
    // Whatever opens it will say what is wrong.
    return Buffer.alloc(0);
  }
}
