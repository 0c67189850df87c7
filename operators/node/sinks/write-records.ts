import type { Writable } from 'node:stream';
import { type MonoTypeOperatorFunction, Observable } from 'rxjs';
import { quote, UsageError } from '../../../src/base/errors.ts';
import { namesOf, oneOf, several } from '../../../src/base/options.ts';
import type { CommandRecord, OutputRecord } from '../../../src/model/records.ts';
import { RECORD_TYPES, type RecordType } from '../../../src/model/records.ts';
import type { ShowOptions, WriterSettings } from '../../../src/output/record-writer.ts';
import { type OutputFormat, WRITERS } from '../../../src/output/writers.ts';
import { findingSources } from '../back-pressure.ts';
import { TextOutput } from './text-output.ts';

/** Rows of a table wait for so many milliseconds, so that those which come together are aligned together. */
const LONGEST_WAIT = 1000;

/** The options of `writeRecords`. */
export interface WriteOptions extends ShowOptions {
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
  return writeAs(destination, options, (source, { pressure }) => findingSources(source, pressure));
}

export function checkWriteOptions({ to = 'ndjson', only, columns }: WriteOptions): void {
  oneOf('to', to, namesOf(WRITERS));
  if (only !== undefined) oneOf('only', only, RECORD_TYPES);
  if (columns === undefined) return;
  if (to !== 'csv' && to !== 'table') throw new UsageError("{ columns } needs { to: 'csv' } or { to: 'table' }");
  if (columns.length === 0 || several(columns).includes(''))
    throw new UsageError(`{ columns } takes names separated by commas, such as key,count,area, not ${quote(columns)}`);
}

/** `heed` has the source wait while the output is behind. It may `print` lines among the records. */
export function writeAs<Written extends CommandRecord>(
  destination: Writable,
  settings: WriteOptions & WriterSettings,
  heed: (source: Observable<Written>, output: TextOutput, print: (lines: Uint8Array) => void) => Observable<Written>,
): MonoTypeOperatorFunction<Written> {
  const { to = 'ndjson', only } = settings;
  checkWriteOptions(settings);
  return (source) =>
    new Observable<Written>((subscriber) => {
      const writer = WRITERS[to](settings);
      let hasFailed = false;
      const onStop = (error?: Error): void => (error ? subscriber.error(error) : subscriber.complete());
      const output = new TextOutput(destination, onStop, () => {
        if (!ended) release();
        return !hasFailed;
      });
      let started = false;
      let ended = false;
      let timer: NodeJS.Timeout | undefined;
      const release = (): void => {
        clearTimeout(timer);
        timer = undefined;
        output.write(writer.release?.() ?? '');
      };
      const write = (record: Written): void => {
        output.compose((out) => writer.record(record, out));
        if (writer.release) timer ??= setTimeout(release, LONGEST_WAIT);
      };
      const print = (lines: Uint8Array): void => {
        output.write(writer.beforeLines?.() ?? '');
        output.print(lines);
      };
      const fail = (error: unknown): void => void end().then(() => subscriber.error(error));
      const end = (): Promise<void> => {
        clearTimeout(timer);
        if (!ended && started) output.write(writer.end());
        ended = true;
        return output.close();
      };
      subscriber.add(() => void end());
      const subscription = heed(source, output, print).subscribe({
        next: (record) => {
          if (ended) return;
          try {
            if (!only || record.type === only) write(record);
          } catch (error) {
            hasFailed = true;
            fail(error);
            return;
          }
          started = true;
          subscriber.next(record);
        },
        error: fail,
        complete: () => {
          started = true;
          void end().then(() => subscriber.complete());
        },
      });
      subscriber.add(subscription);
    });
}
