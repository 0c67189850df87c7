import { Framer, type LineSink } from './framer.ts';
import type { ByteReader, Input, Splitter } from './input.ts';
import type { LineFormat } from './line-format.ts';
import { ScanningTier } from './scanner/tier.ts';
import { copyBytes, decodeText, NEWLINE, RETURN } from './text.ts';

/** Gives the reader for an input that starts with these lines. While the sample is not `complete`, it may ask for more. */
export type Chooser = (sample: readonly string[], complete: boolean) => LineFormat | undefined;

/** A format is chosen from so many first lines, or from the lines in so many bytes. */
const SAMPLE_LINES = 1000;
const SAMPLE_BYTES = 2 ** 18;

/** Reads an input by lines: holds the first ones until their format is known, then runs all through its tiers. */
export class LineReader implements ByteReader, LineSink {
  private readonly input: Input;
  private readonly splitter: Splitter;
  private readonly choose: Chooser;
  private readonly framer: Framer;
  private readonly place: { input: string; line: number; text: string };
  private readonly sample: string[] = [];
  private sampled = 0;
  private readonly held: (Uint8Array | [cause: string, text: string])[] = [];
  private format: LineFormat | undefined;
  private tier: ScanningTier | undefined;
  private readBlock: ((block: Uint8Array) => void) | undefined;

  constructor(input: Input, splitter: Splitter, choose: Chooser) {
    this.choose = choose;
    this.input = input;
    this.splitter = splitter;
    this.framer = new Framer(this, input.builder.settings.maxLineBytes);
    this.place = { input: input.name, line: 0, text: '' };
  }

  get sampling(): boolean {
    return !this.format;
  }

  /** The number of the last line. It may be moved on, past lines that were read elsewhere. */
  get counter(): { line: number } {
    return this.place;
  }

  /** Two readers of one file read its next lines alike if they have the same signature, and neither lacks one. */
  get signature(): string | undefined {
    const { layout, midRecord } = this.format?.scannable ?? {};
    if (!layout || midRecord) return undefined;
    return typeof layout.time === 'object' ? layout.time.reader.guesses : 'settled';
  }

  get waiting(): boolean {
    return this.format?.waiting ?? false;
  }

  stopWaiting(): void {
    this.format?.stopWaiting?.();
  }

  push(bytes: Uint8Array): void {
    this.framer.push(bytes);
    this.format?.caughtUp?.();
  }

  endSampling(): void {
    if (!this.format) this.decide(false);
    this.format?.caughtUp?.();
  }

  end(torn: boolean): void {
    this.framer.end(torn);
    if (!this.format) this.decide(true);
    this.flush();
    this.format?.end?.();
  }

  release(): void {
    this.tier?.close();
  }

  forgetRest(): void {
    this.framer.end(true);
    this.flush();
  }

  flush(): void {
    this.format?.flush(this.place.line);
  }

  lines(block: Uint8Array): void {
    if (this.readBlock) {
      const blanks = this.format?.scannable?.midRecord ? 0 : blankLines(block);
      this.place.line += blanks;
      if (blanks === 0) this.readBlock(block);
      return;
    }
    this.held.push(copyBytes(block));
    for (const line of decodeText(block)
      .split(/\r?\n/, SAMPLE_LINES + 1)
      .slice(0, -1))
      this.addToSample(line);
    if (this.sampleIsFull) this.decide(true);
  }

  broken(cause: string, text: string): void {
    if (this.format) {
      this.flush();
      this.input.builder.skip('malformed', cause, { input: this.input.name, line: ++this.place.line, text });
      return;
    }
    this.held.push([cause, text]);
    this.addToSample('');
    if (this.sampleIsFull) this.decide(true);
  }

  private get sampleIsFull(): boolean {
    const { header } = this.input.builder.settings;
    const after = this.sample.length - (typeof header === 'number' ? header : 0);
    return after >= SAMPLE_LINES || (after > 2 && this.sampled >= SAMPLE_BYTES);
  }

  private addToSample(line: string): void {
    if (this.sampleIsFull) return;
    this.sample.push(withoutMark(line));
    this.sampled += line.length;
  }

  private decide(complete: boolean): void {
    const format = this.choose(this.sample, complete);
    if (!format) return;
    const { scannable } = format;
    const general = (text: string): void => {
      this.place.line++;
      this.place.text = withoutMark(text);
      format.line(this.place);
    };
    const tier = scannable && ScanningTier.open(this.input, scannable.syntax, scannable.startOfTail?.bind(scannable));
    this.format = format;
    this.tier = tier;
    const { simd, onSkip } = this.input.builder.settings;
    const isFast = tier || (format.plainLines && simd !== false && !onSkip);
    this.readBlock = isFast ? (block) => this.readInTiers(block, format, general) : this.splitter(general);
    this.sample.length = 0;
    for (const item of this.held.splice(0)) {
      if (Array.isArray(item)) this.broken(...item);
      else this.readBlock(item);
    }
  }

  /** Runs lines through the fast tier, and hands each that it is not sure of to the general reader. */
  private readInTiers(block: Uint8Array, format: LineFormat, general: (text: string) => void): void {
    const { tier, place } = this;
    const { builder } = this.input;
    const { scannable } = format;
    const sure = scannable?.startOfTail?.(block) ?? block.length;
    tier?.use(block);
    for (let at = 0; at < block.length; ) {
      if (format.plainLines) at = format.plainLines(block, at, place);
      else if (tier && at < sure && !scannable?.midRecord) at = tier.read(at, sure, place, place.line + 1);
      if (at === block.length) return;
      const end = block.indexOf(NEWLINE, at);
      const { placed } = builder;
      general(decodeText(block.subarray(at, end > at && block[end - 1] === RETURN ? end - 1 : end)));
      if (builder.placed > placed) tier?.notePoint(scannable?.layout);
      at = end + 1;
    }
  }
}

/** Files that were joined have a byte-order mark at the start of each part. */
function withoutMark(line: string): string {
  return line.charCodeAt(0) === 0xfeff ? line.slice(1) : line;
}

/** The number of lines in a block that holds nothing else, or 0. A small gzip may unpack to billions of them. */
function blankLines(block: Uint8Array): number {
  let lines = 0;
  for (let i = 0; i < block.length; i++) {
    if (block[i] === NEWLINE) lines++;
    else if (block[i] !== RETURN && block[i] !== 32) return 0;
  }
  return lines;
}
