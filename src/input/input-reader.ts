import { placed } from '../base/errors.ts';
import { Decoder } from './decoder.ts';
import type { Format } from './formats/formats.ts';
import { FORMATS } from './formats/formats.ts';
import { chooseLineFormat, loadLineFormats } from './formats/line-formats.ts';
import { checkStart, otherXml } from './formats/refusals.ts';
import { sniffBytes } from './formats/sniff.ts';
import { isWholeStart, START_BYTES, wholeFormatOf } from './formats/start.ts';
import { checkTableOptions } from './formats/table/options.ts';
import type { ByteReader, Host, Input } from './input.ts';
import { LineReader } from './line-reader.ts';
import { asCharacters, copyBytes, joinBytes, tryUtf8 } from './text.ts';
import { WholeReader } from './whole-reader.ts';

const NOTHING: Uint8Array = new Uint8Array(0);

/** Reads one input of any encoding and format. */
export class InputReader {
  readonly input: Input;
  private readonly host: Host;
  private readonly decoder: Decoder;
  /** The first bytes, until they show whether the input is text. */
  private start: Uint8Array | undefined = NOTHING;
  /** The first text, until it shows whether the input has a record on each line. */
  private head: Uint8Array = NOTHING;
  private unchecked: number = 2 ** 20;
  private reader: ByteReader | undefined;
  private whole: WholeReader | undefined;

  constructor(input: Input, host: Host) {
    this.input = input;
    this.host = host;
    this.decoder = new Decoder(input.builder.settings.encoding);
  }

  /** True while records are held back until more is known of them. */
  get sampling(): boolean {
    return this.reader?.sampling ?? true;
  }

  /** True while something is held back in case more comes. */
  get waiting(): boolean {
    return this.reader?.waiting ?? false;
  }

  /** False once it has found that it can read the rest from the host's file. */
  get wantsBytes(): boolean {
    return this.whole?.wantsBytes ?? true;
  }

  /** Present if the input's lines can be found, and read, from anywhere in its bytes. */
  get lines(): LineReader | undefined {
    return this.decoder.plain && this.reader instanceof LineReader ? this.reader : undefined;
  }

  async push(given: Uint8Array, last = false): Promise<void> {
    const bytes = this.start ? this.afterStart(given, last) : given;
    if (!bytes) return;
    if (this.whole) {
      this.whole.push(bytes);
      return;
    }
    let text = this.decoder.decode(bytes, last);
    this.checkEncoding(text);
    if (!this.reader) {
      text = joinBytes([this.head, text]);
      this.reader = await this.open(text, last);
      this.head = this.reader ? NOTHING : text;
    }
    if (this.reader instanceof LineReader && this.sampling) await loadLineFormats(text, this.input.builder.settings);
    this.use((reader) => reader.push(text));
  }

  endSampling(): void {
    this.use((reader) => reader.endSampling());
  }

  /** A live input has been silent for a while. */
  stopWaiting(): void {
    this.use((reader) => reader.stopWaiting?.());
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
    try {
      await this.push(NOTHING, true);
      await this.whole?.read((member, chunks) => this.readMember(member, chunks));
      this.use((reader) => reader.end(torn));
    } finally {
      this.release();
    }
  }

  /** Gives back what it holds. An input that fails needs this, and one that ends does it by itself. */
  release(): void {
    this.reader?.release?.();
    this.whole?.release();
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

  /** Gives all bytes so far, once they have shown what the input is. */
  private afterStart(bytes: Uint8Array, last: boolean): Uint8Array | undefined {
    const { from } = this.input.builder.settings;
    const start = this.start?.length ? joinBytes([this.start, bytes]) : bytes;
    const isKnown = last || this.input.messages || isWholeStart(start);
    this.start = isKnown ? undefined : copyBytes(start);
    if (!isKnown) return undefined;
    // Like gzip, an archive is opened whatever the format of its members.
    const found = wholeFormatOf(start);
    const format = from && found !== FORMATS.zip ? FORMATS[from] : found;
    if (format?.kind === 'whole') this.whole = new WholeReader(format, this.input, this.host.files);
    else if (!from) checkStart(asCharacters(start.subarray(0, START_BYTES)), this.input);
    return start;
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

  private async open(head: Uint8Array, last: boolean): Promise<ByteReader | undefined> {
    const { input } = this;
    const format = this.formatOf(head, last);
    if (!format) return undefined;
    if (format.kind !== 'document') {
      return new LineReader(input, this.host.splitter, (sample, complete) => chooseLineFormat(input, sample, complete));
    }
    checkTableOptions(input, false);
    return new (await format.load())(input);
  }

  /** Any format of lines stands for all, since the lines will tell which it is. */
  private formatOf(head: Uint8Array, last: boolean): Format | undefined {
    const { from, delimiter, header } = this.input.builder.settings;
    if (from || delimiter || header) return FORMATS[from ?? 'csv'];
    const framing = sniffBytes(head, last);
    if (typeof framing !== 'object') return framing && FORMATS[framing === 'json' ? 'json' : 'csv'];
    const format = Object.values(FORMATS).find(
      (each) => each.kind === 'document' && each.roots?.includes(framing.root),
    );
    if (!format) throw otherXml(framing.root, this.input);
    return format;
  }

  private async readMember(member: Input, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const { splitter, files } = this.host;
    member.builder.storedInputs++;
    const reader = new InputReader(member, { splitter, files: files && { ...files, file: undefined } });
    try {
      for await (const chunk of files?.unpacked(chunks) ?? chunks) {
        await reader.push(chunk);
        await files?.pause();
      }
      await reader.end(false);
      await files?.pause();
    } catch (error) {
      throw placed(member.name, error);
    } finally {
      reader.release();
    }
  }
}
