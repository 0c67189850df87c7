// The rows of a table, quoted as in RFC 4180. Libraries for this hold the newest row back until more input comes, or
// lose the rest of the feed to one stray quote.
import { type Place, pin } from '../../place.ts';

/** The most lines that a quoted cell may span. */
const MOST_LINES = 100;

/** The most columns of a table. A row is cut after one more. */
export const MOST_COLUMNS = 65_536;

/** A delimiter of ' ' stands for any run of blanks. */
export interface RowSyntax {
  readonly delimiter: string;
  readonly quotes: boolean;
}

/**
 * The cells of a row, without the blanks around unquoted ones, or `'open'` if the text ends inside quotes. With
 * `closed`, a quote that would stay open is plain text, as is always one that closes with text after it.
 */
export function splitRow(text: string, { delimiter, quotes }: RowSyntax, closed = false): string[] | 'open' {
  const spaced = delimiter === ' ';
  if (!spaced && !/[" \t]/.test(text)) return text.split(delimiter, MOST_COLUMNS + 1);
  const cells: string[] = [];
  for (let at = 0; ; at++) {
    at = skipBlanks(text, at, delimiter);
    if (spaced && at >= text.length) return cells;
    const start = at;
    const close = quotes && text[at] === '"' ? closingQuote(text, at + 1) : undefined;
    if (close === -1 && !closed) return 'open';
    if (close !== undefined && close >= 0 && endsCell(text, close, delimiter)) {
      cells.push(text.slice(start + 1, close).replaceAll('""', '"'));
      at = spaced ? close + 1 : skipBlanks(text, close + 1, delimiter);
    } else {
      if (spaced) while (at < text.length && !isBlank(text[at])) at++;
      else at = text.indexOf(delimiter, at);
      if (at < 0) at = text.length;
      let end = at;
      while (end > start && isBlank(text[end - 1])) end--;
      cells.push(text.slice(start, end));
    }
    if (at >= text.length || cells.length > MOST_COLUMNS) return cells;
  }
}

function endsCell(text: string, close: number, delimiter: string): boolean {
  if (delimiter === ' ') return close + 1 === text.length || isBlank(text[close + 1]);
  const next = skipBlanks(text, close + 1, delimiter);
  return next === text.length || text[next] === delimiter;
}

function isBlank(character: string): boolean {
  return character === ' ' || character === '\t';
}

function skipBlanks(text: string, from: number, delimiter: string): number {
  let at = from;
  while (text[at] === ' ' || (text[at] === '\t' && delimiter !== '\t')) at++;
  return at;
}

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

export interface RowSink {
  /** `place` is the row's first line, with the text of all its lines. */
  row(cells: string[], place: Place): void;
  /** The first line of a row whose quote does not close as it should. */
  unclosed(place: Place): void;
  /** True if these cells could be a row by themselves. */
  isWhole(cells: readonly string[]): boolean;
}

/** Joins lines into rows. Where a quote fails, only its own line is lost, and the lines after it are read again. */
export class RowJoiner {
  private readonly syntax: RowSyntax;
  private readonly sink: RowSink;
  private readonly limit: number;
  private held: Place[] = [];
  private heldLength = 0;
  /** Which of the held lines opened the cell that is open now. */
  private opener = 0;

  /** `limit` is the most characters that a row may hold. */
  constructor(syntax: RowSyntax, limit: number, sink: RowSink) {
    this.syntax = syntax;
    this.limit = limit;
    this.sink = sink;
  }

  get midRow(): boolean {
    return this.held.length > 0;
  }

  line(place: Place): void {
    if (this.held.length > 0) {
      this.continueRow(pin(place));
      return;
    }
    const cells = splitRow(place.text, this.syntax);
    if (typeof cells !== 'string') this.sink.row(cells, place);
    // A stray quote in a comment must not hold up the rows after it.
    else if (/^\s*#\s/.test(place.text)) this.sink.unclosed(place);
    else {
      this.held.push(pin(place));
      this.heldLength = place.text.length;
      this.opener = 0;
    }
  }

  flush(): void {
    while (this.held.length > 0) this.giveUp();
  }

  private continueRow(place: Place): void {
    this.held.push(place);
    this.heldLength += place.text.length + 1;
    const close = closingQuote(place.text, 0);
    if ((close >= 0 && !endsCell(place.text, close, this.syntax.delimiter)) || this.heldLength > this.limit)
      this.giveUp();
    else if (close < 0) {
      if (this.held.length - this.opener >= MOST_LINES) this.giveUp();
    } else if (this.joinsWholeRows(place)) this.readApart();
    else if (splitRow(`"${place.text}`, this.syntax) === 'open') this.opener = this.held.length - 1;
    else {
      const [first] = this.held;
      const text = this.held
        .splice(0)
        .map((line) => line.text)
        .join('\n');
      this.sink.row(this.cellsOf(text), { ...first, text });
    }
  }

  /** Two stray quotes, such as a ditto mark and an inch sign, would swallow the rows between them. */
  private joinsWholeRows(last: Place): boolean {
    return this.opener === 0 && [this.held[0], last].every(({ text }) => this.sink.isWhole(this.cellsOf(text)));
  }

  private readApart(): void {
    for (const place of this.held.splice(0)) this.sink.row(this.cellsOf(place.text), place);
  }

  private cellsOf(text: string): string[] {
    return splitRow(text, this.syntax, true) as string[];
  }

  private giveUp(): void {
    const [first, ...others] = this.held.splice(0);
    this.sink.unclosed(first);
    for (const place of others) this.line(place);
  }
}
