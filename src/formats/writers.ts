import type { OutputRecord } from '../records.ts';

/** Makes the text of an output format. */
export interface RecordWriter {
  record(record: OutputRecord): string;
  /** What follows the last record. */
  end(): string;
}

export type OutputFormat = 'ndjson';

export const WRITERS: Readonly<Record<OutputFormat, () => RecordWriter>> = {
  ndjson: () => ({ record: (record) => `${toJson(record)}\n`, end: () => '' }),
};

/** JSON that is safe on a terminal: `JSON.stringify` leaves the control characters above 126 as they are. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(/[\u007f-\u009f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
