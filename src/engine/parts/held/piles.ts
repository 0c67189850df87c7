import type { Spool } from '../../../base/spool.ts';
import { ROW_BYTES, windowAt } from '../../../kernel/groups.ts';

/** A pile's windows are noted about so many rows apart. */
const MARK_ROWS = 256;
const SHORT_RANGE = 2 ** 12;
const DOUBLES = ROW_BYTES / 8;

/** Rows in order of their windows, in memory or at an offset of the spool. */
interface Pile {
  readonly rows: Float64Array | number;
  /** Some rows at which a window starts, with those windows. Both lists end with what comes after the last row. */
  readonly starts: readonly number[];
  readonly windows: readonly number[];
  /** The first mark that has rows yet to be given. */
  mark: number;
}

/** Any number of rows of the kernel, which come in sorted piles, and are given back in order of their windows. */
export class Piles {
  /** How many it has been given. */
  rows = 0;
  private readonly piles: Pile[] = [];
  private readonly createSpool: (() => Spool) | undefined;
  private spool: Spool | undefined;
  private spooled = 0;
  private room: number;

  /** Past `room` bytes, piles go to a spool, if there is one. */
  constructor(room: number, createSpool: (() => Spool) | undefined) {
    this.room = room;
    this.createSpool = createSpool;
  }

  /** Rows that it may `keep` are not copied. */
  add(rows: Float64Array, keep: boolean): void {
    if (rows.length === 0) return;
    const { byteLength } = rows;
    this.rows += byteLength / ROW_BYTES;
    if (byteLength <= this.room || !this.createSpool) {
      this.room -= byteLength;
      this.piles.push({ rows: keep ? rows : rows.slice(), ...marksOf(rows), mark: 0 });
      return;
    }
    this.spool ??= this.createSpool();
    this.spool.write(new Uint8Array(rows.buffer, rows.byteOffset, byteLength));
    this.piles.push({ rows: this.spooled, ...marksOf(rows), mark: 0 });
    this.spooled += byteLength;
  }

  /** Takes out all the piles. */
  takeAll(): Float64Array[] {
    const all = this.piles.map((pile) => this.read(pile, 0, pile.starts.length - 1));
    this.empty();
    return all;
  }

  /**
   * Gives all the rows once, range by range of windows, each as pieces of the piles. A range has at most about so many rows, or one
   * window that has more.
   */
  *ranges(mostRows: number): Generator<Iterable<Float64Array>> {
    try {
      // A short range stays in the processor's cache. But each pile is read from a mark, so many piles need a longer one.
      const usualRows = Math.min(mostRows, Math.max(SHORT_RANGE, MARK_ROWS * this.piles.length));
      let from = Number.NEGATIVE_INFINITY;
      for (const to of this.cuts(usualRows)) {
        yield this.piecesOf(from, to);
        from = to;
      }
    } finally {
      this.empty();
    }
  }

  private empty(): void {
    this.piles.length = 0;
    this.spool?.close();
    this.spool = undefined;
    this.spooled = 0;
  }

  /** The windows before which ranges end. */
  private cuts(usualRows: number): number[] {
    const rowsFrom = new Map<number, number>();
    for (const { starts, windows } of this.piles) {
      for (let mark = 0; mark + 1 < starts.length; mark++)
        rowsFrom.set(windows[mark], (rowsFrom.get(windows[mark]) ?? 0) + starts[mark + 1] - starts[mark]);
    }
    const cuts: number[] = [];
    let rows = 0;
    for (const window of Float64Array.from(rowsFrom.keys()).sort()) {
      const more = rowsFrom.get(window) ?? 0;
      if (rows > 0 && rows + more > usualRows) {
        cuts.push(window);
        rows = 0;
      }
      rows += more;
    }
    return [...cuts, Number.POSITIVE_INFINITY];
  }

  private *piecesOf(from: number, to: number): Generator<Float64Array> {
    for (const pile of this.piles) {
      const { windows } = pile;
      while (windows[pile.mark + 1] <= from) pile.mark++;
      let end = pile.mark;
      while (windows[end] < to && end + 1 < windows.length) end++;
      if (end === pile.mark) continue;
      const rows = this.read(pile, pile.mark, end);
      yield rows.subarray(DOUBLES * countBefore(rows, from), DOUBLES * countBefore(rows, to));
    }
  }

  /** The rows from one mark up to another. */
  private read({ rows, starts }: Pile, first: number, end: number): Float64Array {
    if (typeof rows !== 'number') return rows.subarray(DOUBLES * starts[first], DOUBLES * starts[end]);
    const bytes = (this.spool as Spool).read(
      rows + ROW_BYTES * starts[first],
      ROW_BYTES * (starts[end] - starts[first]),
    );
    return new Float64Array(bytes.buffer);
  }
}

function marksOf(rows: Float64Array): Pick<Pile, 'starts' | 'windows'> {
  const count = rows.length / DOUBLES;
  const starts: number[] = [];
  const windows: number[] = [];
  for (let row = 0; row < count; row = countBefore(rows, windowAt(rows, Math.min(row + MARK_ROWS, count) - 1) + 1)) {
    starts.push(row);
    windows.push(windowAt(rows, row));
  }
  return { starts: [...starts, count], windows: [...windows, windowAt(rows, count - 1) + 1] };
}

/** How many of some sorted rows are of earlier windows than this. */
function countBefore(rows: Float64Array, window: number): number {
  let low = 0;
  let high = rows.length / DOUBLES;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (windowAt(rows, middle) < window) low = middle + 1;
    else high = middle;
  }
  return low;
}
