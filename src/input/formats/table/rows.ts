// The rows of a table, quoted as in RFC 4180. Libraries for this hold the newest row back until more input comes, or
// lose the rest of the feed to one stray quote.
import { type Place, pin } from '../../place.ts';

/** The most lines that a quoted cell may span. */
const MOST_LINES = 100;

/**
 * The cells of a row, without the blanks around unquoted ones. A delimiter of ' ' stands for any run of blanks.
 * Gives `'open'` if the text ends inside quotes, and `'broken'` if a quote closes in the middle of a cell.
 */
export function splitRow(text: string, delimiter: string): string[] | 'open' | 'broken' {
  const spaced = delimiter === ' ';
  const cells: string[] = [];
  for (let at = 0; ; at++) {
    at = skipBlanks(text, at, delimiter);
    if (spaced && at >= text.length) return cells;
    if (text[at] === '"') {
      const close = closingQuote(text, at + 1);
      if (close < 0) return 'open';
      cells.push(text.slice(at + 1, close).replaceAll('""', '"'));
      at = spaced ? close + 1 : skipBlanks(text, close + 1, delimiter);
      if (at < text.length && !(spaced ? isBlank(text[at]) : text[at] === delimiter)) return 'broken';
    } else {
      const start = at;
      if (spaced) while (at < text.length && !isBlank(text[at])) at++;
      else at = text.indexOf(delimiter, at);
      if (at < 0) at = text.length;
      let end = at;
      while (end > start && isBlank(text[end - 1])) end--;
      cells.push(text.slice(start, end));
    }
    if (at >= text.length) return cells;
  }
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
}

/** Joins lines into rows. Where a quote fails, only its own line is lost, and the lines after it are read again. */
export class RowJoiner {
  private readonly delimiter: string;
  private readonly sink: RowSink;
  private readonly limit: number;
  private held: Place[] = [];
  private heldLength = 0;
  /** Which of the held lines opened the cell that is open now. */
  private opener = 0;

  /** `limit` is the most characters that a row may hold. */
  constructor(delimiter: string, limit: number, sink: RowSink) {
    this.delimiter = delimiter;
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
    const cells = splitRow(place.text, this.delimiter);
    if (typeof cells !== 'string') this.sink.row(cells, place);
    // A stray quote in a comment must not hold up the rows after it.
    else if (cells === 'broken' || /^\s*#\s/.test(place.text)) this.sink.unclosed(place);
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
    const rest = splitRow(`"${place.text}`, this.delimiter);
    if (rest === 'broken' || this.heldLength > this.limit) this.giveUp();
    else if (rest !== 'open') {
      const whole = {
        ...this.held[0],
        text: this.held
          .splice(0)
          .map(({ text }) => text)
          .join('\n'),
      };
      this.sink.row(splitRow(whole.text, this.delimiter) as string[], whole);
    } else if (closingQuote(place.text, 0) >= 0) this.opener = this.held.length - 1;
    else if (this.held.length - this.opener >= MOST_LINES) this.giveUp();
  }

  private giveUp(): void {
    const [first, ...others] = this.held.splice(0);
    this.sink.unclosed(first);
    for (const place of others) this.line(place);
  }
}
