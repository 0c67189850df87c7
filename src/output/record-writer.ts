import type { OutputRecord } from '../model/records.ts';

/** Makes the text of an output format. */
export interface RecordWriter {
  record(record: OutputRecord): string;
  /** What follows the last record. */
  end(): string;
}
