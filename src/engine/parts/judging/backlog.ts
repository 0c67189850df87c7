import { Rows } from '../../../base/rows.ts';
import { FloatColumn, IntColumn, NONE } from '../../../base/slots.ts';
import type { Spool } from '../../../base/spool.ts';
import { InputNames } from '../../values/input-names.ts';
import type { Fix } from './watch.ts';
import { createFix, FIRST_DATE } from './watch.ts';

/** The numbers of a row. The last three are kept only where they are used. To be sorted, a row gets its rank before all these. */
const [KEY, X, Y, TIME, INPUT, LINE, NAME, GROWTH] = [0, 1, 2, 3, 4, 5, 6, 7];
const RANKED = 1;

/**
 * Holds the points of stored input until all are known, and gives them back in order of time. If each key's are in order
 * already, it gives them back as they came. A point without a time stays behind the one of its key that came before it.
 */
export class Backlog {
  private readonly spool: () => Spool;
  private readonly width: number;
  private readonly rows: Rows;
  private readonly arrivals = new Timeline();
  private readonly unordered = new Set<number>();
  /** A fix that the speed guard has held comes with a later input than its own. */
  private readonly names = new InputNames();

  /** A backlog that `isWide` also keeps each point's place and growth. */
  constructor(spool: () => Spool, isWide: boolean) {
    this.spool = spool;
    this.width = (isWide ? GROWTH : INPUT) + 1;
    this.rows = new Rows(this.width, spool);
  }

  /** Inputs are numbered in the order in which they are read. */
  add(fix: Fix, input: number): void {
    if (!this.arrivals.advance(fix.key, fix.time, input)) this.unordered.add(fix.key);
    const at = this.rows.add();
    const { block } = this.rows;
    block[at + KEY] = fix.key;
    block[at + X] = fix.x;
    block[at + Y] = fix.y;
    block[at + TIME] = fix.time;
    block[at + INPUT] = input;
    if (this.width <= LINE) return;
    block[at + LINE] = fix.line;
    block[at + GROWTH] = fix.growth;
    block[at + NAME] = this.names.numberOf(fix.input);
  }

  /** Gives all its points, once. */
  *take(): Generator<Fix> {
    const fix = createFix();
    const ranked = new Rows(RANKED + this.width, this.spool);
    try {
      if (this.unordered.size === 0) for (const { block, at } of this.rows.inOrder()) yield this.read(block, at, fix);
      else {
        this.rankInto(ranked);
        for (const { block, at } of ranked.sorted(byRank)) yield this.read(block, RANKED + at, fix);
      }
    } finally {
      this.rows.close();
      ranked.close();
    }
  }

  /** A key that is in order gets ranks that never fall, so that the disorder of others changes nothing for it. */
  private rankInto(ranked: Rows): void {
    const timeline = new Timeline();
    for (const { block, at } of this.rows.inOrder()) {
      const key = block[at + KEY];
      timeline.advance(key, block[at + TIME], block[at + INPUT]);
      const to = ranked.add();
      ranked.block[to] = (this.unordered.has(key) ? timeline.places : timeline.latest).get(key);
      for (let i = 0; i < this.width; i++) ranked.block[to + RANKED + i] = block[at + i];
    }
    this.rows.close();
  }

  private read(block: Float64Array, at: number, fix: Fix): Fix {
    fix.key = block[at + KEY];
    fix.x = block[at + X];
    fix.y = block[at + Y];
    fix.time = block[at + TIME];
    fix.isDated = !Number.isNaN(fix.time);
    if (this.width <= LINE) return fix;
    fix.input = this.names.nameOf(block[at + NAME]);
    fix.line = block[at + LINE];
    fix.growth = block[at + GROWTH];
    return fix;
  }
}

/** Follows the times of each key's rows. */
class Timeline {
  /** Each key's latest time since 1990. */
  readonly latest: FloatColumn = new FloatColumn(Number.NEGATIVE_INFINITY);
  /** Where its last row stands: at its own time, or without one at that of the row before. */
  readonly places: FloatColumn = new FloatColumn(Number.NEGATIVE_INFINITY);
  private readonly inputs = new IntColumn(NONE);

  /** Gives false for a row that belongs before an earlier one. */
  advance(key: number, time: number, input: number): boolean {
    const isSameInput = this.inputs.get(key) === input;
    const last = this.places.get(key);
    const before = isSameInput || last >= FIRST_DATE ? last : Number.NEGATIVE_INFINITY;
    const goesBack = (isSameInput && time < before) || (time >= FIRST_DATE && time < this.latest.get(key));
    if (time >= FIRST_DATE && !goesBack) this.latest.set(key, time);
    this.places.set(key, Number.isNaN(time) ? before : time);
    this.inputs.set(key, input);
    return !goesBack;
  }
}

/** Ranks before 1990 come first, input by input. */
function byRank(a: Float64Array, atA: number, b: Float64Array, atB: number): number {
  const byInput = a[atA + RANKED + INPUT] - b[atB + RANKED + INPUT];
  if (a[atA] < FIRST_DATE && b[atB] < FIRST_DATE && byInput !== 0) return byInput;
  return a[atA] < b[atB] ? -1 : Number(a[atA] > b[atB]);
}
