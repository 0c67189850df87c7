import { escapeControls } from '../base/errors.ts';
import { several } from '../base/options.ts';
import type { CommandRecord } from '../model/records.ts';
import { ChosenColumns, type Column, columnNamed } from './columns.ts';
import type { RecordWriter, WriterSettings } from './record-writer.ts';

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
  'axes',
];

const OVERLAP_COLUMNS: readonly string[] = [
  'type',
  'keys.0',
  'keys.1',
  'start',
  'percent',
  'area',
  'shares.0',
  'shares.1',
  'wkt',
];

/** One row for each record. Unless columns are chosen, the fixed ones come first, then those `expected`, then the first record's. */
export function csvWriter(settings: WriterSettings): RecordWriter {
  const { expected = [] } = settings;
  const chosen = settings.columns === undefined ? undefined : new ChosenColumns(settings);
  let columns: readonly Column[] | undefined;
  const header = (first: object): string => {
    if (columns) return '';
    const earlier = settings.earlier?.().columns;
    if (earlier) {
      columns = chosen
        ? earlier.map((name) => columnNamed(name, several(settings.key), settings.tz))
        : earlier.map(usualColumn);
      return '';
    }
    columns = chosen?.all ?? usualNames(first, expected).map(usualColumn);
    return `${columns.map(({ name }) => cell(name)).join()}\n`;
  };
  return {
    record: (record, out) => {
      chosen?.see(record);
      out.text(header(record) + csvRow(columns ?? [], record));
    },
    beforeLines: () => header({}),
    end: () => {
      chosen?.end();
      return header({});
    },
  };
}

export function csvRow(columns: readonly Column[], record: CommandRecord): string {
  return `${columns.map((column) => cell(column.valueIn(record))).join()}\n`;
}

export function usualNames(first: object, expected: readonly string[]): readonly string[] {
  if (expected.includes('shares')) return OVERLAP_COLUMNS;
  return [...new Set([...COLUMNS, ...expected, ...Object.keys(first).filter((name) => !LEFT_OUT.includes(name))])];
}

/** The worst point of a check is its row's geometry, and so has its row's distance. */
function usualColumn(name: string): Column {
  const column = columnNamed(name);
  const valueIn = (record: CommandRecord): unknown => {
    if (record.type === 'check' && name === 'distance') return record.worst?.distance;
    return Object.hasOwn(record, name) && name !== 'wkt' ? Reflect.get(record, name) : column.valueIn(record);
  };
  return { name, valueIn };
}

export function cell(value: unknown): string {
  if (typeof value === 'number' || value == null) return String(value ?? '');
  const given = typeof value === 'string' ? value : JSON.stringify(value);
  const isFormula = /^\s*[=+\-@]|^[\t\r]/.test(given) && !/^-\d+(\.\d+)?$/.test(given);
  const text = (isFormula ? "'" : '') + given.replace(/[^\t\r\n]+/g, escapeControls);
  // Some spreadsheets cut cells at a semicolon or a tab.
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
