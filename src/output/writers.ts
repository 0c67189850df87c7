import { toJson } from '../base/json.ts';
import type { OutputRecord } from '../model/records.ts';
import { csvWriter } from './csv-writer.ts';
import { geometryOf, toWkt } from './geometry.ts';
import { writeJson } from './json-writer.ts';
import type { RecordWriter } from './record-writer.ts';

export type OutputFormat = 'ndjson' | 'geojson' | 'geojsonseq' | 'wkt' | 'csv';

/** Each takes the names of fields that some records will have. */
export const WRITERS: Readonly<Record<OutputFormat, (expected: readonly string[]) => RecordWriter>> = {
  ndjson: () => lines(writeJson),
  geojson: featureCollection,
  geojsonseq: () => lines((record, out) => out.text(`\x1e${feature(record)}`)),
  wkt: () => lines((record, out) => out.text(toWkt(geometryOf(record)))),
  csv: csvWriter,
};

function lines(write: RecordWriter['record']): RecordWriter {
  const record: RecordWriter['record'] = (value, out) => {
    write(value, out);
    out.text('\n');
  };
  return { record, end: () => '' };
}

function feature(record: OutputRecord): string {
  return toJson({ type: 'Feature', properties: record, geometry: geometryOf(record) });
}

function featureCollection(): RecordWriter {
  const start = '{"type":"FeatureCollection","features":[';
  let count = 0;
  return {
    record: (record, out) => out.text(`${count++ === 0 ? start : ','}\n${feature(record)}`),
    end: () => `${count === 0 ? start : ''}\n]}\n`,
  };
}
