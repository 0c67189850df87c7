// All that must be known of a table before its rows can be read, or a refusal where a guess could misread them.

import { DataError, quote, UsageError } from '../../../base/errors.ts';
import type { Field } from '../../fields/field.ts';
import { valueAt } from '../../fields/field.ts';
import { positionInTable } from '../../fields/in-table.ts';
import { unitIn } from '../../fields/names.ts';
import type { Position } from '../../fields/position.ts';
import { fieldsOf, looksLikeCoordinate } from '../../fields/position.ts';
import type { Sample } from '../../fields/sample.ts';
import type { Input } from '../../input.ts';
import type { Settings } from '../../settings.ts';
import { hasTwoReadings, isMissing, looksNumeric, type NumberStyle, provenStyle } from '../../values/numbers.ts';
import { formOf } from '../../values/position-text.ts';
import { commonWidth, holdsPosition, isComment, isEmpty, type Reading } from './header.ts';
import type { Row } from './names.ts';
import { columnsOf, isUnit, looksLikeUnits, namedColumns, namesUnder, repeatedIn } from './names.ts';
import { MOST_COLUMNS } from './rows.ts';

export interface Dialect {
  readonly delimiter: string;
  /** The columns. */
  readonly fields: readonly Field[];
  readonly position: Position;
  /** The columns of the position. In a wide table, those of its first match. */
  readonly columns: readonly number[];
  readonly numbers: NumberStyle;
  /** The line of the first row of data. Titles, the header and units come before it. */
  readonly firstLine: number;
  /** The header and the rows below it, which come again where files were joined. */
  readonly headings: readonly (readonly string[])[];
  /** The numbers of cells that a regular row may have: the header's, and that of most rows. */
  readonly widths: readonly number[];
  /** The first rows that have a position, and what they show. */
  readonly rows: readonly string[][];
  readonly sample: Sample;
}

export function toDialect(reading: Reading, input: Input): Dialect {
  const { settings } = input.builder;
  const { delimiter, header, body, above } = reading;
  const plain = body.filter(({ cells }) => !isComment(cells));
  const names = header
    ? namesUnder(header, above, delimiter)
    : Array<string>(commonWidth(plain.length > 0 ? plain : body)).fill('');
  if (names.length > MOST_COLUMNS)
    throw new DataError(
      `it has more than ${MOST_COLUMNS} columns; check { delimiter }, or cut out those that are needed`,
    );
  const headings = header ? headingsBelow(plain, namedColumns(names, settings)) : [];
  const fields = withUnits(columnsOf(names), headings);
  const all = { fields, records: plain.slice(headings.length).map(({ cells }) => cells), closed: true };
  const { sample, position } = positionInTable(all, settings);
  input.onPosition?.(position);

  const groups = columnGroups(sample, position, fields.length);
  const cellsOf = ({ cells }: Row, columns: readonly number[]): string[] =>
    columns.map((column) => cells[column] ?? '');
  const isData = (row: Row): boolean => groups.some((columns) => holdsPosition(cellsOf(row, columns)));
  const data = body.filter(isData);
  checkRows(reading, data, fields.length, settings.header ? undefined : isData);
  const coordinates =
    'field' in position
      ? []
      : data.slice(0, 20_000 / groups.length + 1).flatMap((row) => groups.flatMap((columns) => cellsOf(row, columns)));
  const lastHeading = headings.at(-1) ?? header;
  const rows = data.map(({ cells }) => cells);
  return {
    delimiter,
    fields,
    position,
    columns: groups[0],
    numbers: numberStyle(coordinates, data, delimiter, settings),
    firstLine: lastHeading ? lastHeading.line + 1 : settings.header ? 1 : body[0].line,
    headings: header ? [header, ...headings].map(({ cells }) => cells) : [],
    widths: delimiter === ' ' ? [fields.length] : [fields.length, commonWidth(data)],
    rows,
    sample: sample.spread ? sample : { ...sample, records: rows },
  };
}

/** The columns of a row's position, or of each of its matches. */
function columnGroups({ spread }: Sample, position: Position, width: number): number[][] {
  const indices = Array.from({ length: width }, (_, index) => index);
  return (spread?.matches(indices) ?? [indices]).map((row) =>
    fieldsOf(position).map(({ path }) => Number(valueAt(row, path) ?? -1)),
  );
}

/** @throws UsageError if the header may not be that of these rows. */
function checkRows(
  { header, above, named }: Reading,
  data: readonly Row[],
  width: number,
  isData?: (row: Row) => boolean,
): void {
  const last = above.at(-1);
  const adjoins = named && header && last?.line === header.line - 1 && last.cells.length === header.cells.length;
  if (adjoins && !isComment(last.cells) && isData?.(last) && repeatedIn(header.cells).size === 0) {
    throw new UsageError(`line ${last.line} looks like data, but line ${header.line} like the header; give { header }`);
  }
  const overlong = data.filter(({ cells }) => !isEmpty(cells.slice(width)));
  if (2 * overlong.length <= data.length) return;
  const [{ line, cells }] = overlong;
  throw new UsageError(
    `line ${line} has ${cells.length} cells, but the header has ${width} names, so columns may be shifted; ` +
      "check { delimiter }, or give { header: 'none' } with column numbers for { x } and { y }",
  );
}

/** The rows of units, long names or tags between the header and the data. A row of `NA`, or of one stray word, is a record. */
function headingsBelow(rows: readonly Row[], named: readonly number[] | undefined): Row[] {
  // The CF conventions write 1 for the unit of a pure number, which no coordinate is.
  const isUnitOne = (cell: string, column: number): boolean => cell === '1' && named?.includes(column) === false;
  const isValue = (cell: string, column: number): boolean =>
    (looksLikeCoordinate(cell) && !isUnitOne(cell, column)) || formOf(cell) !== undefined;
  const first = rows.findIndex(({ cells }) => cells.some(isValue));
  const later = first < 0 ? [] : rows.slice(first, first + 20);
  const isNumeric = (column: number): boolean =>
    2 * later.filter(({ cells }) => looksNumeric(cells[column] ?? '')).length >
    later.filter(({ cells }) => !isMissing(cells[column] ?? '')).length;
  const numeric =
    rows[first]?.cells.flatMap((cell, column) => (looksNumeric(cell) && isNumeric(column) ? column : [])) ?? [];
  const columns = named ?? numeric;
  const isHeading = ({ cells }: Row): boolean => {
    const own = columns.map((column) => cells[column] ?? '');
    const isWord = (column: number): boolean =>
      !isMissing(cells[column] ?? '') && cells[column] !== '1' && !columns.includes(column);
    const namesAxes = own.every((cell) => /(^|[^a-z])([xy]|lat|lon|lng|smp|avg)/i.test(cell));
    return numeric.some(isWord) || (!own.every(isMissing) && (own.every(isUnit) || namesAxes));
  };
  const lead = rows.slice(0, Math.max(first, 0));
  const end = lead.findIndex((row) => !isHeading(row));
  return end < 0 ? lead : lead.slice(0, end);
}

function withUnits(fields: readonly Field[], headings: readonly Row[]): Field[] {
  const units = headings.find(({ cells }) => looksLikeUnits(cells)) ?? headings.at(-1);
  return fields.map((field, column) => {
    const unit = units?.cells[column]?.replace(/^[([]|[)\]]$/g, '');
    return unit && unitIn(field.name) === '' ? { ...field, heading: `${field.name} (${unit})` } : field;
  });
}

function numberStyle(coordinates: string[], data: readonly Row[], delimiter: string, settings: Settings): NumberStyle {
  if (settings.decimal) return { decimal: settings.decimal, grouped: true };
  const own = provenStyle(coordinates);
  if (own.decimal) return { ...own, grouped: own.grouped || isGrouped(coordinates, own) };
  const doubtful = coordinates.find((cell) => hasTwoReadings(cell) && cell.includes(','));
  if (doubtful === undefined) return {};
  const others = provenStyle(data.flatMap(({ cells }) => cells));
  if (others.decimal === ',' || others.grouped) return others;
  // Semicolons stand between cells just where commas stand within numbers.
  if (delimiter === ';' && !others.decimal) return { decimal: ',' };
  throw new UsageError(
    `${quote(doubtful)} may have a decimal comma or a thousands separator; give { decimal: ',' } or { decimal: '.' }`,
  );
}

/** Beside 0.5, "1,234" is a thousand. Beside 0,5, a lone 1.234 may as well be a row from another source. */
function isGrouped(coordinates: readonly string[], { decimal }: NumberStyle): boolean {
  return decimal === '.' && coordinates.some((cell) => hasTwoReadings(cell) && cell.includes(','));
}
