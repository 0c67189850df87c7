import type { Spool } from '../../../base/spool.ts';
import type { GroupName } from '../../../kernel/groups.ts';
import { goesOn, groupNameAt, isBefore, ROW_BYTES, wordsOf } from '../../../kernel/groups.ts';

/** A pile's groups are noted about so many rows apart. */
const MARK_ROWS = 512;
const SHORT_RANGE = 2 ** 13;
const DOUBLES = ROW_BYTES / 8;
/** A slab has so many times the rows so far, and at most so many doubles. Pages that are never touched cost nothing. */
const SLAB_GROWTH = 8;
const LARGEST_SLAB = 2 ** 23;

/** The rows of some whole groups, in pieces. */
export type Range = Iterable<Float64Array>;

/** A group that starts at a row of a pile, and how many rows there are up to the next mark. */
interface Mark extends GroupName {
  readonly row: number;
  readonly rows: number;
}

/** Rows in order of their groups, in memory or at an offset of the spool. */
interface Pile {
  readonly rows: Float64Array | number;
  /** The last comes after all the rows. */
  readonly marks: readonly Mark[];
  /** The first mark that has rows yet to be given. */
  next: number;
}

const BEFORE_ALL: GroupName = { window: Number.NEGATIVE_INFINITY, key: 0 };
const AFTER_ALL: GroupName = { window: Number.POSITIVE_INFINITY, key: 0 };

/** Any number of rows of the kernel, which come in sorted piles, and are given back in order of their windows and keys. */
export class Piles {
  /** How many it has been given. */
  rows = 0;
  private readonly piles: Pile[] = [];
  private readonly createSpool: (() => Spool) | undefined;
  private spool: Spool | undefined;
  private spooled = 0;
  private room: number;
  /** Piles are cut from slabs, and read back into one buffer. Each new array of their size would set off a collection. */
  private slab: Float64Array = new Float64Array(0);
  private readBack: Float64Array = new Float64Array(0);
  private failure: { error: unknown } | undefined;

  /** Past `room` bytes, piles go to a spool, if there is one. */
  constructor(room: number, createSpool: (() => Spool) | undefined) {
    this.room = room;
    this.createSpool = createSpool;
  }

  /** Rows that it may `keep` are not copied. */
  add(rows: Float64Array, keep: boolean): void {
    if (rows.length === 0) return;
    const offset = rows.byteLength > this.room ? this.spill(rows) : undefined;
    if (offset === undefined) this.room -= rows.byteLength;
    this.piles.push({ rows: offset ?? (keep ? rows : this.copyOf(rows)), marks: marksOf(rows), next: 0 });
    this.rows += rows.byteLength / ROW_BYTES;
  }

  /** @throws the spool's failure, if it had one. The rows from then on are in memory, so none is lost. */
  checkSpool(): void {
    if (this.failure) throw this.failure.error;
  }

  /** Takes out all the piles. */
  takeAll(): Float64Array[] {
    const all = this.piles.map((pile) => {
      const rows = this.read(pile, 0, pile.marks.length - 1);
      return typeof pile.rows === 'number' ? rows.slice() : rows;
    });
    this.empty();
    return all;
  }

  /** Gives all the rows once, range by range of groups, each as pieces of the piles. A piece is valid until the next is asked for.
   * Few ranges have more than `mostRows`. */
  *ranges(mostRows: number): Generator<Range> {
    try {
      let from = BEFORE_ALL;
      for (const to of this.cuts(mostRows / 2)) {
        yield this.piecesOf(from, to);
        from = to;
      }
    } finally {
      this.empty();
    }
  }

  private copyOf(rows: Float64Array): Float64Array {
    if (this.slab.length < rows.length) {
      const usual = Math.min(SLAB_GROWTH * DOUBLES * this.rows, LARGEST_SLAB);
      this.slab = new Float64Array(Math.max(rows.length, usual));
    }
    const copy = this.slab.subarray(0, rows.length);
    this.slab = this.slab.subarray(rows.length);
    copy.set(rows);
    return copy;
  }

  /** Gives the offset of the rows in the spool, if they have got there. */
  private spill({ buffer, byteOffset, byteLength }: Float64Array): number | undefined {
    if (!this.createSpool || this.failure) return undefined;
    try {
      this.spool ??= this.createSpool();
      this.spool.write(new Uint8Array(buffer, byteOffset, byteLength));
    } catch (error) {
      this.failure = { error };
      return undefined;
    }
    this.spooled += byteLength;
    return this.spooled - byteLength;
  }

  private empty(): void {
    this.piles.length = 0;
    this.slab = new Float64Array(0);
    this.spool?.close();
    this.spool = undefined;
    this.spooled = 0;
  }

  /** The groups before which ranges end. */
  private cuts(mostRows: number): GroupName[] {
    const cuts: GroupName[] = [];
    let rows = 0;
    let openPiles = 0;
    for (const mark of this.piles.flatMap(({ marks }) => marks).sort(compare)) {
      openPiles += Number(mark.row === 0) - Number(mark.rows === 0);
      // A short range stays in the processor's cache. But each pile is read from a mark, so many at once need a longer one.
      const usualRows = Math.min(mostRows, Math.max(SHORT_RANGE, 2 * MARK_ROWS * openPiles));
      if (rows > 0 && rows + mark.rows > usualRows) {
        cuts.push(mark);
        rows = 0;
      }
      rows += mark.rows;
    }
    return [...cuts, AFTER_ALL];
  }

  private *piecesOf(from: GroupName, to: GroupName): Generator<Float64Array> {
    for (const pile of this.piles) {
      const { marks } = pile;
      const last = marks.length - 1;
      while (pile.next < last && compare(marks[pile.next + 1], from) <= 0) pile.next++;
      let end = pile.next;
      while (end < last && compare(marks[end], to) < 0) end++;
      if (end === pile.next) continue;
      const rows = this.read(pile, pile.next, end);
      yield rows.subarray(DOUBLES * countBefore(rows, from), DOUBLES * countBefore(rows, to));
    }
  }

  /** The rows from one mark up to another. */
  private read({ rows, marks }: Pile, first: number, end: number): Float64Array {
    const [from, to] = [marks[first].row, marks[end].row];
    if (typeof rows !== 'number') return rows.subarray(DOUBLES * from, DOUBLES * to);
    const length = DOUBLES * (to - from);
    if (this.readBack.length < length) this.readBack = new Float64Array(2 * length);
    (this.spool as Spool).readInto(new Uint8Array(this.readBack.buffer, 0, 8 * length), rows + ROW_BYTES * from);
    return this.readBack.subarray(0, length);
  }
}

function compare(a: GroupName, b: GroupName): number {
  return a.window - b.window || a.key - b.key;
}

function marksOf(rows: Float64Array): Mark[] {
  const count = rows.length / DOUBLES;
  const words = wordsOf(rows);
  const marks: Mark[] = [];
  for (let row = 0; row < count; ) {
    let end = Math.min(row + MARK_ROWS, count);
    while (end < count && goesOn(words, end)) end++;
    const { window, key } = groupNameAt(rows, words, row);
    marks.push({ window, key, row, rows: end - row });
    row = end;
  }
  const { window, key } = groupNameAt(rows, words, count - 1);
  marks.push({ window, key: key + 1, row: count, rows: 0 });
  return marks;
}

/** How many of some sorted rows are of earlier groups than this. */
function countBefore(rows: Float64Array, group: GroupName): number {
  const words = wordsOf(rows);
  let low = 0;
  let high = rows.length / DOUBLES;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(rows, words, middle, group)) low = middle + 1;
    else high = middle;
  }
  return low;
}
