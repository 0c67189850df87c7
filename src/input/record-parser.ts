import { JSONParser } from '@streamparser/json';
import { DataError } from '../base/errors.ts';
import { type StoredRecord, toStoredRecord } from '../model/hull-records.ts';
import { Decoder } from './decoder.ts';
import type { Allowance } from './framer.ts';
import { Framer } from './framer.ts';
import { decodeText, joinBytes } from './text.ts';

export interface RecordSink {
  /** `place` is a line's number, or a feature's. */
  record(record: StoredRecord, place: string): void;
  fault(place: string, cause: string): void;
}

/** Any record may be so long. One that starts by giving a large count may have a corner for each of its points. */
const USUAL_BYTES = 2 ** 24;
const CORNER_BYTES = 200;
const MOST_BYTES = 2 ** 29 - 64;
const START_BYTES = 2 ** 16;

const LONG_RECORDS: Allowance = {
  bytesFor(start: Uint8Array): number {
    const counts = decodeText(start.subarray(0, START_BYTES)).matchAll(/[{,]\s*"count"\s*:\s*(\d+)/g);
    const count = Math.max(0, ...Array.from(counts, ([, digits]) => Number(digits)));
    return Math.min(USUAL_BYTES + CORNER_BYTES * count, MOST_BYTES);
  },
  cure: 'expected one hull record on each line, with its count before its hull',
};

const COLLECTION = /^\s*\{\s*("type"\s*:\s*"FeatureCollection"|"(features|name|crs|bbox)")/;
const START_OF_LIST = /^\[\s*(\{|$)/;
const IN_A_LIST = "it starts a JSON array; expected one hull record on each line, as jq -c '.[]' writes them";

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
        if (START_OF_LIST.test(text)) this.sink.fault(`${this.place}`, IN_A_LIST);
        else if (text !== '') this.take(`${this.place}`, () => JSON.parse(text));
      }
    };
    return new Framer(
      { lines, broken: (cause) => this.sink.fault(`${++this.place}`, cause) },
      USUAL_BYTES,
      LONG_RECORDS,
    );
  }

  private documents(): { push(bytes: Uint8Array): void; end(): void } {
    const parser = new JSONParser({ paths: ['$.features.*'], keepStack: false, separator: '' });
    let unfinished = 0;
    let start: Uint8Array = new Uint8Array(0);
    parser.onValue = ({ value }) => {
      unfinished = 0;
      this.take(`feature ${++this.place}`, () => value);
    };
    parser.onError = (error) => {
      throw error instanceof DataError ? error : new DataError(`it is not whole GeoJSON after feature ${this.place}`);
    };
    const push = (bytes: Uint8Array): void => {
      parser.write(bytes);
      // A feature starts in the bytes in which the one before it ended, or in the next.
      if (unfinished === 0) start = new Uint8Array(0);
      if (unfinished < START_BYTES) start = joinBytes([start, bytes]);
      unfinished += bytes.length;
      if (unfinished <= USUAL_BYTES || unfinished <= LONG_RECORDS.bytesFor(start)) return;
      throw new DataError(
        `feature ${this.place + 1} is longer than ${LONG_RECORDS.bytesFor(start)} bytes; expected a hull, with its count first`,
      );
    };
    const inPieces = (bytes: Uint8Array): void => {
      for (let at = 0; at < bytes.length; at += START_BYTES / 4) push(bytes.subarray(at, at + START_BYTES / 4));
    };
    return { push: inPieces, end: () => parser.isEnded || parser.end() };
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
    if (record) this.sink.record(record, place);
  }
}
