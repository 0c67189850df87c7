import type { Layout } from './fields/layout.ts';
import type { Waiting } from './input.ts';
import type { Place } from './place.ts';
import type { Syntax } from './scanner/syntax.ts';

/** The general reader of a format that has a record on each line. */
export interface LineFormat extends Partial<Waiting> {
  /** Reads a line, which has lost its line ending. `place` is valid until this returns. */
  line(place: Place): void;
  /**
   * Present if it has a fast tier of its own. That reads lines from offset `start` while it is sure of them, counts them in
   * `place`, and gives the offset after them. It makes no text of a line.
   */
  plainLines?(block: Uint8Array, start: number, place: { input: string; line: number; text: string }): number;
  /** All lines that have come so far were given. */
  caughtUp?(): void;
  /** No more lines follow on from the last one, which has this number. */
  flush(lastLine: number): void;
  /** The input has ended, and was flushed. */
  end?(): void;
  /** Present if the scanner may read lines of this format. */
  readonly scannable?: Scannable;
}

export interface Scannable {
  /** Missing until the fields are known, and wherever each line must be seen by one general reader. */
  readonly layout: Layout | undefined;
  /** True while the next line decides what the last ones were. */
  readonly midRecord: boolean;
  readonly syntax: Syntax;
  /** Where the last lines of a block start that need the general reader, in case they are the input's last. */
  startOfTail?(block: Uint8Array): number;
}
