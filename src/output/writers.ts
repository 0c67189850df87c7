import { toJson } from '../base/json.ts';
import type { OutputRecord } from '../model/records.ts';
import { csvWriter } from './csv-writer.ts';
import { geometryOf, toWkt } from './geometry.ts';
import type { RecordWriter } from './record-writer.ts';

export type OutputFormat = 'ndjson' | 'geojson' | 'geojsonseq' | 'wkt' | 'csv';

/** Each takes the names of fields that some records will have. */
export const WRITERS: Readonly<Record<OutputFormat, (expected: readonly string[]) => RecordWriter>> = {
  ndjson: () => lines(toJson),
  geojson: featureCollection,
  geojsonseq: () => lines((record) => `\x1e${feature(record)}`),
  wkt: () => lines((record) => toWkt(geometryOf(record))),
  csv: csvWriter,
};

function lines(text: (record: OutputRecord) => string): RecordWriter {
  return { record: (record) => `${text(record)}\n`, end: () => '' };
}

function feature(record: OutputRecord): string {
  return toJson({ type: 'Feature', properties: record, geometry: geometryOf(record) });
}

function featureCollection(): RecordWriter {
  const start = '{"type":"FeatureCollection","features":[';
  let count = 0;
  return {
    record: (record) => `${count++ === 0 ? start : ','}\n${feature(record)}`,
    end: () => `${count === 0 ? start : ''}\n]}\n`,
  };
}
