import type { OutputRecord } from '../model/records.ts';
import type { TextBuffer } from './text-buffer.ts';

/** Makes the text of an output format. */
export interface RecordWriter {
  record(record: OutputRecord, out: TextBuffer): void;
  /** What follows the last record. */
  end(): string;
}
