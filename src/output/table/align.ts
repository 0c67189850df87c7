import { eastAsianWidth } from 'get-east-asian-width';
import type { Cell } from './cells.ts';

const GAP = '  ';

/** Lines up the rows of one table. A column only ever widens, so that rows which come later still fit their header. */
export class Aligner {
  private readonly widths: number[] = [];
  private readonly unitWidths: number[] = [];
  private header = '';

  /** Gives the header, unless it is the same as last time and may be left out, and then the rows. */
  lines(titles: readonly string[], rows: readonly (readonly Cell[])[], repeatsHeader: boolean): string[] {
    const isNumeric = titles.map((_, i) => rows.some((row) => row[i].isNumber));
    for (const [i, title] of titles.entries()) {
      this.unitWidths[i] = rows.reduce((most, row) => Math.max(most, unitOf(row[i]).length), this.unitWidths[i] ?? 0);
      const least = Math.max(widthOf(title), this.widths[i] ?? 0);
      this.widths[i] = rows.reduce((most, row) => Math.max(most, widthOf(row[i].text) + this.unitWidths[i]), least);
    }
    const line = (texts: readonly string[]): string =>
      texts
        .map((text, i) => padded(text, this.widths[i], isNumeric[i]))
        .join(GAP)
        .trimEnd();
    const header = line(titles);
    const isNeeded = repeatsHeader || header !== this.header;
    this.header = header;
    const body = rows.map((row) => line(row.map((cell, i) => cell.text + unitOf(cell).padEnd(this.unitWidths[i]))));
    return isNeeded ? [header, ...body] : body;
  }
}

function unitOf({ unit }: Cell): string {
  return unit === undefined ? '' : ` ${unit}`;
}

function padded(text: string, width: number, onTheRight: boolean): string {
  const blanks = ' '.repeat(Math.max(width - widthOf(text), 0));
  return onTheRight ? blanks + text : text + blanks;
}

/** In a terminal's cells: two for an ideograph or an emoji, and none for an accent that joins its letter. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const visible = Array.from(text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, ''));
  return visible.reduce((sum, character) => sum + eastAsianWidth(character.codePointAt(0) ?? 0), 0);
}
