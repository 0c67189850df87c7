import { Rows } from '../../../base/rows.ts';
import { FloatColumn, IntColumn, NONE } from '../../../base/slots.ts';
import type { Spool } from '../../../base/spool.ts';
import type { Fix } from './watch.ts';
import { createFix, FIRST_DATE } from './watch.ts';

/** The numbers of a row. `RANK` is the time by which it is put in order. The last two are kept only where they are used. */
const [KEY, X, Y, TIME, INPUT, RANK, LINE, GROWTH] = [0, 1, 2, 3, 4, 5, 6, 7];

/**
 * Holds the points of stored input until all are known, and gives them back in order of time. If each key's are in order
 * already, it gives them back as they came. A point without a time stays behind the one of its key that came before it.
 */
export class Backlog {
  private readonly rows: Rows;
  private readonly isWide: boolean;
  private isInOrder = true;
  /** Of each key: its latest time since 1990, and the rank and the input of its last row. */
  private readonly latest = new FloatColumn(Number.NEGATIVE_INFINITY);
  private readonly lastRanks = new FloatColumn(Number.NEGATIVE_INFINITY);
  private readonly lastInputs = new IntColumn(NONE);
  private readonly inputNames: string[] = [];

  /** A backlog that `isWide` also keeps each point's line and growth. */
  constructor(spool: () => Spool, isWide: boolean) {
    this.rows = new Rows(isWide ? GROWTH + 1 : RANK + 1, spool);
    this.isWide = isWide;
  }

  /** Inputs are numbered in the order in which they are read. */
  add(fix: Fix, input: number): void {
    const rank = this.rankOf(fix, input);
    const at = this.rows.add();
    const { block } = this.rows;
    block[at + KEY] = fix.key;
    block[at + X] = fix.x;
    block[at + Y] = fix.y;
    block[at + TIME] = fix.time;
    block[at + INPUT] = input;
    block[at + RANK] = rank;
    if (!this.isWide) return;
    block[at + LINE] = fix.line;
    block[at + GROWTH] = fix.growth;
    this.inputNames[input] = fix.input;
  }

  /** Gives all its points, once. */
  *take(): Generator<Fix> {
    const { rows } = this;
    const fix = createFix();
    try {
      for (const { block, at } of this.isInOrder ? rows.inOrder() : rows.sorted(byTime)) {
        fix.key = block[at + KEY];
        fix.x = block[at + X];
        fix.y = block[at + Y];
        fix.time = block[at + TIME];
        fix.isDated = !Number.isNaN(fix.time);
        if (this.isWide) {
          fix.input = this.inputNames[block[at + INPUT]];
          fix.line = block[at + LINE];
          fix.growth = block[at + GROWTH];
        }
        yield fix;
      }
    } finally {
      rows.close();
    }
  }

  private rankOf({ key, time }: Fix, input: number): number {
    const lastRank = this.lastRanks.get(key);
    const isComparable = lastRank >= FIRST_DATE || this.lastInputs.get(key) === input;
    const behindLast = isComparable ? lastRank : Number.NEGATIVE_INFINITY;
    const rank = Number.isNaN(time) ? behindLast : time;
    if (rank < lastRank && this.lastInputs.get(key) === input) this.isInOrder = false;
    if (time >= FIRST_DATE) {
      if (time < this.latest.get(key)) this.isInOrder = false;
      else this.latest.set(key, time);
    }
    this.lastRanks.set(key, rank);
    this.lastInputs.set(key, input);
    return rank;
  }
}

/** Times before 1990 come first, input by input. */
function byTime(a: Float64Array, atA: number, b: Float64Array, atB: number): number {
  const rankA = a[atA + RANK];
  const rankB = b[atB + RANK];
  if (rankA < FIRST_DATE && rankB < FIRST_DATE && a[atA + INPUT] !== b[atB + INPUT])
    return a[atA + INPUT] - b[atB + INPUT];
  return rankA < rankB ? -1 : Number(rankA > rankB);
}
