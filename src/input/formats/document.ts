import { DataError } from '../../base/errors.ts';
import type { ByteReader, Input } from '../input.ts';
import type { Place } from '../place.ts';
import { decodeText, joinBytes } from '../text.ts';
import { JsonRecords } from './json/records.ts';

export const DEEPEST = 200;

/** The fields are chosen from so many first records, or from those in so many characters. */
const SAMPLE_RECORDS = 200;
const SAMPLE_LENGTH = 2 ** 18;

/** What the readers of JSON and XML documents share: text in short pieces, the limit on a token, and the records. */
export abstract class DocumentReader implements ByteReader {
  protected readonly input: Input;
  /** Characters since the last token ended. */
  protected run = 0;
  private readonly records: JsonRecords;
  private sample: [record: unknown, place: Place][] | undefined = [];
  private length = 0;
  private carry: Uint8Array = new Uint8Array(0);

  constructor(input: Input) {
    this.input = input;
    this.records = new JsonRecords(input);
  }

  get sampling(): boolean {
    return this.sample !== undefined;
  }

  push(bytes: Uint8Array): void {
    const all = joinBytes([this.carry, bytes]);
    // The last character may go on in the next bytes.
    let end = all.length;
    while (end > 0 && end > all.length - 4 && all[end - 1] >= 0x80) if (all[--end] >= 0xc0) break;
    this.carry = all.slice(end);
    const text = decodeText(all.subarray(0, end));
    this.length += text.length;
    try {
      this.parse(text);
    } catch (error) {
      this.endSampling();
      throw error;
    }
    if (this.length > SAMPLE_LENGTH) this.endSampling();
  }

  endSampling(): void {
    const { sample } = this;
    if (!sample?.length) return;
    this.sample = undefined;
    this.records.inspect(sample.map(([record]) => record).filter((record) => typeof record === 'object' && record));
    for (const [record, place] of sample) this.records.read(record, place);
  }

  end(): void {
    this.endSampling();
    this.close();
    this.endSampling();
  }

  protected abstract parse(text: string): void;

  protected abstract close(): void;

  protected take(record: unknown, line: number): void {
    const place = {
      input: this.input.name,
      line,
      get text(): string {
        return (JSON.stringify(record) ?? '').slice(0, 1000);
      },
    };
    if (!this.sample) this.records.read(record, place);
    else if (this.sample.push([record, place]) === SAMPLE_RECORDS) this.endSampling();
  }

  protected skipMalformed(cause: string, line: number): void {
    this.endSampling();
    this.input.builder.skip('malformed', cause, { input: this.input.name, line, text: '' });
  }

  /** Gives text to a parser, and stops as soon as one token is too long. */
  protected feed(text: string, write: (piece: string) => void): void {
    const { maxLineBytes } = this.input.builder.settings;
    const size = Math.ceil(Math.min(maxLineBytes / 4, 16_384));
    for (let at = 0; at < text.length; at += size) {
      const piece = text.slice(at, at + size);
      this.run += piece.length;
      write(piece);
      if (this.run > maxLineBytes) {
        throw new SyntaxError(`one token is longer than ${maxLineBytes} bytes; { maxLineBytes } raises the limit`);
      }
    }
  }

  protected failure(cause: string, line: number): DataError {
    return new DataError(`${this.input.name}:${line}: ${cause}`);
  }
}
