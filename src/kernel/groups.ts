// The caller's side of ./assembly/rows.ts.

import { WHOLE_GLOBE } from '../geometry/globe/positions.ts';
import type { Coordinates, Hull, Size } from '../geometry/points.ts';
import type { Host } from './module.ts';
import { Kernel } from './module.ts';

export const ROW_BYTES = 32;
/** A row as doubles, and as words. */
const [DOUBLES, WINDOW] = [4, 2];
const [WORDS, LOW, HIGH] = [8, 6, 7];
const KEY_MASK = 2 ** 24 - 1;

/** Points are handed over so many at a time. */
const STAGED = 4096;
const STAGE_BYTES = 28 * STAGED;

/** What decides where the kernel is in doubt. */
export interface ExactTier {
  readonly geo: boolean;
  /** It may spoil the points. */
  hullOf(points: Coordinates): Hull;
  sizeOf(hull: Hull): Size;
}

export interface GroupName {
  readonly window: number;
  readonly key: number;
}

/** One key's points in one window, reduced. */
export interface Group extends GroupName {
  readonly count: number;
  readonly hull: Hull;
  /** The row after its last. */
  readonly end: number;
}

export function wordsOf(rows: Float64Array): Uint32Array {
  return new Uint32Array(rows.buffer, rows.byteOffset, 2 * rows.length);
}

/** The group of a row. `words` are those of the rows. */
export function groupNameAt(rows: Float64Array, words: Uint32Array, row: number): GroupName {
  return { window: rows[DOUBLES * row + WINDOW], key: words[WORDS * row + LOW] & KEY_MASK };
}

/** Gives each row the key that `slots` has for its own. */
export function renumberKeys(rows: Float64Array, slots: ArrayLike<number>): void {
  const words = wordsOf(rows);
  for (let at = LOW; at < words.length; at += WORDS) words[at] = (words[at] & ~KEY_MASK) | slots[words[at] & KEY_MASK];
}

/**
 * Rows of points by key and window, in a kernel of their own. Its memory has a stage for points, then bytes that the caller
 * may ask for, then the rows, and then as much again to sort them in.
 */
export class Groups {
  readonly kernel: Kernel;
  size = 0;
  capacity = 0;
  /** The address of the first row. */
  first: number;
  private readonly exact: ExactTier;

  constructor(exact: ExactTier, capacity: number, host: Partial<Host> = {}) {
    this.exact = exact;
    this.kernel = new Kernel({
      ...host,
      exactHull: (list, count) => this.hullExactly(list, count),
      exactSize: (rows, corners, size) => this.measureExactly(rows, corners, size),
    });
    this.kernel.run.useSurface(exact.geo);
    this.first = this.kernel.start + STAGE_BYTES;
    this.resize(capacity);
  }

  /** They are valid until it next changes. */
  get rows(): Float64Array {
    return this.kernel.doubles.subarray(this.first / 8, this.first / 8 + DOUBLES * this.size);
  }

  /** Gives the address of so many bytes. It must have no rows. */
  setAside(bytes: number): number {
    const address = this.first;
    this.first += 64 * Math.ceil(bytes / 64);
    this.resize(this.capacity);
    return address;
  }

  /** It never shrinks below the rows that it has. */
  resize(capacity: number): void {
    this.kernel.reserve(this.first + 2 * ROW_BYTES * capacity);
    this.capacity = capacity;
  }

  /** Adds points from index `start` up to `end` while there is room, and gives the index after them. A window is ⌊time ÷ step⌋. */
  addPoints(
    points: Coordinates,
    times: Float64Array,
    keys: Uint32Array,
    start: number,
    end: number,
    step: number,
  ): number {
    const { run, doubles, words, start: stage } = this.kernel;
    const count = Math.min(end - start, STAGED, this.capacity - this.size);
    const [timesAt, keysAt] = [stage + 16 * STAGED, stage + 24 * STAGED];
    doubles.set(points.subarray(2 * start, 2 * (start + count)), stage / 8);
    doubles.set(times.subarray(start, start + count), timesAt / 8);
    words.set(keys.subarray(start, start + count), keysAt / 4);
    run.addPoints(this.first + ROW_BYTES * this.size, stage, timesAt, keysAt, count, step);
    this.size += count;
    return start + count;
  }

  /** Adds the rows of whole groups. Where they do not fit, it is reduced, and grows until half of it is free. */
  addRows(rows: Float64Array): void {
    const count = rows.length / DOUBLES;
    if (this.size + count > this.capacity) {
      this.reduce();
      if (2 * (this.size + count) > this.capacity) this.resize(2 * (this.size + count));
    }
    this.kernel.doubles.set(rows, this.first / 8 + DOUBLES * this.size);
    this.size += count;
  }

  /** Likewise, but puts them all in window 0. */
  addRowsOfAnyWindow(rows: Float64Array): void {
    const count = rows.length / DOUBLES;
    this.addRows(rows);
    this.kernel.run.joinWindows(this.first + ROW_BYTES * (this.size - count), count);
  }

  /** Sorts the rows by window and key, and leaves only the corners of each group. Gives how many points passed the filter. */
  reduce(): number {
    const { first, size } = this;
    const { run, bytes } = this.kernel;
    const spare = first + ROW_BYTES * this.capacity;
    const sorted = run.sortRows(first, size, spare);
    const target = sorted === first ? spare : first;
    const end = run.reduceRows(sorted, size, target);
    if (target !== first) bytes.copyWithin(first, target, end);
    this.size = (end - target) / ROW_BYTES;
    return run.takeSurvivors();
  }

  /** Replaces its rows by these, reduced. */
  reduceAnew(pieces: Iterable<Float64Array>): void {
    this.clear();
    for (const rows of pieces) this.addRows(rows);
    this.reduce();
  }

  clear(): void {
    this.size = 0;
  }

  /** The group that starts at a row. The rows must be reduced. */
  groupAt(row: number): Group {
    const { words, doubles } = this.kernel;
    const wordsAt = (own: number): number => this.first / 4 + WORDS * own;
    const countOf = (own: number): number => (words[wordsAt(own) + LOW] >>> 24) + 256 * words[wordsAt(own) + HIGH];
    let end = row + 1;
    while (end < this.size && countOf(end) === 0) end++;
    const address = this.first + ROW_BYTES * row;
    const key = words[wordsAt(row) + LOW] & KEY_MASK;
    return {
      key,
      window: doubles[address / 8 + WINDOW],
      count: countOf(row),
      hull: this.hullAt(address, end - row),
      end,
    };
  }

  private hullAt(address: number, corners: number): Hull {
    const { doubles } = this.kernel;
    if (Number.isNaN(doubles[address / 8])) return WHOLE_GLOBE;
    const hull = new Float64Array(2 * corners);
    for (let i = 0; i < corners; i++) {
      hull[2 * i] = doubles[address / 8 + DOUBLES * i];
      hull[2 * i + 1] = doubles[address / 8 + DOUBLES * i + 1];
    }
    return hull;
  }

  private hullExactly(list: number, count: number): number {
    const { doubles } = this.kernel;
    const hull = this.exact.hullOf(doubles.subarray(list / 8, list / 8 + 2 * count));
    doubles.set(hull, list / 8);
    return hull.length >> 1;
  }

  private measureExactly(rows: number, corners: number, size: number): void {
    const { area, perimeter } = this.exact.sizeOf(this.hullAt(rows, corners));
    this.kernel.doubles.set([area, perimeter], size / 8);
  }
}
