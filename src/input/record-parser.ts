import { JSONParser } from '@streamparser/json';
import { DataError } from '../base/errors.ts';
import { type StoredRecord, toStoredRecord } from '../model/hull-records.ts';
import { Decoder } from './decoder.ts';
import { Framer } from './framer.ts';
import { decodeText, joinBytes } from './text.ts';

export interface RecordSink {
  record(record: StoredRecord): void;
  /** `place` is a line's number, or a feature's. */
  fault(place: string, cause: string): void;
}

/** A hull of ten million vertices is still one line. */
const LONGEST_LINE = 2 ** 29 - 64;

const COLLECTION = /^\s*\{\s*("type"\s*:\s*"FeatureCollection"|"(features|name|crs|bbox)")/;

/** Finds hull records in bytes: one on each line, or as the features of GeoJSON collections. */
export class RecordParser {
  private readonly sink: RecordSink;
  private readonly decoder = new Decoder(undefined);
  private head: Uint8Array = new Uint8Array(0);
  private reader: { push(bytes: Uint8Array): void; end(torn: boolean): void } | undefined;
  private place = 0;

  constructor(sink: RecordSink) {
    this.sink = sink;
  }

  push(bytes: Uint8Array, last = false): void {
    let text = this.decoder.decode(bytes, last);
    if (!this.reader) {
      text = joinBytes([this.head, text]);
      this.head = text;
      if (text.length < 64 && !last) return;
      this.reader = COLLECTION.test(decodeText(text.subarray(0, 256))) ? this.documents() : this.lines();
    }
    this.reader.push(text);
  }

  end(): void {
    this.push(new Uint8Array(0), true);
    this.reader?.end(false);
  }

  private lines(): Framer {
    const lines = (block: Uint8Array): void => {
      for (const line of decodeText(block).split('\n').slice(0, -1)) {
        this.place++;
        const text = line.replaceAll('\x1e', '').trim();
        if (text !== '') this.take(`${this.place}`, () => JSON.parse(text));
      }
    };
    return new Framer({ lines, broken: (cause) => this.sink.fault(`${++this.place}`, cause) }, LONGEST_LINE);
  }

  private documents(): { push(bytes: Uint8Array): void; end(): void } {
    const parser = new JSONParser({ paths: ['$.features.*'], keepStack: false, separator: '' });
    parser.onValue = ({ value }) => this.take(`feature ${++this.place}`, () => value);
    parser.onError = (error) => {
      throw error instanceof DataError ? error : new DataError(`it is not whole GeoJSON after feature ${this.place}`);
    };
    return { push: (bytes) => parser.write(bytes), end: () => parser.isEnded || parser.end() };
  }

  private take(place: string, parse: () => unknown): void {
    let record: StoredRecord | undefined;
    try {
      record = toStoredRecord(parse());
    } catch (error) {
      this.sink.fault(
        place,
        error instanceof DataError ? error.message : 'it is not valid JSON; expected a hull record',
      );
    }
    if (record) this.sink.record(record);
  }
}
