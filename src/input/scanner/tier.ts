import type { Layout } from '../fields/layout.ts';
import { BLOCK_BYTES } from '../framer.ts';
import type { Input } from '../input.ts';
import type { Scannable } from '../line-format.ts';
import { decodeText, NEWLINE, RETURN } from '../text.ts';
import { ScannedRows } from './rows.ts';

/** Each scanner has a memory of its own. Inputs past so many at once are left to the general reader. */
const MOST_SCANNERS = 256;

/** Runs lines through the scanner, hands those it is not sure of to the general reader, and learns their shapes. */
export class ScanningTier {
  private readonly input: Input;
  private readonly format: Scannable;
  private readonly counter: { line: number };
  private readonly general: (text: string) => void;
  /** Opened once the general reader has read a line. It is null if it cannot be had. */
  private rows: ScannedRows | null | undefined;
  /** The shapes that the scanner holds, oldest first. */
  private readonly known = new Set<string>();
  /** Learning costs more than reading. After lines that taught nothing, more and more are left unstudied. */
  private patience = 0;
  private unstudied = 0;

  private constructor(input: Input, format: Scannable, counter: { line: number }, general: (text: string) => void) {
    this.input = input;
    this.format = format;
    this.counter = counter;
    this.general = general;
    if (input.minor) this.patience = 64;
  }

  /** `general` reads one line and counts it in `counter`. */
  static open(
    input: Input,
    format: Scannable,
    counter: { line: number },
    general: (text: string) => void,
  ): ScanningTier | undefined {
    const wanted = input.builder.settings.simd !== false && typeof WebAssembly === 'object';
    return wanted ? new ScanningTier(input, format, counter, general) : undefined;
  }

  read(block: Uint8Array): void {
    let loaded = false;
    const sure = this.format.startOfTail?.(block) ?? block.length;
    for (let at = 0; at < block.length; ) {
      if (this.rows && at < sure && !this.format.midRecord && block.length <= BLOCK_BYTES) {
        const { scanner } = this.rows;
        if (!loaded) scanner.bytes.set(block, scanner.input);
        loaded = true;
        const count = scanner.scan(scanner.input + at, scanner.input + sure);
        if (count > 0) {
          this.rows.take(count, this.counter.line + 1);
          this.counter.line += count;
          at = scanner.starts[count] - scanner.input;
          if (at === block.length || count === scanner.starts.length - 1) continue;
        }
      }
      const end = block.indexOf(NEWLINE, at);
      const crlf = end > at && block[end - 1] === RETURN;
      const text = decodeText(block.subarray(at, crlf ? end - 1 : end));
      const { placed } = this.input.builder;
      this.general(text);
      if (this.input.builder.placed > placed && this.rows !== null) this.study(text, crlf ? '\r\n' : '\n');
      at = end + 1;
    }
  }

  close(): void {
    if (this.rows) this.input.builder.scanners--;
    this.rows = null;
  }

  private openRows(layout: Layout): ScannedRows | null | undefined {
    const { builder } = this.input;
    if (builder.scanners >= MOST_SCANNERS) return undefined;
    const rows = ScannedRows.open(this.input, layout, this.format.delimiter);
    if (rows) builder.scanners++;
    return rows ?? null;
  }

  private study(text: string, ending: string): void {
    const { layout } = this.format;
    if (!layout || this.unstudied++ < this.patience) return;
    this.rows ??= this.openRows(layout);
    const shape = this.format.shapeOf(text);
    const id = JSON.stringify([shape?.values.map(({ before }) => before), shape?.after, ending]);
    const learnt = shape && !this.known.has(id) && this.rows?.scanner.learn(shape, ending);
    if (learnt) this.known.add(id);
    const crowded = this.known.size > (this.rows?.scanner.capacity ?? 0);
    if (crowded) this.known.delete(this.known.values().next().value ?? '');
    this.patience = learnt && !crowded ? 0 : Math.min(2 * this.patience + 1, 256);
    this.unstudied = 0;
  }
}
