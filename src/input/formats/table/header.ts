// Finding the delimiter and the header of a table among its first lines.
import { coordinatePairs, type Field, fieldsNamed } from '../../fields/names.ts';
import type { Settings } from '../../settings.ts';
import { isMissing, looksNumeric } from '../../values/numbers.ts';
import { RowJoiner } from './rows.ts';

export interface Row {
  readonly line: number;
  readonly cells: string[];
}

/** One way to read the first lines. */
export interface Reading {
  readonly delimiter: string;
  readonly header: Row | undefined;
  /** The rows below the header, or from the first row of data on, less empty ones. */
  readonly body: readonly Row[];
  /** The row just above the header. */
  readonly above?: Row;
}

/** Where two read equally well, the earlier wins: a comma or a space is more often part of a cell. */
const DELIMITERS: readonly string[] = ['\t', ';', '|', ',', ' '];

/** How far down a header is looked for, and how many rows must bear it out. */
const HEADER_ROWS = 500;
const WITNESSES = 50;

/**
 * A row whose names give the coordinates is the best sign of a header. Failing that, the rows of numbers show the
 * delimiter, and the header is what stands above them.
 */
export function findReading(lines: readonly string[], settings: Settings): Reading | undefined {
  const declared = /^"?sep=(.)"?\W*$/i.exec(lines[0] ?? '')?.[1];
  const given = settings.delimiter ?? declared;
  const delimiters = given ? [given] : DELIMITERS.filter((mark) => lines.some((line) => line.includes(mark)));
  const tables = delimiters.map((delimiter) => ({
    delimiter,
    rows: rowsOf(lines, delimiter).filter((row) => !declared || row.line > 1),
  }));
  const { header, pair } = settings;
  const named = header === 'none' || pair?.every((name) => /^\d+$/.test(name)) ? [] : tables;
  return (
    best(named.map(({ delimiter, rows }) => byNames(delimiter, rows, settings))) ??
    best(tables.map(({ delimiter, rows }) => byNumbers(delimiter, rows, settings)))
  );
}

type Scored = { reading: Reading; score: number } | undefined;

function best(candidates: readonly Scored[]): Reading | undefined {
  return candidates.reduce((a, b) => (b && (!a || b.score > a.score) ? b : a), undefined)?.reading;
}

function rowsOf(lines: readonly string[], delimiter: string): Row[] {
  const rows: Row[] = [];
  const joiner = new RowJoiner(delimiter, Number.POSITIVE_INFINITY, {
    row: (cells, { line }) => isEmpty(cells) || rows.push({ line, cells }),
    unclosed: () => {},
  });
  for (const [i, text] of lines.entries()) joiner.line({ input: '', line: i + 1, text });
  joiner.flush();
  return rows;
}

export function isEmpty(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '');
}

/** A spreadsheet's `#N/A` is a value, and no comment. */
export function isComment(cells: readonly string[]): boolean {
  return cells[0].startsWith('#') && !isMissing(cells[0]);
}

/** The names in a header row. Between spaces, a lone `#` is no name, and a unit in brackets belongs to the name before. */
export function namesIn(cells: readonly string[], delimiter: string): string[] {
  if (delimiter !== ' ') return cells.map((cell, i) => (i === 0 ? cell.replace(/^#+\s*(?=\S)/, '') : cell).trim());
  const names: string[] = [];
  for (const cell of /^[#%]+$/.test(cells[0]) ? cells.slice(1) : cells) {
    names.push(/^[([]/.test(cell) && names.length > 0 ? `${names.pop()} ${cell}` : cell);
  }
  return names;
}

export function columnsOf(names: readonly string[]): Field[] {
  return names.map((name, i) => ({ name: name || String(i + 1), path: [i] }));
}

/** The columns of the coordinates, if these names give any. */
export function namedColumns(names: readonly string[], { pair }: Settings): number[] | undefined {
  const fields = columnsOf(names);
  const [first] = pair ? [] : coordinatePairs(fields);
  const found = pair ? pair.map((name) => fieldsNamed(fields, name)[0]) : [first?.x, first?.y];
  return found.every(Boolean) ? found.map((field) => Number(field.path[0])) : undefined;
}

function byNames(delimiter: string, rows: readonly Row[], settings: Settings): Scored {
  let found: Scored;
  let firstData = Number.POSITIVE_INFINITY;
  for (const [at, header] of rows.slice(0, settings.header ? undefined : HEADER_ROWS).entries()) {
    if (header.line >= firstData) break;
    if (settings.header ? header.line !== settings.header : !mayNamePair(header, settings)) continue;
    const names = namesIn(header.cells, delimiter);
    const columns = namedColumns(names, settings);
    if (!columns) continue;
    const body = rows.slice(at + 1);
    const data = body.filter(({ cells }) => columns.every((column) => looksNumeric(cells[column] ?? '')));
    const witnesses = (data.length > 0 ? data : body.filter(({ cells }) => !isComment(cells))).slice(0, WITNESSES);
    const fitting = witnesses.filter(({ cells }) => cells.length === names.length).length / (witnesses.length || 1);
    // A comment or a line of prose is a header only if the rows below fit it, and a comment displaces no true header.
    const doubtful = isComment(header.cells) || delimiter === ' ';
    if (doubtful && !settings.header && (fitting < 0.5 || data.length === 0)) continue;
    if (isComment(header.cells) && found?.reading.header && !isComment(found.reading.header.cells)) continue;
    const score = (data.length > 0 ? 2 : 0) + fitting;
    // A title may speak of x and y as well. Of two headers with no data between them, the lower one counts.
    if (found && score < found.score) continue;
    found = { reading: { delimiter, header, body, above: rows[at - 1] }, score };
    firstData = data[0]?.line ?? firstData;
  }
  return found;
}

/** A cheap test that spares most rows the full one. */
function mayNamePair({ cells }: Row, { pair }: Settings): boolean {
  return cells.length >= 2 && (pair ? !cells.every(looksNumeric) : /x|lon|lng/i.test(cells.join()));
}

function byNumbers(delimiter: string, rows: readonly Row[], { header: given }: Settings): Scored {
  const below = rows.filter(({ line }) => typeof given !== 'number' || line > given);
  const numbers = ({ cells }: Row): number => cells.filter(looksNumeric).length;
  const numeric = below.filter((row) => numbers(row) >= 2 && row.cells[0] !== '#');
  if (numeric.length === 0) return undefined;
  const width = commonWidth(numeric);
  const data = numeric.filter(({ cells }) => cells.length === width);
  const first = rows.indexOf(data[0]);
  const header = given === undefined ? headerAbove(rows, first, delimiter) : rows.find(({ line }) => line === given);
  const start = given !== undefined ? 0 : header ? rows.indexOf(header) + 1 : firstOfRun(rows, first);
  // A cell that holds digits on both sides of another delimiter was most likely cut at the wrong one.
  const miscut = ({ cells }: Row): number => cells.filter((cell) => /^-?\d+[\t;| ]+-?\d+$/.test(cell)).length;
  const score = data.reduce((sum, row) => sum + numbers(row) - miscut(row) / 2, 0) * (header ? 2 : 1);
  return { reading: { delimiter, header, body: below.slice(start) }, score };
}

export function commonWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0])[0];
}

/** Rows with a number or a mark for none where the data has numbers are data too, though they give no point. */
function firstOfRun(rows: readonly Row[], first: number): number {
  const model = rows[first].cells;
  const isData = ({ cells }: Row): boolean => {
    const values = cells.filter((_, i) => looksNumeric(model[i] ?? ''));
    return (
      cells.length > 1 && (values.some(looksNumeric) || (cells.length === model.length && values.every(isMissing)))
    );
  };
  let start = first;
  while (start > 0 && isData(rows[start - 1]) && !isComment(rows[start - 1].cells)) start--;
  return start;
}

function headerAbove(rows: readonly Row[], first: number, delimiter: string): Row | undefined {
  const width = rows[first].cells.length;
  const fitting = rows
    .slice(0, firstOfRun(rows, first))
    .filter(({ cells }) => namesIn(cells, delimiter).length === width && cells.filter(Boolean).length > 1);
  const plain = fitting.filter(({ cells }) => !isComment(cells));
  const [nearest, next] = (plain.length > 0 ? plain : fitting).reverse();
  return next?.line === nearest?.line - 1 && looksLikeUnits(nearest.cells) ? next : nearest;
}

const SYMBOL = '[nµumck]?(m|s|g|n|v|a|w|hz|pa|nm)(/.+)?|in|ft|yd|mi|dd|1|-|e|mph|kph|kn|kt|psi|au|a\\.u\\.';
const WORD = 'deg|°|º|rad|px|pixel|utc|%|1/|min|sec|rpm|bar|met(er|re)|inch|f(ee|oo)t|mile|decimal|unit|wgs|east|north';
const UNIT = new RegExp(`^([([].*[)\\]]|${SYMBOL}|(kilo|centi|milli|micro)?(${WORD}).*|float\\d*|double)?$`, 'i');

export function isUnit(cell: string): boolean {
  return UNIT.test(cell);
}

function looksLikeUnits(cells: readonly string[]): boolean {
  return 2 * cells.filter(isUnit).length > cells.length;
}
