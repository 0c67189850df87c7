import type { CommandRecord } from '../model/records.ts';
import type { Reporting } from '../model/stats.ts';
import type { TextBuffer } from './text-buffer.ts';

/** Makes the text of an output format. */
export interface RecordWriter {
  record(record: CommandRecord, out: TextBuffer): void;
  /** What must be written before lines that were made elsewhere. */
  beforeLines?(): string;
  /** What follows the last record. */
  end(): string;
  /** Present if it holds records back. It gives their text, for a run that is not about to end. */
  release?(): string;
}

/** How records are to be shown. */
export interface ShowOptions extends Reporting {
  /** The columns of `csv` and `table`: fields or dotted paths of a record, `wkt`, `start_local`, `area_ha`, `area_km2`, or fields of `key`. */
  columns?: string | readonly string[];
  /** The fields that gave the records' keys, by which columns may then be called. */
  key?: string | readonly string[];
  /** The IANA zone of a table's times, and of `start_local`. Default UTC. */
  tz?: string;
}

/** What a destination holds already. */
export interface Earlier {
  readonly hasRecords: boolean;
  /** The header of a CSV, which has all the columns that this run needs. */
  readonly columns?: readonly string[];
}

/** What a writer needs to know of a run, beyond its records. */
export interface WriterSettings extends ShowOptions {
  /** The fields that some records will have, though the first may not. */
  readonly expected?: readonly string[];
  /** The coordinate reference system of planar hulls, once an input has named one. */
  crs?(): string | undefined;
  /** Present where records are added to those of earlier runs. It is first asked when there is something to write. */
  earlier?(): Earlier;
}
