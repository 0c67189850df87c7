// The caller's side of ./assembly/print.ts.

import type { ExactTier, Group } from './groups.ts';
import { Groups, ROW_BYTES } from './groups.ts';

/** The text of a window's record, less its numbers. */
export interface Phrases {
  /** By slot: all that comes before the window's span. */
  readonly keys: Iterable<string>;
  /** From there up to the count. It is ASCII, and has at most 144 characters. */
  spanOf(window: number): string;
  readonly beforeHull: string;
  readonly beforeArea: string;
  readonly beforePerimeter: string;
  readonly end: string;
}

const CHUNK_BYTES = 2 ** 18;
/** The kernel's writers may touch so many bytes past what they write. */
const SLACK = 64;

/** Groups that write their own records. */
export class Printer {
  readonly groups: Groups;
  private readonly texts: number;
  private readonly chunk: number;

  constructor(exact: ExactTier, capacity: number, phrases: Phrases) {
    this.groups = new Groups(exact, capacity, {
      writeAnyNumber: (value, at) => this.writeAscii(JSON.stringify(value), at),
      writeSpan: (window, at) => this.writeAscii(phrases.spanOf(window), at),
    });
    this.groups.kernel.run.prepareDigits();
    this.chunk = this.groups.setAside(CHUNK_BYTES + SLACK);
    const { beforeHull, beforeArea, beforePerimeter, end, keys } = phrases;
    this.texts = this.store([beforeHull, beforeArea, beforePerimeter, end], keys);
  }

  /**
   * Gives the records of the groups, which must be reduced, as bytes that are valid until the next are asked for. A group
   * that the kernel cannot write comes as it is, in its turn.
   */
  *print(): Generator<Uint8Array | Group> {
    const { groups, chunk } = this;
    const { run } = groups.kernel;
    const addressOf = (row: number): number => groups.first + ROW_BYTES * row;
    for (let row = 0; row < groups.size; ) {
      const next =
        (run.printRows(addressOf(row), addressOf(groups.size), this.texts, chunk, chunk + CHUNK_BYTES) - groups.first) /
        ROW_BYTES;
      const group = next === row ? groups.groupAt(row) : undefined;
      yield group ?? groups.kernel.bytes.subarray(chunk, run.endOfPrinted());
      row = group?.end ?? next;
    }
  }

  /** Gives the address of the list of the texts' addresses. */
  private store(...lists: Iterable<string>[]): number {
    const { groups } = this;
    const encoder = new TextEncoder();
    let [count, most] = [0, SLACK];
    for (const list of lists) {
      for (const text of list) [count, most] = [count + 1, most + 3 * text.length];
    }
    const addresses = groups.setAside(4 * (count + 1));
    let at = groups.setAside(most);
    let index = addresses / 4;
    const { bytes, words } = groups.kernel;
    for (const list of lists) {
      for (const text of list) {
        words[index++] = at;
        at += encoder.encodeInto(text, bytes.subarray(at)).written;
      }
    }
    words[index] = at;
    return addresses;
  }

  private writeAscii(text: string, at: number): number {
    const { bytes } = this.groups.kernel;
    for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
    return at + text.length;
  }
}
