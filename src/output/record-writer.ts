import type { OutputRecord } from '../model/records.ts';
import type { TextBuffer } from './text-buffer.ts';

/** Makes the text of an output format. */
export interface RecordWriter {
  record(record: OutputRecord, out: TextBuffer): void;
  /** What follows the last record. */
  end(): string;
}

/** What a writer needs to know of a run, beyond its records. */
export interface WriterHints {
  /** The fields that some records will have, though the first may not. */
  readonly columns: readonly string[];
  /** The coordinate reference system of planar hulls, once an input has named one. */
  crs?(): string | undefined;
  warn?(message: string): void;
}
