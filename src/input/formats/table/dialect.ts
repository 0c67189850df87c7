// All that must be known of a table before its rows can be read, or a refusal where a guess could misread them.
import { quote, UsageError } from '../../../base/errors.ts';
import { choosePair, noPair } from '../../fields/layout.ts';
import type { Field, Pair } from '../../fields/names.ts';
import type { Settings } from '../../settings.ts';
import { hasTwoReadings, isMissing, looksNumeric, type NumberStyle, provenStyle } from '../../values/numbers.ts';
import { columnsOf, commonWidth, isComment, isEmpty, isUnit, namesIn, type Reading, type Row } from './header.ts';

export interface Dialect {
  readonly delimiter: string;
  readonly fields: readonly Field[];
  readonly pair: Pair;
  readonly numbers: NumberStyle;
  /** The line of the first row of data. Titles, the header and units come before it. */
  readonly firstLine: number;
  /** The header and its units, which come again where files were joined. */
  readonly headings: readonly (readonly string[])[];
  /** The numbers of cells that a regular row may have: the header's, and that of most rows. */
  readonly widths: readonly number[];
  /** The first rows that have a position. */
  readonly sample: readonly string[][];
}

export function toDialect({ delimiter, header, body, above }: Reading, settings: Settings): Dialect {
  const plain = body.filter(({ cells }) => !isComment(cells));
  const width = commonWidth(plain.length > 0 ? plain : body);
  const fields = columnsOf(header ? namesIn(header.cells, delimiter) : Array<string>(width).fill(''));
  const pair = choosePair(fields, settings) ?? onlyTwoColumns(fields, body, settings);
  const coordinates = ({ cells }: Row): string[] => [pair.x, pair.y].map(({ path }) => cells[Number(path[0])] ?? '');
  const isData = (row: Row): boolean => coordinates(row).every(looksNumeric);
  const data = body.filter(isData);

  if (header && above?.line === header.line - 1 && !settings.header && isDataLike(above, header, isData)) {
    throw new UsageError(
      `line ${above.line} looks like data, but line ${header.line} like the header; give { header }`,
    );
  }
  const overlong = data.filter(({ cells }) => !isEmpty(cells.slice(fields.length)));
  if (2 * overlong.length > data.length) {
    const [{ line, cells }] = overlong;
    throw new UsageError(
      `line ${line} has ${cells.length} cells, but the header has ${fields.length} names, so columns may be shifted; ` +
        "check { delimiter }, or give { header: 'none' } with column numbers for { x } and { y }",
    );
  }
  const next = header && plain.length > 0 && plain[0].line < (data[0]?.line ?? 0) ? plain[0] : undefined;
  const units = next && isUnits(next, coordinates(next)) ? next : undefined;
  const lastHeading = units ?? header;
  return {
    delimiter,
    fields,
    pair,
    numbers: numberStyle(data.flatMap(coordinates), data, delimiter, settings),
    firstLine: lastHeading ? lastHeading.line + 1 : settings.header ? 1 : body[0].line,
    headings: [header, units].flatMap((row) => (row ? [row.cells] : [])),
    widths: delimiter === ' ' ? [fields.length] : [fields.length, commonWidth(data)],
    sample: data.map(({ cells }) => cells),
  };
}

function isDataLike(row: Row, header: Row, isData: (row: Row) => boolean): boolean {
  return row.cells.length === header.cells.length && !isComment(row.cells) && isData(row);
}

function onlyTwoColumns(fields: readonly Field[], body: readonly Row[], settings: Settings): Pair {
  const used = fields.filter(({ path }) => body.some(({ cells }) => !isComment(cells) && cells[Number(path[0])]));
  if (settings.pair || used.length !== 2) throw new UsageError(noPair(fields, settings));
  return { x: used[0], y: used[1], geo: false, plain: used.every(({ name }) => /^\d+$/.test(name)) };
}

/** A row of `NA`, or of other words where coordinates should be, is a record. */
function isUnits({ cells }: Row, coordinates: readonly string[]): boolean {
  return (
    !coordinates.every(isMissing) &&
    coordinates.every(isUnit) &&
    !cells.some((cell) => looksNumeric(cell) && cell !== '1')
  );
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
