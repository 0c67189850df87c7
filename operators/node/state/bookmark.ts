import { readSync } from 'node:fs';
import type { SavedState } from '../../../src/model/run.ts';

/** How far a file was read. The bytes before that place tell whether it is still the same file. */
export interface Mark {
  inode: string;
  position: number;
  /** In base64. */
  before: string;
  /** The header of a table, which the next file may lack. */
  header?: string[];
}

const REMEMBERED_BYTES = 256;

/** The last bytes of all that was read, given those before `bytes`. */
export function lastBytes(before: Buffer, bytes: Uint8Array): Buffer {
  return Buffer.concat([before, bytes.subarray(-REMEMBERED_BYTES)]).subarray(-REMEMBERED_BYTES);
}

export function stillHolds(fd: number, position: number, before: Buffer): boolean {
  const found = Buffer.alloc(before.length);
  return readSync(fd, found, 0, found.length, position - found.length) === found.length && found.equals(before);
}

/**
 * Keeps a file's mark in step with the points that were given out. A new run reads up to the mark again, without giving
 * points, so that its reader knows all that the last one knew: the header, the date, and any half line.
 */
export class Bookmark {
  private readonly savedState: SavedState;
  private readonly mark: Mark;
  private position = 0;
  private before: Buffer = Buffer.alloc(0);

  /** `mark` is changed in place. */
  constructor(savedState: SavedState, mark: Mark) {
    this.savedState = savedState;
    this.mark = mark;
  }

  get replaying(): boolean {
    return this.position < this.mark.position;
  }

  /** The reader has taken these bytes. */
  pass(bytes: Uint8Array): void {
    this.position += bytes.length;
    this.before = lastBytes(this.before, bytes);
  }

  /** The points of all those bytes were given out. */
  commit(): void {
    if (this.position <= this.mark.position) return;
    Object.assign(this.mark, { position: this.position, before: this.before.toString('base64') });
    this.savedState.changed();
  }

  spoil(): void {
    this.savedState.spoil();
  }
}
