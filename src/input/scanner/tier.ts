import type { Layout } from '../fields/layout.ts';
import { BLOCK_BYTES } from '../framer.ts';
import type { Input } from '../input.ts';
import { ScannedRows } from './rows.ts';
import { isDocument, type Syntax } from './syntax.ts';

/** Each scanner has a memory of its own. Inputs past so many at once are left to the general reader. */
const MOST_SCANNERS = 256;

/** One of many small inputs gets a scanner only after so many points. */
const BUSY = 64;

/** Gives the offset of the first of some last lines that must be left to the general reader. */
type StartOfTail = (lines: Uint8Array) => number;

/** An input's scanner, which is opened once the general reader has shown that the fields are right. */
export class ScanningTier {
  private readonly input: Input;
  private readonly syntax: Syntax;
  private readonly startOfTail: StartOfTail | undefined;
  /** It is null if it cannot be had. */
  private rows: ScannedRows | null | undefined;
  private block: Uint8Array | undefined;
  private loaded = false;
  private isReading = false;
  private pointsToWait: number;

  private constructor(input: Input, syntax: Syntax, startOfTail: StartOfTail | undefined) {
    this.startOfTail = startOfTail;
    this.input = input;
    this.syntax = syntax;
    this.pointsToWait = input.minor ? BUSY : 0;
  }

  static open(input: Input, syntax: Syntax, startOfTail?: StartOfTail): ScanningTier | undefined {
    const { simd, onSkip, maxLineBytes } = input.builder.settings;
    const needsGeneral = isDocument(syntax) && (onSkip !== undefined || maxLineBytes < BLOCK_BYTES);
    return simd === false || needsGeneral || typeof WebAssembly !== 'object'
      ? undefined
      : new ScanningTier(input, syntax, startOfTail);
  }

  get isOpen(): boolean {
    return Boolean(this.rows);
  }

  /** The general reader has got a point by this layout. */
  notePoint(layout: Layout | undefined): void {
    const { builder } = this.input;
    if (!layout || this.rows !== undefined || this.pointsToWait-- > 0 || builder.scanners >= MOST_SCANNERS) return;
    this.rows = ScannedRows.open(this.input, layout, this.syntax) ?? null;
    if (this.rows) builder.scanners++;
  }

  /** The next calls of `read` are for this block. One of more than `BLOCK_BYTES` is not scanned. */
  use(block: Uint8Array): void {
    this.block = block.length <= BLOCK_BYTES ? block : undefined;
    this.loaded = false;
  }

  /** Reads records from `start` on while it is sure of them, and gives the offset after them. It moves `counter` on by their lines. */
  read(start: number, end: number, counter: { line: number }, firstLine: number = counter.line): number {
    const { rows, block } = this;
    if (!rows || !block) return start;
    if (!this.loaded) rows.scanner.load(block);
    this.loaded = true;
    const ahead = firstLine - counter.line;
    for (let at = start; ; ) {
      this.isReading = true;
      const scan = rows.read(at, end, counter.line + ahead, this.endOfSure);
      this.isReading = false;
      counter.line += scan.lines;
      at = scan.end;
      if (scan.rows < rows.scanner.capacity || !this.rows) return at;
    }
  }

  /** What stops a scan may be a header, and the lines before one have a tail as those before the end do. */
  private readonly endOfSure = (start: number, end: number): number =>
    this.startOfTail && this.block ? start + this.startOfTail(this.block.subarray(start, end)) : end;

  close(): void {
    if (this.rows) this.input.builder.scanners--;
    // A listener may end the input from within a scan, whose rows are then still in use.
    if (!this.isReading) this.rows?.scanner.close();
    this.rows = null;
  }
}
