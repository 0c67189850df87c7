// The caller's side of ./assembly/print.ts.

import type { ExactTier, Group } from './groups.ts';
import { firstWindowOf, Groups, ROW_BYTES } from './groups.ts';

export type Phrases = Readonly<Record<'beforeKey' | 'beforeHull' | 'beforeArea' | 'beforePerimeter' | 'end', string>>;

/** The text of records, less their numbers. */
export interface Wording {
  /** True if the hull comes last, as a cell of WKT. Otherwise it comes before the area, as a list of JSON. */
  readonly asWkt: boolean;
  /** By slot. */
  readonly keys: Iterable<string>;
  /** From the key up to the count. It is ASCII, and has at most 144 characters. */
  spanOf(window: number): string;
  readonly ofWindows: Phrases;
  readonly ofTotals: Phrases;
}

/** The window of a key's total. No time has it. */
export const ALL_TIME: number = 2 ** 50;

const CHUNK_BYTES = 2 ** 18;
/** The kernel's writers may touch so many bytes past what they write. */
const SLACK = 64;

/** Groups that write their own records. */
export class Printer {
  readonly groups: Groups;
  /** The addresses of lists of texts. */
  private readonly ofWindows: number;
  private readonly ofTotals: number;
  private readonly keys: number;
  private readonly chunk: number;

  constructor(exact: ExactTier, capacity: number, wording: Wording) {
    this.groups = new Groups(exact, capacity, {
      writeAnyNumber: (value, at) => this.writeAscii(JSON.stringify(value), at),
      writeSpan: (window, at) => this.writeAscii(wording.spanOf(window), at),
    });
    this.groups.kernel.run.prepareDigits();
    this.groups.kernel.run.useWkt(wording.asWkt);
    this.chunk = this.groups.setAside(CHUNK_BYTES + SLACK);
    this.ofWindows = this.store(inOrder(wording.ofWindows));
    this.ofTotals = this.store(inOrder(wording.ofTotals));
    this.keys = this.store(wording.keys);
  }

  /**
   * Gives the records of the groups, which must be reduced, and all windows or all totals, as bytes that are valid until the next are asked for. A group
   * that the kernel cannot write comes as it is, in its turn.
   */
  *print(): Generator<Uint8Array | Group> {
    const { groups, chunk } = this;
    const { run } = groups.kernel;
    const addressOf = (row: number): number => groups.first + ROW_BYTES * row;
    const phrases = firstWindowOf(groups.rows) === ALL_TIME ? this.ofTotals : this.ofWindows;
    for (let row = 0; row < groups.size; ) {
      const reached = run.printRows(
        addressOf(row),
        addressOf(groups.size),
        phrases,
        this.keys,
        chunk,
        chunk + CHUNK_BYTES,
      );
      const next = (reached - groups.first) / ROW_BYTES;
      const group = next === row ? groups.groupAt(row) : undefined;
      yield group ?? groups.kernel.bytes.subarray(chunk, run.endOfPrinted());
      row = group?.end ?? next;
    }
  }

  /** Gives the address of the list of the texts' addresses. */
  private store(texts: Iterable<string>): number {
    const { groups } = this;
    let [count, most] = [0, SLACK];
    for (const text of texts) {
      count++;
      most += 3 * text.length;
    }
    const addresses = groups.setAside(4 * (count + 1));
    let at = groups.setAside(most);
    let index = addresses / 4;
    const { bytes, words } = groups.kernel;
    const encoder = new TextEncoder();
    for (const text of texts) {
      words[index++] = at;
      at += encoder.encodeInto(text, bytes.subarray(at)).written;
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

function inOrder({ beforeKey, beforeHull, beforeArea, beforePerimeter, end }: Phrases): string[] {
  return [beforeKey, beforeHull, beforeArea, beforePerimeter, end];
}
