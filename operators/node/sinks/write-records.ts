import type { Writable } from 'node:stream';
import { type MonoTypeOperatorFunction, Observable } from 'rxjs';
import { namesOf, oneOf } from '../../../src/base/options.ts';
import type { OutputRecord } from '../../../src/model/records.ts';
import { RECORD_TYPES, type RecordType } from '../../../src/model/records.ts';
import type { WriterHints } from '../../../src/output/record-writer.ts';
import { type OutputFormat, WRITERS } from '../../../src/output/writers.ts';
import { BackPressure } from '../back-pressure.ts';
import { TextOutput } from './text-output.ts';

/** The options of `writeRecords`. */
export interface WriteOptions {
  /** Default `'ndjson'`. */
  to?: OutputFormat;
  /** Writes the records of this type alone. All are passed on. */
  only?: RecordType;
}

/**
 * Writes records to a stream, and passes them on. While the stream is behind, `readPoints` upstream stops reading.
 * It completes, or fails, only once all has been written, and completes early if the stream's reader has left.
 * The stream is left open.
 *
 * @example
 * readPoints('boats.csv').pipe(runningHull(), writeRecords(process.stdout, { to: 'wkt' }), count()); // 1
 */
export function writeRecords<Written extends OutputRecord>(
  destination: Writable = process.stdout,
  options: WriteOptions = {},
): MonoTypeOperatorFunction<Written> {
  return writeWithHints(destination, options, { columns: [] });
}

export function writeWithHints<Written extends OutputRecord>(
  destination: Writable,
  { to = 'ndjson', only }: WriteOptions,
  hints: WriterHints,
): MonoTypeOperatorFunction<Written> {
  const createWriter = WRITERS[oneOf('to', to, namesOf(WRITERS))];
  if (only !== undefined) oneOf('only', only, RECORD_TYPES);
  return (source) =>
    new Observable<Written>((subscriber) => {
      const writer = createWriter(hints);
      const output = new TextOutput(destination, (error) => (error ? subscriber.error(error) : subscriber.complete()));
      let started = false;
      let ended = false;
      const end = (): Promise<void> => {
        if (!ended && started) output.write(writer.end());
        ended = true;
        return output.close();
      };
      subscriber.add(() => void end());
      BackPressure.subscribingAll([output.pressure], () => {
        const subscription = source.subscribe({
          next: (record) => {
            if (ended) return;
            started = true;
            if (!only || record.type === only) output.compose((out) => writer.record(record, out));
            subscriber.next(record);
          },
          error: (error) => void end().then(() => subscriber.error(error)),
          complete: () => {
            started = true;
            void end().then(() => subscriber.complete());
          },
        });
        subscriber.add(subscription);
      });
    });
}
