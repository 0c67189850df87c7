// Memory that the main thread shares with those that write records. A tray takes the rows of a range of groups, and then
// their lines. Whoever claims a tray is the only one to work on it.

export const IDLE = 0;
export const FILLED = 1;
export const CLAIMED = 2;
export const PRINTED = 3;
/** A thread has found a hull that the kernel cannot write, or too little room for the lines. */
export const GIVEN_UP = 4;

/** A tray's words. */
const [STATE, TURN, DOUBLES, BYTES, WORDS] = [0, 1, 2, 3, 4];

/** The lines of the usual range take about twice the bytes of its rows. Pages that are never touched cost nothing. */
const LINES_TO_ROWS = 8;

export class Tray {
  readonly buffer: SharedArrayBuffer;
  private readonly words: Int32Array;
  private readonly allRows: Float64Array;
  private readonly allLines: Buffer;

  constructor(buffer: SharedArrayBuffer) {
    const rowBytes = (buffer.byteLength - 4 * WORDS) / (1 + LINES_TO_ROWS);
    this.buffer = buffer;
    this.words = new Int32Array(buffer, 0, WORDS);
    this.allRows = new Float64Array(buffer, 4 * WORDS, rowBytes / 8);
    this.allLines = Buffer.from(buffer, 4 * WORDS + rowBytes);
  }

  static create(rowBytes: number): Tray {
    return new Tray(new SharedArrayBuffer(4 * WORDS + (1 + LINES_TO_ROWS) * rowBytes));
  }

  get state(): number {
    return Atomics.load(this.words, STATE);
  }

  set state(state: number) {
    Atomics.store(this.words, STATE, state);
    Atomics.notify(this.words, STATE);
  }

  /** The place of its range among all. */
  get turn(): number {
    return this.words[TURN];
  }

  get rows(): Float64Array {
    return this.allRows.subarray(0, this.words[DOUBLES]);
  }

  get lines(): Uint8Array {
    return this.allLines.subarray(0, this.words[BYTES]);
  }

  begin(turn: number): void {
    this.words.fill(0, TURN);
    this.words[TURN] = turn;
  }

  /** Gives false, and adds nothing, if there is no room. */
  addRows(rows: Float64Array): boolean {
    if (this.words[DOUBLES] + rows.length > this.allRows.length) return false;
    this.allRows.set(rows, this.words[DOUBLES]);
    this.words[DOUBLES] += rows.length;
    return true;
  }

  /** Likewise. */
  addLines(lines: Uint8Array): boolean {
    if (this.words[BYTES] + lines.length > this.allLines.length) return false;
    // Into shared memory, `set` would copy a byte at a time.
    this.allLines.fill(lines, this.words[BYTES], this.words[BYTES] + lines.length);
    this.words[BYTES] += lines.length;
    return true;
  }

  claim(): boolean {
    return Atomics.compareExchange(this.words, STATE, FILLED, CLAIMED) === FILLED;
  }

  /** Waits while another thread works on it, for so many milliseconds at most, and gives its state. */
  settled(patience: number): number {
    Atomics.wait(this.words, STATE, CLAIMED, patience);
    return this.state;
  }
}
