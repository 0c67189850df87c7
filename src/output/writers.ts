import { csvWriter } from './csv-writer.ts';
import { featureCollection, featureSequence } from './geojson-writers.ts';
import { geometryOf, toWkt } from './geometry.ts';
import { writeJson } from './json-writer.ts';
import type { RecordWriter, WriterHints } from './record-writer.ts';

/** The formats that `to` may name. */
export type OutputFormat = 'ndjson' | 'geojson' | 'geojsonseq' | 'wkt' | 'csv';

export const WRITERS: Readonly<Record<OutputFormat, (hints: WriterHints) => RecordWriter>> = {
  ndjson: () => lines(writeJson),
  geojson: featureCollection,
  geojsonseq: featureSequence,
  wkt: () => lines((record, out) => out.text(toWkt(geometryOf(record)))),
  csv: ({ columns }) => csvWriter(columns),
};

function lines(write: RecordWriter['record']): RecordWriter {
  const record: RecordWriter['record'] = (value, out) => {
    write(value, out);
    out.text('\n');
  };
  return { record, end: () => '' };
}
