import { Decoder } from './decoder.ts';
import type { Input } from './input.ts';
import { LineReader, type Splitter } from './line-reader.ts';

/** Reads one input of any encoding and format. */
export class InputReader {
  private readonly decoder: Decoder;
  private readonly reader: LineReader;

  constructor(input: Input, splitter: Splitter) {
    this.decoder = new Decoder(input.intake.settings.encoding);
    this.reader = new LineReader(input, splitter);
  }

  /** True while records are held back until more is known of them. */
  get sampling(): boolean {
    return this.reader.sampling;
  }

  async push(bytes: Uint8Array): Promise<void> {
    this.reader.push(this.decoder.decode(bytes));
  }

  async settle(): Promise<void> {
    this.reader.settle();
  }

  async end(torn: boolean): Promise<void> {
    this.reader.push(this.decoder.decode(new Uint8Array(0), true));
    this.reader.end(torn);
  }
}
