import { decodeText, NEWLINE } from './text.ts';

/** The longest block of several lines. */
export const BLOCK_BYTES = 2 ** 18;

export interface LineSink {
  /** Whole lines, each with its newline and none too long. The bytes are valid until this returns. */
  lines(block: Uint8Array): void;
  /** One line that cannot be read, with its first characters. */
  broken(cause: string, text: string): void;
}

/** For lines that pass the limit. */
export interface Allowance {
  /** The most bytes of a line with this start. */
  bytesFor(start: Uint8Array): number;
  readonly cure: string;
}

/** Cuts bytes into blocks of whole lines. It holds at most one line, and no more of it than the limit. */
export class Framer {
  private readonly sink: LineSink;
  private readonly limit: number;
  private readonly allowance: Allowance;
  /** The start of a line whose end has not come. */
  private carry: Uint8Array = new Uint8Array(256);
  private carried = 0;
  private overflowed = false;

  constructor(
    sink: LineSink,
    limit: number,
    allowance: Allowance = { bytesFor: () => limit, cure: '{ maxLineBytes } raises the limit' },
  ) {
    this.allowance = allowance;
    this.sink = sink;
    this.limit = limit;
  }

  push(bytes: Uint8Array): void {
    // No line inside so short a piece can be too long, so only lines that cross pieces need measuring.
    const size = Math.min(this.limit, BLOCK_BYTES);
    for (let at = 0; at < bytes.length; at += size) this.pushPiece(bytes.subarray(at, at + size));
  }

  end(torn: boolean): void {
    if (this.carried === 0) return;
    // JSON shows by itself whether it is whole, but a table's last number may have lost its last digits.
    const bracketed = /^(\{}|\[])$/.test(String.fromCharCode(this.carry[0], this.carry[this.carried - 1]));
    if (torn && !bracketed) this.abandon('the input broke off within this line');
    else this.finishLine();
  }

  private get most(): number {
    return this.allowance.bytesFor(this.carry.subarray(0, this.carried));
  }

  private pushPiece(piece: Uint8Array): void {
    const end = piece.lastIndexOf(NEWLINE) + 1;
    let start = 0;
    if (end > 0 && this.carried > 0) {
      start = piece.indexOf(NEWLINE) + 1;
      this.hold(piece.subarray(0, start - 1));
      this.finishLine();
    }
    if (start < end) this.sink.lines(piece.subarray(start, end));
    if (end < piece.length) this.hold(piece.subarray(end));
  }

  private hold(bytes: Uint8Array): void {
    const total = this.carried + bytes.length;
    const most = total > this.limit ? this.most : this.limit;
    this.overflowed ||= total > most;
    if (this.overflowed) return;
    if (total >= this.carry.length) {
      const larger = new Uint8Array(Math.min(2 * total, most) + 1);
      larger.set(this.carry);
      this.carry = larger;
    }
    this.carry.set(bytes, this.carried);
    this.carried = total;
  }

  private finishLine(): void {
    if (this.overflowed) {
      this.abandon(`the line is longer than ${this.most} bytes; ${this.allowance.cure}`);
      return;
    }
    const length = this.carried + 1;
    this.carry[this.carried] = NEWLINE;
    this.carried = 0;
    this.sink.lines(this.carry.subarray(0, length));
  }

  private abandon(cause: string): void {
    const text = decodeText(this.carry.subarray(0, Math.min(this.carried, 200)));
    this.carried = 0;
    this.overflowed = false;
    this.sink.broken(cause, text);
  }
}
