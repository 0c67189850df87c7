import { Decoder } from './decoder.ts';
import { type Framing, SNIFFED_BYTES, sniff } from './formats/sniff.ts';
import type { ByteReader, Input } from './input.ts';
import { LineReader, type Splitter } from './line-reader.ts';
import { decodeText, joinBytes, tryUtf8 } from './text.ts';

/** Reads one input of any encoding and format. The parser of a document is loaded only for one. */
export class InputReader {
  readonly input: Input;
  private readonly splitter: Splitter;
  private readonly decoder: Decoder;
  private head: Uint8Array = new Uint8Array(0);
  private unchecked: number = 2 ** 20;
  private reader: ByteReader | undefined;

  constructor(input: Input, splitter: Splitter) {
    this.input = input;
    this.splitter = splitter;
    this.decoder = new Decoder(input.builder.settings.encoding);
  }

  /** True while records are held back until more is known of them. */
  get sampling(): boolean {
    return this.reader?.sampling ?? true;
  }

  /** Present if the input's lines can be found, and read, from anywhere in its bytes. */
  get lines(): LineReader | undefined {
    return this.decoder.plain && this.reader instanceof LineReader ? this.reader : undefined;
  }

  async push(bytes: Uint8Array, last = false): Promise<void> {
    const text = this.decoder.decode(bytes, last);
    this.checkEncoding(text);
    if (this.reader) {
      this.use((reader) => reader.push(text));
      return;
    }
    const head = joinBytes([this.head, text]);
    const framing = this.framing(head, last);
    this.head = framing ? new Uint8Array(0) : head;
    if (!framing) return;
    this.reader = await this.open(framing);
    this.use((reader) => reader.push(head));
  }

  endSampling(): void {
    this.use((reader) => reader.endSampling());
  }

  /** The bytes so far end with a whole record. */
  endMessage(): void {
    this.endSampling();
    this.use((reader) => reader.flush?.());
  }

  /** Drops the line and the record that have begun, so that the next bytes may be from elsewhere in the input. */
  forgetRest(): void {
    this.use(() => this.lines?.forgetRest());
  }

  async end(torn: boolean): Promise<void> {
    await this.push(new Uint8Array(0), true);
    this.use((reader) => reader.end(torn));
  }

  private use(work: (reader: ByteReader) => void): void {
    const { builder, replaying = false } = this.input;
    builder.muted = replaying;
    try {
      if (this.reader) work(this.reader);
    } finally {
      builder.muted = false;
    }
  }

  /** A code page cannot be told from its bytes. That matters only where text is used, which is in keys and conditions. */
  private checkEncoding(text: Uint8Array): void {
    const { keys, conditions } = this.input.builder.settings;
    if (this.unchecked <= 0 || keys.length + conditions.length === 0) return;
    this.unchecked -= text.length;
    const isAscii = (byte: number): boolean => byte < 0x80;
    if (tryUtf8(text.subarray(text.findIndex(isAscii), text.findLastIndex(isAscii) + 1)) !== undefined) return;
    this.unchecked = 0;
    this.input.notice('its text is not UTF-8, so it is read as Windows-1252; { encoding } names another', 'warning');
  }

  private framing(head: Uint8Array, last: boolean): Framing | undefined {
    const { from, delimiter, header } = this.input.builder.settings;
    if (from === 'json' || from === 'gpx') return from;
    if (from || delimiter || header) return 'lines';
    return sniff(decodeText(head.subarray(0, SNIFFED_BYTES)), last || head.length >= SNIFFED_BYTES);
  }

  private async open(framing: Framing): Promise<ByteReader> {
    if (framing === 'json') return new (await import('./formats/json/document.ts')).JsonDocument(this.input);
    if (framing === 'gpx') return new (await import('./formats/xml/gpx.ts')).GpxDocument(this.input);
    return new LineReader(this.input, this.splitter);
  }
}
