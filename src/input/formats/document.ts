import { DataError } from '../../base/errors.ts';
import type { ByteReader, Input } from '../input.ts';
import { excerptOf } from '../parsed-records.ts';
import type { Place } from '../place.ts';
import { isContainer } from './json/fields.ts';
import type { Records } from './records.ts';

export const DEEPEST = 200;

/** The fields are chosen from so many first records, or from those in so many bytes. */
const SAMPLE_RECORDS = 200;
const SAMPLE_LENGTH = 2 ** 18;

/** What the readers of JSON and XML documents share: they hold the first records until their fields are chosen. */
export abstract class DocumentReader<Kind extends Records = Records> implements ByteReader {
  protected readonly input: Input;
  protected readonly records: Kind;
  private sample: [record: unknown, place: Place][] | undefined = [];
  private length = 0;

  constructor(input: Input, records: Kind) {
    this.input = input;
    this.records = records;
  }

  get sampling(): boolean {
    return this.sample !== undefined;
  }

  get waiting(): boolean {
    return this.records.waiting ?? false;
  }

  stopWaiting(): void {
    this.records.stopWaiting?.();
  }

  push(bytes: Uint8Array): void {
    this.length += bytes.length;
    try {
      this.parse(bytes);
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
    this.records.inspect(sample.map(([record]) => record).filter(isContainer));
    for (const [record, place] of sample) this.records.read(record, place);
  }

  end(): void {
    this.endSampling();
    this.close();
    this.endSampling();
    this.records.end?.();
  }

  protected abstract parse(bytes: Uint8Array): void;

  protected abstract close(): void;

  protected take(record: unknown, line: number): void {
    const place = new PlaceOfRecord(this.input.name, line, record);
    if (!this.sample) this.records.read(record, place);
    else if (this.sample.push([record, place]) === SAMPLE_RECORDS) this.endSampling();
  }

  protected skipMalformed(cause: string, line: number): void {
    this.endSampling();
    this.input.builder.skip('malformed', cause, { input: this.input.name, line, text: '' });
  }

  protected failure(cause: string, line: number): DataError {
    return new DataError(`${this.input.name}:${line}: ${cause}`);
  }
}

class PlaceOfRecord implements Place {
  readonly input: string;
  readonly line: number;
  private readonly record: unknown;

  constructor(input: string, line: number, record: unknown) {
    this.input = input;
    this.line = line;
    this.record = record;
  }

  get text(): string {
    return excerptOf(this.record);
  }
}
