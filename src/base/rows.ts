import { PriorityQueue } from './priority-queue.ts';
import { grown } from './slots.ts';
import type { Spool } from './spool.ts';

/** Compares the rows at two offsets of two blocks. */
export type CompareRows = (a: Float64Array, atA: number, b: Float64Array, atB: number) => number;

/** Some rows, the first of which is at the offset `at`. */
export interface Cursor {
  block: Float64Array;
  at: number;
}

const USUAL_BLOCK = 2 ** 17;
/** All the blocks of a merge are read in pieces that together are about one block, but no piece has fewer rows than this. */
const SMALLEST_PIECE = 64;

/** Any number of rows of numbers, in flat memory: the latest block is held, and those before it are in a spool. */
export class Rows {
  /** The latest rows. */
  block: Float64Array = new Float64Array(0);
  private readonly width: number;
  private readonly blockRows: number;
  private readonly createSpool: () => Spool;
  private spool: Spool | undefined;
  private spooled = 0;
  private held = 0;

  constructor(width: number, createSpool: () => Spool, blockRows: number = USUAL_BLOCK) {
    this.width = width;
    this.createSpool = createSpool;
    this.blockRows = blockRows;
  }

  /** Makes room for a row, and gives its offset in {@link block}. */
  add(): number {
    if (this.held === this.blockRows) this.spill();
    const at = this.width * this.held++;
    if (at === this.block.length) this.block = grown(this.block, new Float64Array(Math.max(2 * at, 64 * this.width)));
    return at;
  }

  /** The rows as they were added. The cursor is valid until the next is asked for. */
  *inOrder(): Generator<Cursor> {
    const cursor: Cursor = { block: this.block, at: 0 };
    for (cursor.block of this.blocks()) {
      for (cursor.at = 0; cursor.at < cursor.block.length; cursor.at += this.width) yield cursor;
    }
  }

  /** Sorts each block, and merges those. Equal rows keep their order. */
  *sorted(compare: CompareRows): Generator<Cursor> {
    const runs = new Rows(this.width, this.createSpool, this.blockRows);
    try {
      for (const block of this.blocks()) runs.addSorted(block, compare);
      this.close();
      yield* runs.merged(compare);
    } finally {
      runs.close();
    }
  }

  close(): void {
    this.spool?.close();
    this.spool = undefined;
  }

  private get size(): number {
    return this.spooled + this.held;
  }

  private spill(): void {
    this.spool ??= this.createSpool();
    this.spool.write(new Uint8Array(this.block.buffer, 0, 8 * this.width * this.held));
    this.spooled += this.held;
    this.held = 0;
  }

  /** The rows from `first` up to `end`, which must be of one block. */
  private read(first: number, end: number): Float64Array {
    const { width, spooled, spool } = this;
    if (!spool || first >= spooled) return this.block.subarray(width * (first - spooled), width * (end - spooled));
    return new Float64Array(spool.read(8 * width * first, 8 * width * (end - first)).buffer);
  }

  private *blocks(): Generator<Float64Array> {
    for (let first = 0; first < this.size; first += this.blockRows)
      yield this.read(first, Math.min(first + this.blockRows, this.size));
  }

  private addSorted(block: Float64Array, compare: CompareRows): void {
    const { width } = this;
    const offsets = Array.from({ length: block.length / width }, (_, row) => width * row);
    for (const from of offsets.sort((a, b) => compare(block, a, block, b))) {
      const to = this.add();
      for (let i = 0; i < width; i++) this.block[to + i] = block[from + i];
    }
  }

  private *merged(compare: CompareRows): Generator<Cursor> {
    const { blockRows, size } = this;
    const piece = Math.max(SMALLEST_PIECE, Math.ceil(blockRows / Math.ceil(size / blockRows)));
    const queue = new PriorityQueue<Cursor & { next: number; end: number }>(
      (a, b) => compare(a.block, a.at, b.block, b.at) || a.end - b.end,
    );
    const enqueue = (first: number, end: number): void => {
      const next = Math.min(first + piece, end);
      if (first < end) queue.add({ block: this.read(first, next), at: 0, next, end });
    };
    for (let first = 0; first < size; first += blockRows) enqueue(first, Math.min(first + blockRows, size));
    for (let run = queue.first; run; run = queue.first) {
      yield run;
      queue.removeFirst();
      run.at += this.width;
      if (run.at < run.block.length) queue.add(run);
      else enqueue(run.next, run.end);
    }
  }
}
