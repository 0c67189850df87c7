// Finding the delimiter and the header of a table among its first lines.

import { mayNameCoordinates } from '../../fields/pairs.ts';
import { looksLikeCoordinate } from '../../fields/position.ts';
import type { Settings } from '../../settings.ts';
import { isMarkedAngle } from '../../values/angles.ts';
import { isMissing, looksNumeric } from '../../values/numbers.ts';
import { formOf } from '../../values/position-text.ts';
import type { Row } from './names.ts';
import { isUnit, looksLikeUnits, namedColumns, namesIn, namesUnder } from './names.ts';
import type { RowSyntax } from './rows.ts';
import { RowJoiner } from './rows.ts';

/** One way to read the first lines. */
export interface Reading {
  readonly delimiter: string;
  readonly header: Row | undefined;
  /** The rows below the header, or from the first row of data on, less empty ones. */
  readonly body: readonly Row[];
  /** The rows above the header. */
  readonly above: readonly Row[];
  /** True if its names give the position. */
  readonly named?: boolean;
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
  const { header, positionNames, quotes = true } = settings;
  // A table of one column has no delimiter, so any that it lacks will do.
  const mayBeOne =
    positionNames?.length === 1 ||
    lines.some((line) => /(POINT|LINESTRING|POLYGON)[ ZM]*\(|geo:|\d[ ,;]+-?\d+\.\d/i.test(line));
  const delimiters = given
    ? [given]
    : DELIMITERS.filter((mark) => (mark === '\t' && mayBeOne) || lines.some((line) => line.includes(mark)));
  const tables: { delimiter: string; rows: Row[] }[] = [];
  let named: Scored;
  for (const delimiter of delimiters) {
    const rows = rowsOf(lines, { delimiter, quotes }).filter((row) => !declared || row.line > 1);
    tables.push({ delimiter, rows });
    if (header !== 'none' && !isNumbered(settings)) named = better(named, byNames(delimiter, rows, settings));
    if (named?.score === BEST_BY_NAMES) break;
  }
  const byValues = (weigh: Weigh): Reading | undefined =>
    tables.map(({ delimiter, rows }) => byNumbers(delimiter, rows, settings, weigh)).reduce(better, undefined)?.reading;
  return named?.reading ?? (positionNames?.length === 1 ? undefined : byValues(coordinatesIn)) ?? byValues(withPairs);
}

export function isNumbered({ positionNames }: Settings): boolean {
  return positionNames?.every((name) => /^\d+$/.test(name)) ?? false;
}

/** How much a cell says that its row is data. A row needs 2. */
type Weigh = (cell: string) => number;

/** A geometry outweighs the numbers that a wrong delimiter would cut it into. */
function coordinatesIn(cell: string): number {
  if (looksNumeric(cell)) return 1;
  return /^[a-z]{3}/i.test(cell) && /[(:]/.test(cell) && formOf(cell) ? cell.length : 0;
}

function withPairs(cell: string): number {
  return coordinatesIn(cell) || (formOf(cell) ? 3 : Number(isMarkedAngle(cell)));
}

type Scored = { reading: Reading; score: number } | undefined;

/** The score of a header with data below it, all of which fits it. */
const BEST_BY_NAMES = 3;

function better(earlier: Scored, later: Scored): Scored {
  return later && (!earlier || later.score > earlier.score) ? later : earlier;
}

function rowsOf(lines: readonly string[], syntax: RowSyntax): Row[] {
  const rows: Row[] = [];
  const joiner = new RowJoiner(syntax, Number.POSITIVE_INFINITY, {
    row: (cells, { line }) => isEmpty(cells) || rows.push({ line, cells }),
    unclosed: () => {},
    isWhole: (cells) => cells.length === (rows.at(-1)?.cells ?? cells).length && cells.filter(looksNumeric).length >= 2,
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

function byNames(delimiter: string, rows: readonly Row[], settings: Settings): Scored {
  let found: Scored;
  let firstData = Number.POSITIVE_INFINITY;
  for (const [at, header] of rows.slice(0, settings.header ? undefined : HEADER_ROWS).entries()) {
    if (header.line >= firstData) break;
    if (settings.header ? header.line !== settings.header : !mayNamePair(header, settings)) continue;
    const above = rows.slice(0, at);
    const names = namesUnder(header, above, delimiter);
    const columns = namedColumns(names, settings);
    if (!columns) continue;
    // Under a header, `degrees_north` is a unit, though with the name above it would make a latitude.
    if (found && columns.every((column) => isUnit(header.cells[column] ?? ''))) continue;
    const body = rows.slice(at + 1);
    const data = body.filter(({ cells }) => holdsPosition(columns.map((column) => cells[column] ?? '')));
    const witnesses = (data.length > 0 ? data : body.filter(({ cells }) => !isComment(cells))).slice(0, WITNESSES);
    const fitting = witnesses.filter(({ cells }) => cells.length === names.length).length / (witnesses.length || 1);
    // A comment or a line of prose is a header only if the rows below fit it, and a comment displaces no true header.
    const doubtful = isComment(header.cells) || delimiter === ' ';
    if (doubtful && !settings.header && (fitting < 0.5 || data.length === 0)) continue;
    if (isComment(header.cells) && found?.reading.header && !isComment(found.reading.header.cells)) continue;
    const score = (data.length > 0 ? 2 : 0) + fitting;
    // A title may speak of x and y as well. Of two headers with no data between them, the lower one counts.
    if (found && score < found.score) continue;
    found = { reading: { delimiter, header, body, above, named: true }, score };
    firstData = data[0]?.line ?? firstData;
  }
  return found;
}

/** True for the cells of two coordinates, or of one whole position. */
export function holdsPosition(cells: readonly string[]): boolean {
  return cells.length === 1 ? formOf(cells[0].trim()) !== undefined : cells.every(looksLikeCoordinate);
}

/** A cheap test that spares most rows the full one. */
function mayNamePair({ cells }: Row, { positionNames }: Settings): boolean {
  return positionNames ? !cells.every(looksNumeric) : cells.length >= 2 && mayNameCoordinates(cells.join());
}

function byNumbers(delimiter: string, rows: readonly Row[], { header: given }: Settings, weigh: Weigh): Scored {
  const below = rows.filter(({ line }) => typeof given !== 'number' || line > given);
  const numbers = ({ cells }: Row): number => cells.reduce((sum, cell) => sum + weigh(cell), 0);
  const numeric = below.filter((row) => numbers(row) >= 2 && row.cells[0] !== '#');
  if (numeric.length === 0) return undefined;
  const width = commonWidth(numeric);
  const data = numeric.filter(({ cells }) => cells.length === width);
  const first = rows.indexOf(data[0]);
  const run = firstOfRun(rows, first, (cell) => weigh(cell) > 0);
  const header =
    given === undefined ? headerAbove(rows.slice(0, run), width, delimiter) : rows.find(({ line }) => line === given);
  const start = given !== undefined ? 0 : header ? rows.indexOf(header) + 1 : run;
  // A cell that holds digits on both sides of another delimiter was most likely cut at the wrong one.
  const miscut = ({ cells }: Row): number => cells.filter((cell) => /^-?\d+[\t;| ]+-?\d+$/.test(cell)).length;
  const score = data.reduce((sum, row) => sum + numbers(row) - miscut(row) / 2, 0) * (header ? 2 : 1);
  return {
    reading: { delimiter, header, body: below.slice(start), above: header ? rows.slice(0, rows.indexOf(header)) : [] },
    score,
  };
}

export function commonWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0])[0];
}

/** Rows with a number or a mark for none where the data has numbers are data too, though they give no point. */
function firstOfRun(rows: readonly Row[], first: number, isValue: (cell: string) => boolean): number {
  const model = rows[first].cells;
  const isData = ({ cells }: Row): boolean => {
    const values = cells.filter((_, i) => isValue(model[i] ?? ''));
    return (
      cells.length >= Math.min(2, model.length) &&
      (values.some(isValue) || (cells.length === model.length && values.every(isMissing)))
    );
  };
  let start = first;
  while (start > 0 && isData(rows[start - 1]) && !isComment(rows[start - 1].cells)) start--;
  return start;
}

function headerAbove(above: readonly Row[], width: number, delimiter: string): Row | undefined {
  const fitting = above.filter(
    ({ cells }) => namesIn(cells, delimiter).length === width && cells.filter(Boolean).length >= Math.min(2, width),
  );
  const plain = fitting.filter(({ cells }) => !isComment(cells));
  const [nearest, next] = (plain.length > 0 ? plain : fitting).reverse();
  return next?.line === nearest?.line - 1 && looksLikeUnits(nearest.cells) ? next : nearest;
}
