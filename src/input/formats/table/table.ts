import { DataError, UsageError } from '../../../base/errors.ts';
import { chooseLayout } from '../../fields/layout.ts';
import type { Input } from '../../input.ts';
import type { LineFormat, Scannable } from '../../line-format.ts';
import type { Place } from '../../place.ts';
import { RecordReader } from '../../record-reader.ts';
import type { Shape } from '../../scanner/shape.ts';
import { isMissing, looksNumeric } from '../../values/numbers.ts';
import { type Dialect, toDialect } from './dialect.ts';
import { commonWidth, findReading, isComment, isEmpty, namedColumns, namesIn, type Reading } from './header.ts';
import { RowJoiner, type RowSink } from './rows.ts';

/** A live table is refused only after so many rows, since its first lines may be titles. */
const ROWS_BEFORE_REFUSAL = 5;

/** The reader of a table that starts with these lines, or none while more of them are needed. */
export function openTable(input: Input, lines: readonly string[], complete: boolean): LineFormat | undefined {
  const { settings } = input.builder;
  const found = findReading(lines, settings);
  if (!found) return complete ? notATable(input, lines) : undefined;
  const reading = withEarlierHeader(found, input);
  try {
    const dialect = toDialect(reading, settings);
    if (input.memory) input.memory.header = reading.header?.cells;
    return complete || dialect.sample.length > 0 ? new TableFormat(input, dialect) : undefined;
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

/** Text with no two columns of numbers. It may be empty, or hold only comments. */
function notATable(input: Input, lines: readonly string[]): LineFormat {
  const isRecord = (text: string): boolean => !/^\s*(#|$)/.test(text);
  const cause =
    'found neither JSON nor a table with two columns of numbers; give { from }, or { delimiter } and { header }';
  if (lines.filter(isRecord).length >= 500) throw new UsageError(cause);
  return { line: (place) => isRecord(place.text) && input.builder.skip('malformed', cause, place), flush: () => {} };
}

/** The general reader of a table. */
class TableFormat implements LineFormat, Scannable, RowSink {
  readonly scannable: Scannable = this;
  readonly reader: RecordReader;
  readonly delimiter: string;
  private readonly input: Input;
  private readonly dialect: Dialect;
  private readonly joiner: RowJoiner;
  private readonly x: number;
  private readonly y: number;
  /** For each column, whether it held numbers in the first rows, or text. */
  private readonly kinds: ('number' | 'text' | undefined)[];
  private lastWidth = 0;

  constructor(input: Input, dialect: Dialect) {
    const { fields, sample, pair, numbers, delimiter } = dialect;
    this.input = input;
    this.dialect = dialect;
    this.delimiter = delimiter;
    this.reader = new RecordReader(
      chooseLayout(input, { fields, records: sample, closed: true }, pair, numbers),
      input.builder,
    );
    this.joiner = new RowJoiner(delimiter, input.builder.settings.maxLineBytes, this);
    this.x = Number(pair.x.path[0]);
    this.y = Number(pair.y.path[0]);
    const regular = sample.filter((cells) => dialect.widths.includes(cells.length)).slice(0, 100);
    this.kinds = fields.map((_, i) => {
      const values = regular.map((cells) => cells[i] ?? '').filter((cell) => !isMissing(cell));
      return values.length === 0 ? undefined : values.every(looksNumeric) ? 'number' : 'text';
    });
  }

  get midRecord(): boolean {
    return this.joiner.midRow;
  }

  line(place: Place): void {
    this.lastWidth = 0;
    this.joiner.line(place);
  }

  flush(): void {
    this.joiner.flush();
  }

  row(cells: string[], place: Place): void {
    const { firstLine, widths, headings, fields } = this.dialect;
    if (place.line < firstLine || isEmpty(cells)) return;
    const regular = widths.includes(cells.length);
    const [x, y] = [cells[this.x], cells[this.y]];
    if (isComment(cells) && !(regular && looksNumeric(x ?? '') && looksNumeric(y ?? ''))) return;
    if (headings.some((heading) => heading[this.x] === x && heading.every((cell, i) => cell === cells[i]))) return;
    if (!/\d/.test(x ?? '') && !cells.some(looksNumeric) && this.isAnotherHeader(cells, place)) return;
    if (!regular && this.mayBeShifted(cells)) {
      const cure = cells.length > fields.length ? 'quote cells that hold the delimiter' : 'check the row';
      const cause = `it has ${cells.length} of ${fields.length} cells; ${cure}`;
      this.input.builder.skip('malformed', cause, place);
      return;
    }
    if (regular) this.lastWidth = cells.length;
    this.reader.read(cells, x, y, place);
  }

  unclosed(place: Place): void {
    if (place.line < this.dialect.firstLine || /^\s*#/.test(place.text)) return;
    const cause = 'a quote does not close before a delimiter within 100 lines; double the quotes inside a quoted cell';
    this.input.builder.skip('malformed', cause, place);
  }

  shapeOf(): Shape | undefined {
    if (this.lastWidth === 0) return undefined;
    const between = this.delimiter === ' ' ? '' : this.delimiter;
    const values = Array.from({ length: this.lastWidth }, (_, i) => ({ before: i === 0 ? '' : between, path: [i] }));
    return { values, after: '' };
  }

  /** @throws DataError for a header whose columns have moved, since the rows below it would be misread. */
  private isAnotherHeader(cells: readonly string[], place: Place): boolean {
    const { settings } = this.input.builder;
    const names = namesIn(cells, this.delimiter);
    const numbered = settings.pair?.every((name) => /^\d+$/.test(name));
    if (numbered || !namedColumns(names, settings)) return false;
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
    if (cells.length < length) return misfit || (this.delimiter === ' ' && Math.max(this.x, this.y) > 1);
    const extra = cells.slice(length).filter((cell) => cell !== '');
    return misfit || (extra.length > 0 && this.kinds[length - 1] === 'number' && extra.every(looksNumeric));
  }
}
