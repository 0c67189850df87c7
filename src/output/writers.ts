import type { OUTPUT_FORMATS } from '../plan/options.ts';
import { csvWriter } from './csv-writer.ts';
import { featureCollection, featureSequence } from './geojson-writers.ts';
import { geometryOf, toWkt } from './geometry.ts';
import { writeJson } from './json-writer.ts';
import type { RecordWriter, WriterSettings } from './record-writer.ts';
import { TableWriter } from './table/table-writer.ts';

/** The formats that `to` may name. */
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export const WRITERS: Readonly<Record<OutputFormat, (settings: WriterSettings) => RecordWriter>> = {
  ndjson: () => lines(writeJson),
  geojson: featureCollection,
  geojsonseq: featureSequence,
  wkt: () => lines((record, out) => out.text(toWkt(geometryOf(record)))),
  csv: csvWriter,
  table: (settings) => new TableWriter(settings),
};

function lines(write: RecordWriter['record']): RecordWriter {
  const record: RecordWriter['record'] = (value, out) => {
    write(value, out);
    out.text('\n');
  };
  return { record, end: () => '' };
}
