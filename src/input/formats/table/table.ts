import { DataError, quote, UsageError } from '../../../base/errors.ts';
import { NoPositions } from '../../fields/advice.ts';
import type { Layout } from '../../fields/layout.ts';
import { chooseLayout } from '../../fields/layout.ts';
import type { Input } from '../../input.ts';
import type { LineFormat, Scannable } from '../../line-format.ts';
import { ParsedRecords } from '../../parsed-records.ts';
import type { Place } from '../../place.ts';
import type { TableSyntax } from '../../scanner/syntax.ts';
import { isBlankOrComment } from '../../text.ts';
import { isMissing, looksNumeric } from '../../values/numbers.ts';
import { type Dialect, toDialect } from './dialect.ts';
import { commonWidth, findReading, holdsPosition, isComment, isEmpty, isNumbered, type Reading } from './header.ts';
import { namedColumns, namesIn } from './names.ts';
import { RowJoiner, type RowSink } from './rows.ts';
import { isSummary, SummaryRows, startOfSummaries } from './summary.ts';

/** A live table is refused only after so many rows, since its first lines may be titles. */
const ROWS_BEFORE_REFUSAL = 5;

/** The reader of a table that starts with these lines, or none while more of them are needed. */
export function openTable(input: Input, lines: readonly string[], complete: boolean): LineFormat | undefined {
  const { settings } = input.builder;
  const found = findReading(lines, settings);
  if (!found) return complete ? notATable(input, lines) : undefined;
  const reading = withEarlierHeader(found, input);
  try {
    const dialect = toDialect(reading, input);
    if (input.memory) input.memory.header = reading.header?.cells;
    return complete || dialect.rows.length > 0 ? new TableFormat(input, dialect) : undefined;
  } catch (error) {
    if (!complete && error instanceof UsageError && reading.body.length < ROWS_BEFORE_REFUSAL) return undefined;
    throw error;
  }
}

/** A log that was cut, or a feed that came back, may go on without its header. */
function withEarlierHeader(reading: Reading, { memory }: Input): Reading {
  const cells = memory?.header;
  const fits = cells && !reading.header && namesIn(cells, reading.delimiter).length === commonWidth(reading.body);
  return fits ? { ...reading, header: { line: 0, cells } } : reading;
}

const HEX_WKB = /\b010[1-7]0000[\dA-F]{34}/i;
const MARKDOWN_FENCE = /^\s*```/;

function whyNotATable(lines: readonly string[]): string {
  if (lines.some((line) => HEX_WKB.test(line))) {
    return 'its geometries are WKB in hexadecimal, which is not read; export them as WKT, in PostGIS with ST_AsText';
  }
  if (lines.some((line) => MARKDOWN_FENCE.test(line))) {
    return 'it is Markdown; keep only what stands between the lines of three backticks';
  }
  return 'found neither JSON nor a table with two columns of numbers; give { from }, or { delimiter } and { header }';
}

/** Text with no two columns of numbers. It may be empty, or hold only comments. */
function notATable(input: Input, lines: readonly string[]): LineFormat {
  const isRecord = (text: string): boolean => !isBlankOrComment(text);
  const cause = whyNotATable(lines);
  if (lines.filter(isRecord).length >= 500) throw new NoPositions(cause);
  return { line: (place) => isRecord(place.text) && input.builder.skip('malformed', cause, place), flush: () => {} };
}

/** The general reader of a table. */
class TableFormat implements LineFormat, Scannable, RowSink {
  readonly scannable: Scannable = this;
  readonly syntax: TableSyntax;
  private readonly input: Input;
  private readonly dialect: Dialect;
  private readonly records: ParsedRecords;
  private readonly joiner: RowJoiner;
  private readonly summaries: SummaryRows;
  private knownKinds: ('number' | 'text' | undefined)[] | undefined;
  /** The first line of the rows of the input, or of its current message. */
  private startOfPart: number;

  constructor(input: Input, dialect: Dialect) {
    const { rows, sample, position, numbers, delimiter } = dialect;
    const { quotes = true, maxLineBytes } = input.builder.settings;
    this.input = input;
    this.dialect = dialect;
    const blanksAreRecords = !dialect.headings.some((cells) => this.positionIn(cells).some(isMissing));
    this.syntax = { kind: 'table', delimiter, quotes, widths: dialect.widths, blanksAreRecords };
    this.startOfPart = dialect.firstLine;
    this.records = new ParsedRecords(chooseLayout(input, sample, position, numbers), input);
    this.joiner = new RowJoiner({ delimiter, quotes }, maxLineBytes, this);
    this.summaries = new SummaryRows(rows, (cells, place) => this.records.read(cells, place));
  }

  /** For each column, whether it held numbers in the first rows, or text. Only an irregular row needs this. */
  private get kinds(): readonly ('number' | 'text' | undefined)[] {
    if (this.knownKinds) return this.knownKinds;
    const { fields, rows, widths } = this.dialect;
    const regular = rows.filter((cells) => widths.includes(cells.length) && !isSummary(cells)).slice(0, 100);
    this.knownKinds = fields.map((_, i) => {
      const values = regular.map((cells) => cells[i] ?? '').filter((cell) => !isMissing(cell));
      return values.length === 0 ? undefined : values.every(looksNumeric) ? 'number' : 'text';
    });
    return this.knownKinds;
  }

  get layout(): Layout | undefined {
    return this.records.settled;
  }

  get midRecord(): boolean {
    return this.joiner.midRow || this.summaries.holding;
  }

  startOfTail(block: Uint8Array): number {
    return this.summaries.expected ? startOfSummaries(block) : block.length;
  }

  line(place: Place): void {
    this.joiner.line(place);
  }

  flush(lastLine: number): void {
    this.joiner.flush();
    this.skipSummaries();
    this.startOfPart = lastLine + 1;
  }

  isWhole(cells: readonly string[]): boolean {
    const own = this.positionIn(cells);
    return this.dialect.widths.includes(cells.length) && (holdsPosition(own) || own.every(isMissing));
  }

  row(cells: string[], place: Place): void {
    const { firstLine, widths, headings, fields } = this.dialect;
    if (place.line < firstLine || isEmpty(cells)) return;
    const regular = widths.includes(cells.length);
    const position = this.positionIn(cells);
    const isPlaced = (): boolean => regular && holdsPosition(position);
    if (isComment(cells) && !isPlaced()) return;
    if (headings.some((heading) => heading.every((cell, i) => cell === cells[i])) && !isPlaced()) {
      this.skipSummaries();
      return;
    }
    const mayBeHeader = !/\d/.test(position[0]) && !(regular && position.every(isMissing)) && !cells.some(looksNumeric);
    if (mayBeHeader && this.isAnotherHeader(cells, place)) return;
    if (!regular && this.mayBeShifted(cells)) {
      const cure = cells.length > fields.length ? 'quote cells that hold the delimiter' : 'check the row';
      const cause = `it has ${cells.length} of ${fields.length} cells; ${cure}`;
      this.input.builder.skip('malformed', cause, place);
      return;
    }
    const isNote = this.summaries.holding && !holdsPosition(position) && !isSummary(cells);
    if (isNote) this.records.read(cells, place);
    else this.summaries.take(cells, place);
  }

  unclosed(place: Place): void {
    if (place.line < this.dialect.firstLine || /^\s*#/.test(place.text)) return;
    const cause =
      'a quote does not close before a delimiter within 100 lines; double the quotes inside a quoted cell, or give { quotes: false }';
    this.input.builder.skip('malformed', cause, place);
  }

  private positionIn(cells: readonly string[]): string[] {
    return this.dialect.columns.map((column) => cells[column] ?? '');
  }

  private skipSummaries(): void {
    for (const { label, place } of this.summaries.finish(this.startOfPart)) {
      const cause = `it is labelled ${quote(label)}, and so taken for a total or a mean of the rows above`;
      const { builder } = this.input;
      if (!builder.muted) this.input.notice(`skipped its last row: ${cause}`, 'warning');
      builder.skip('no-position', cause, place);
    }
  }

  /** @throws DataError for a header whose columns have moved, since the rows below it would be misread. */
  private isAnotherHeader(cells: readonly string[], place: Place): boolean {
    const { settings } = this.input.builder;
    const names = namesIn(cells, this.syntax.delimiter);
    if (isNumbered(settings) || !namedColumns(names, settings)) return false;
    if (this.dialect.fields.every(({ name }, i) => name.toLowerCase() === names[i]?.toLowerCase())) return true;
    throw new DataError(`${place.input}:${place.line}: the columns change here; give each part as an input of its own`);
  }

  /**
   * A row may lose its last cells or gain a remark. But a delimiter too many or too few ahead of a coordinate would
   * give a wrong point, so an irregular row counts only if it cannot be explained that way.
   */
  private mayBeShifted(cells: readonly string[]): boolean {
    const { length } = this.kinds;
    const misfit = cells.some((cell, i) => this.kinds[i] === 'number' && !isMissing(cell) && !looksNumeric(cell));
    if (cells.length < length)
      return misfit || (this.syntax.delimiter === ' ' && Math.max(...this.dialect.columns) > 1);
    const extra = cells.slice(length).filter((cell) => cell !== '');
    return misfit || (extra.length > 0 && this.kinds[length - 1] === 'number' && extra.every(looksNumeric));
  }
}
