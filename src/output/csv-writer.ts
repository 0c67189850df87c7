import { escapeControls } from '../base/errors.ts';
import type { OutputRecord } from '../model/records.ts';
import { geometryOf, toWkt } from './geometry.ts';
import type { RecordWriter } from './record-writer.ts';

const COLUMNS: readonly string[] = ['type', 'key', 'start', 'end', 'count', 'area', 'perimeter', 'wkt'];

/** Fields that the geometry shows, or that only some records of a kind have. */
const LEFT_OUT: readonly string[] = [
  'hull',
  'point',
  'line',
  'worst',
  'geo',
  'wholeGlobe',
  'final',
  'expired',
  'revision',
  'replaces',
];

/** One row for each record. After the fixed columns come those that are `expected`, and the first record's others. */
export function csvWriter(expected: readonly string[]): RecordWriter {
  let columns: string[] | undefined;
  const header = (first: object): string => {
    if (columns) return '';
    columns = [...new Set([...COLUMNS, ...expected, ...Object.keys(first).filter((name) => !LEFT_OUT.includes(name))])];
    return `${columns.join()}\n`;
  };
  const row = (record: OutputRecord): string => {
    const fields: Record<string, unknown> = { ...record, ...worstOf(record), wkt: toWkt(geometryOf(record)) };
    return `${columns?.map((name) => cell(fields[name])).join()}\n`;
  };
  return { record: (record, out) => out.text(header(record) + row(record)), end: () => header({}) };
}

/** The worst point of a check is the row's geometry. */
function worstOf(record: OutputRecord): { distance?: number } {
  return record.type === 'check' ? { distance: record.worst?.distance } : {};
}

function cell(value: unknown): string {
  if (typeof value === 'number' || value == null) return String(value ?? '');
  const given = typeof value === 'string' ? value : JSON.stringify(value);
  const isFormula = /^\s*[=+\-@]|^[\t\r]/.test(given) && !/^-\d+(\.\d+)?$/.test(given);
  const text = (isFormula ? "'" : '') + given.replace(/[^\t\r\n]+/g, escapeControls);
  // Some spreadsheets cut cells at a semicolon or a tab.
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
