import type { DataError } from '../../src/base/errors.ts';
import type { Spool } from '../../src/base/spool.ts';
import type { FileHost, Splitter } from '../../src/input/input.ts';

export type Chunks = AsyncIterable<Uint8Array | string>;

/** What reading needs of its runtime. */
export interface Platform {
  readonly splitter: Splitter;
  /** The bytes of some chunks, unpacked if they are gzip. `count` hears how many came in, and whether they are. */
  unpacked(chunks: Chunks, count?: (bytes: number, packed: boolean) => void): AsyncGenerator<Uint8Array>;
  readonly gunzip?: FileHost['gunzip'];
  spool(): Spool;
  /** Lets timers and events in. */
  letOthersRun(): Promise<void>;
  /** Sets a timer that keeps no process alive, and gives the function that cancels it. */
  after(milliseconds: number, act: () => void): () => void;
  readError(name: string, cause: unknown): DataError;
}
