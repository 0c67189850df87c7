// A spreadsheet may end with rows that sum its columns up. Their numbers are no points.

import type { Place } from '../../place.ts';
import { pin } from '../../place.ts';
import { decodeText, NEWLINE } from '../../text.ts';
import { looksNumeric } from '../../values/numbers.ts';

const TOTALS =
  '(?:grand |sub-?|column )?(?:totals?|totaal|totale|sum|summe|somme|suma|gesamt(?:summe|ergebnis)?|insgesamt|итого|всего|合计|合計|总计|mean|averages?|avg|mittel(?:wert)?|durchschnitt|moyenne|media|média|promedio|gemiddelde?|平均)';
const OTHERS =
  'median|min(?:imum)?|max(?:imum)?|count|n|sd|se|std\\.? ?(?:dev\\w*)?|stdev|standard deviation|variance|range';
const AFTER = String.raw`(?: ?\([^()]*\)| (?:général|general|values?|all|of .*))?\s*[:=.]?`;

const TOTAL = new RegExp(`^${TOTALS}${AFTER}$`, 'i');
const LABEL = new RegExp(`^(?:${TOTALS}|${OTHERS})${AFTER}$`, 'i');
const MAY_HAVE_LABEL = new RegExp(`(?:^|[,;|\\t\\n" ])(?:${TOTALS}|median|min|max|count|sd|st[da])`, 'i');

/** Summaries and the notes below them take at most so many lines. */
const LAST_LINES = 12;

/** A row's label is its first text. */
function labelOf(cells: readonly string[]): string {
  return cells.find((cell) => cell.trim() !== '' && !looksNumeric(cell))?.trim() ?? '';
}

export function isSummary(cells: readonly string[]): boolean {
  return LABEL.test(labelOf(cells));
}

/** Where the first of a block's last lines starts that may be a summary. */
export function startOfSummaries(bytes: Uint8Array): number {
  // A Node buffer's own methods cost more than these short searches.
  const block = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const starts = [block.length];
  while (starts[0] > 1 && starts.length <= LAST_LINES) starts.unshift(block.lastIndexOf(NEWLINE, starts[0] - 2) + 1);
  const mayHaveLabel = (from: number, to: number): boolean => MAY_HAVE_LABEL.test(decodeText(block.subarray(from, to)));
  if (!mayHaveLabel(starts[0], block.length)) return block.length;
  return starts.find((start, i) => mayHaveLabel(start, Math.min(starts[i + 1] ?? 0, start + 200))) ?? block.length;
}

type Held = { cells: string[]; place: Place };

/** Holds rows that are labelled as summaries, until another row shows that they are not the last. */
export class SummaryRows {
  private readonly held: Held[] = [];
  private readonly read: (cells: string[], place: Place) => void;
  /** False if the first rows show that a label such as "Total" is just a name in this table. */
  readonly expected: boolean;

  constructor(first: readonly string[][], read: (cells: string[], place: Place) => void) {
    const last = first.findLastIndex((cells) => !isSummary(cells));
    const isNamedTotal = (cells: string[]): boolean => /total/i.test(cells.join()) && /^total$/i.test(labelOf(cells));
    this.expected = first.slice(0, last + 1).filter(isNamedTotal).length < 2;
    this.read = read;
  }

  get holding(): boolean {
    return this.held.length > 0;
  }

  /** Takes a row that has a position. */
  take(cells: string[], place: Place): void {
    if (this.expected && this.held.length < LAST_LINES && isSummary(cells)) {
      this.held.push({ cells, place: pin(place) });
      return;
    }
    this.release();
    this.read(cells, place);
  }

  /** The rows that are held were the last. It gives them if they are summaries of rows from `firstLine` on, or reads them. */
  finish(firstLine: number | undefined): { label: string; place: Place }[] {
    const isTotal = this.held.some(({ cells }) => TOTAL.test(labelOf(cells)));
    if (!isTotal || this.held[0].place.line === firstLine) this.release();
    return this.held.splice(0).map(({ cells, place }) => ({ label: labelOf(cells), place }));
  }

  private release(): void {
    for (const { cells, place } of this.held.splice(0)) this.read(cells, place);
  }
}
