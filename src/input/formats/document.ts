import { DataError } from '../../base/errors.ts';
import { BLOCK_BYTES } from '../framer.ts';
import type { ByteReader, Input } from '../input.ts';
import { excerptOf } from '../parsed-records.ts';
import type { Place } from '../place.ts';
import type { ScanningTier } from '../scanner/tier.ts';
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
  /** Missing if the format has no fast tier, or the options rule it out. */
  protected tier: ScanningTier | undefined;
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
      for (let at = 0; at < bytes.length; at += BLOCK_BYTES) this.parse(bytes.subarray(at, at + BLOCK_BYTES));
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

  release(): void {
    this.tier?.close();
  }

  /** Takes at most `BLOCK_BYTES`. */
  protected abstract parse(bytes: Uint8Array): void;

  protected abstract close(): void;

  protected take(record: unknown, line: number): void {
    const place = new PlaceOfRecord(this.input.name, line, record);
    if (this.sample) {
      if (this.sample.push([record, place]) === SAMPLE_RECORDS) this.endSampling();
      return;
    }
    const { builder } = this.input;
    const { placed } = builder;
    this.records.read(record, place);
    if (builder.placed > placed) this.tier?.notePoint(this.records.independent);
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
