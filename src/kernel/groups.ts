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

/** For each row, the sort needs two addresses and a digit. */
const SORTING_BYTES = 12;

/** Points are handed over so many at a time. */
const STAGED = 8192;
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

export function firstWindowOf(rows: Float64Array): number | undefined {
  return rows[WINDOW];
}

/** The group of a row. `words` are those of the rows. */
export function groupNameAt(rows: Float64Array, words: Uint32Array, row: number): GroupName {
  return { window: rows[DOUBLES * row + WINDOW], key: words[WORDS * row + LOW] & KEY_MASK };
}

export function isBefore(rows: Float64Array, words: Uint32Array, row: number, { window, key }: GroupName): boolean {
  const own = rows[DOUBLES * row + WINDOW];
  return own < window || (own === window && (words[WORDS * row + LOW] & KEY_MASK) < key);
}

/**
 * Gives each of some reduced rows the key that `slots` has for its own. From the first key that it puts out of order on,
 * rows are taken out. Gives those, and the ones that are left.
 */
export function renumberKeys(
  rows: Float64Array,
  slots: readonly number[],
): [inOrder: Float64Array, strays: Float64Array] {
  const words = wordsOf(rows);
  const firstMoved = slots.findIndex((slot, key) => slot !== key);
  if (firstMoved < 0) return [rows, new Float64Array(0)];
  let firstStray = Math.max(firstMoved, 1);
  while (slots[firstStray] > slots[firstStray - 1]) firstStray++;

  const strays: number[] = [];
  for (let row = 0, at = LOW; at < words.length; row++, at += WORDS) {
    const key = words[at] & KEY_MASK;
    words[at] += slots[key] - key;
    if (key >= firstStray) strays.push(row);
  }
  const taken = new Float64Array(DOUBLES * strays.length);
  const takenWords = wordsOf(taken);
  for (let i = 0; i < strays.length; i++) {
    const row = strays[i];
    for (let place = 0; place < WORDS; place++) takenWords[WORDS * i + place] = words[WORDS * row + place];
    words.copyWithin(WORDS * (row - i), WORDS * (row + 1), WORDS * (strays[i + 1] ?? words.length));
  }
  return [rows.subarray(0, rows.length - taken.length), taken];
}

/** True for a corner of a hull that is not its first. */
export function goesOn(words: Uint32Array, row: number): boolean {
  return words[WORDS * row + LOW] <= KEY_MASK && words[WORDS * row + HIGH] === 0;
}

/**
 * Rows of points by key and window, in a kernel of their own. Its memory has a stage for points, then bytes that the caller
 * may ask for, then the rows, as much again for their corners, and room to sort them in.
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
    this.kernel.reserve(this.first + (2 * ROW_BYTES + SORTING_BYTES) * capacity);
    this.capacity = capacity;
  }

  /**
   * Adds points from index `start` up to `end` while there is room, and gives the index after them. A window is ⌊time ÷ step⌋, and
   * with `stopsAtNew` it stops before one that is later than all so far.
   */
  addPoints(
    points: Coordinates,
    times: Float64Array,
    keys: Uint32Array,
    [start, end]: readonly [number, number],
    step: number,
    stopsAtNew: boolean,
  ): number {
    const { run, doubles, words, start: stage } = this.kernel;
    const count = Math.min(end - start, STAGED, this.capacity - this.size);
    const [timesAt, keysAt] = [stage + 16 * STAGED, stage + 24 * STAGED];
    doubles.set(points.subarray(2 * start, 2 * (start + count)), stage / 8);
    doubles.set(times.subarray(start, start + count), timesAt / 8);
    words.set(keys.subarray(start, start + count), keysAt / 4);
    const added = run.addPoints(this.first + ROW_BYTES * this.size, stage, timesAt, keysAt, count, step, stopsAtNew);
    this.size += added;
    return start + added;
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

  /** Sorts the rows by window and key, and leaves only the corners of each group. Gives how many points passed the filter. */
  reduce(): number {
    const { first, size } = this;
    const { run, bytes } = this.kernel;
    if (run.areReduced(first, size)) return 0;
    const target = first + ROW_BYTES * this.capacity;
    const end = run.reduceRows(run.orderRows(first, size, target + ROW_BYTES * this.capacity), size, target);
    bytes.copyWithin(first, target, end);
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
    const at = this.first / 4 + WORDS * row;
    let end = row + 1;
    while (end < this.size && goesOn(words, this.first / ROW_BYTES + end)) end++;
    const address = this.first + ROW_BYTES * row;
    return {
      key: words[at + LOW] & KEY_MASK,
      window: doubles[address / 8 + WINDOW],
      count: (words[at + LOW] >>> 24) + 256 * words[at + HIGH],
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
