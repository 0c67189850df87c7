// What earlier runs have left in a file, the last of which may have been killed in the middle of a record.

import { closeSync, fstatSync, openSync } from 'node:fs';
import { DataError } from '../../src/base/errors.ts';
import { toJson, tryParse } from '../../src/base/json.ts';
import { COLLECTION_END } from '../../src/output/geojson-writers.ts';
import type { Earlier } from '../../src/output/record-writer.ts';
import type { OutputFormat } from '../../src/output/writers.ts';
import type { Line } from './lines.ts';
import { cellsOf, jsonOf, linesOf } from './lines.ts';

export interface Survey extends Earlier {
  /** The offsets at which the records start, and at which the whole ones end. */
  readonly start: number;
  readonly end: number;
  /** True if the last of them lacks its newline. */
  readonly isOpen: boolean;
}

const NOTHING: Survey = { hasRecords: false, start: 0, end: 0, isOpen: false };

/** How a record may start. */
const STARTS: Partial<Record<OutputFormat, string[]>> = {
  ndjson: ['{"'],
  geojsonseq: ['{"'],
  wkt: ['POINT', 'LINESTRING', 'MULTI'],
};

/** How our collections start. Each feature then has a line of its own. */
const OPENING = /^\{"type":"FeatureCollection",(.*,)?"features":\[\n$/;
const FIRST_BYTES = '{"type":"FeatureCollection",';

/** Gives nothing for a collection that is not laid out as ours are. @throws DataError if the file is of another format. */
export function survey(fd: number, format: OutputFormat): Survey | undefined {
  const { size } = fstatSync(fd);
  const lines = linesOf(fd, format === 'csv', 0, size);
  const first = lines.next().value;
  if (!first) return NOTHING;
  const head = first.bytes.toString();
  // A kill spoils at most a feature and the collection's end.
  let last = [first];
  for (const line of lines) last = [...last.slice(-3), line];
  if (format === 'geojson') return surveyCollection(head, last);

  const { start, bytes } = last[last.length - 1];
  const tail = bytes.toString();
  const columns = format === 'csv' ? cellsOf(head) : undefined;
  if (columns && !head.endsWith('\n')) return NOTHING;
  const opening = head.replace('\x1e', '').slice(0, 2);
  if (STARTS[format]?.some((start) => start.startsWith(opening)) === false)
    throw new DataError(`it has something other than ${format}`);
  const isWhole = tail.endsWith('\n') || isWholeRecord(tail, format, columns);
  const end = isWhole ? size : start;
  const recordsStart = columns ? first.bytes.length : 0;
  return { hasRecords: end > recordsStart, columns, start: recordsStart, end, isOpen: isWhole && !tail.endsWith('\n') };
}

/** An editor may have taken away the last newline, and that must not cost the record. */
function isWholeRecord(line: string, format: OutputFormat, columns: readonly string[] | undefined): boolean {
  const isBalanced = (open: string, close: string): boolean => line.split(open).length === line.split(close).length;
  if (format === 'wkt') return /(\)|EMPTY)$/.test(line) && isBalanced('(', ')');
  if (format === 'table') return true;
  if (!columns) return jsonOf(line) !== undefined;
  const cells = cellsOf(line);
  const hasGeometry = columns.at(-1) !== 'wkt' || /(\)|EMPTY)$/.test(cells[cells.length - 1]);
  return cells.length === columns.length && line.split('"').length % 2 === 1 && hasGeometry;
}

function surveyCollection(head: string, last: readonly Line[]): Survey | undefined {
  if (!OPENING.test(head)) {
    const isTornOpening = FIRST_BYTES.startsWith(head.slice(0, FIRST_BYTES.length)) && !/\n|"features":\[./.test(head);
    return isTornOpening ? NOTHING : undefined;
  }
  const feature = last.findLast(({ bytes }) => Object(jsonOf(bytes.toString())).type === 'Feature');
  if (!feature) return last[0].start === 0 && last.length < 4 ? NOTHING : undefined;
  const length = Buffer.byteLength(feature.bytes.toString().replace(/,?\s*$/, ''));
  return { hasRecords: true, start: Buffer.byteLength(head), end: feature.start + length, isOpen: false };
}

/** The text of a collection that another program has saved, laid out as ours are. */
export function relaid(text: string): string {
  const { type, features, ...others } = Object(tryParse(text.replace(/^\ufeff/, '')));
  if (type !== 'FeatureCollection' || !Array.isArray(features)) throw new DataError('it is not a GeoJSON collection');
  const opening = toJson({ type, ...others, features: [] }).slice(0, -']}'.length);
  return `${opening}${features.map((feature) => `\n${toJson(feature)}`).join()}${COLLECTION_END}`;
}

const OTHER_IN_JSON = /"type": ?"(window|trailing|alert|check)"|"expired": ?true/;
const OTHER_IN_CSV = /^(window|trailing|alert|check),/;

/** True if a file is seen to have records that no running record stands for. */
export function hasOtherThanRunning(path: string, format: OutputFormat | undefined): boolean {
  const fd = openSync(path, 'r');
  try {
    const other = format === 'csv' ? OTHER_IN_CSV : OTHER_IN_JSON;
    for (const { bytes } of linesOf(fd, format === 'csv', 0, fstatSync(fd).size))
      if (other.test(bytes.toString())) return true;
    return false;
  } finally {
    closeSync(fd);
  }
}
