import type { Hull } from '../../../geometry/points.ts';
import { EMPTY } from '../../../geometry/points.ts';
import type { HullContext } from '../../../hull/context.ts';
import { Extremes } from '../../../hull/filter/extremes.ts';
import type { Accumulator, Counted, PointColumns } from '../../values/accumulator.ts';
import { tagAt } from '../../values/accumulator.ts';

/** Values are remembered for blocks of so many points, and for blocks that are each `FAN` of the next smaller. */
const BLOCK = 64;
const FAN = 8;

/** A point that is late by at most so many others is put in its place at once. */
const NEARLY_LAST = 32;

const FEWEST_PRUNED = 64;

/** Fewer points than this are not worth filtering. */
const FEWEST_FILTERED = 512;

/** What the trails of a run share. */
export interface TrailValues<Value extends Counted> {
  readonly accumulator: Accumulator<Value>;
  readonly context: HullContext;
  /** How many numbers a point's tag has. */
  readonly tagWidth: number;
}

/**
 * The latest points of one key, each *at* a time, or at its number from 1. It tells the value of those in any range, from the
 * remembered values of blocks of them.
 */
export class Trail<Value extends Counted> {
  /** The points that may yet be corners, as x₀, y₀, x₁, y₁, …, their tags, and where each is at. */
  points: number[] = [];
  tags: number[] = [];
  at: number[] = [];
  /** Where the points that were thrown away were at, if they are counted by that. */
  thrown: number[] = [];
  private readonly values: TrailValues<Value>;
  private ordered = true;
  /** For each size of block, the values that are known. */
  private blocks: (Value | undefined)[][] = [];
  private pruneAt: number = FEWEST_PRUNED;

  constructor(values: TrailValues<Value>) {
    this.values = values;
  }

  get size(): number {
    return this.at.length + this.thrown.length;
  }

  /** True once it has doubled since it was last pruned. */
  get isOvergrown(): boolean {
    return this.at.length >= this.pruneAt;
  }

  /** Adds the point of this index. */
  add(at: number, given: Omit<PointColumns, 'times'>, point: number): void {
    const { tagWidth } = this.values;
    const x = given.coordinates[2 * point];
    const y = given.coordinates[2 * point + 1];
    const tag = given.tags?.subarray(tagAt(given, point, tagWidth), tagAt(given, point, tagWidth) + tagWidth);
    const end = this.at.length;
    if (end > NEARLY_LAST && at < this.at[end - NEARLY_LAST]) this.ordered = false;
    if (!this.ordered || end === 0 || at >= this.at[end - 1]) {
      this.at.push(at);
      this.points.push(x + 0, y + 0);
      if (tag) this.tags.push(...tag);
      return;
    }
    const place = countUpTo(this.at, at);
    this.at.splice(place, 0, at);
    this.points.splice(2 * place, 0, x + 0, y + 0);
    if (tag) this.tags.splice(tagWidth * place, 0, ...tag);
    for (const [level, known] of this.blocks.entries()) {
      known.length = Math.min(known.length, Math.floor(place / (BLOCK * FAN ** level)));
    }
  }

  addThrown(more: readonly number[]): void {
    if (more.length > 0) this.thrown = this.thrown.concat(more).sort((a, b) => a - b);
  }

  /** How many points are after `start`, and up to `end`. */
  count(start: number, end: number): number {
    this.order();
    const within = (sorted: readonly number[]): number => countUpTo(sorted, end) - countUpTo(sorted, start);
    return within(this.at) + within(this.thrown);
  }

  /** The value of the points after `start`, and up to `end`. Its count lacks those that were thrown away. */
  valueWithin(start: number, end: number): Value {
    this.order();
    const largestBlock = this.values.accumulator.holdsPoints ? 0 : Number.POSITIVE_INFINITY;
    return this.valueOfRange(countUpTo(this.at, start), countUpTo(this.at, end), largestBlock);
  }

  /** How far a range may move on before a point enters or a corner leaves, or a little less. With no `hull`, any point counts. */
  steadyFor(start: number, end: number, hull: Hull = EMPTY): number {
    const { at, points } = this;
    const [first, next] = [countUpTo(at, start), countUpTo(at, end)];
    const xs = new Set(hull.filter((_, i) => i % 2 === 0));
    let leaving = first;
    while (xs.size > 0 && leaving < Math.min(first + BLOCK, next - 1) && !xs.has(points[2 * leaving])) leaving++;
    const untilLeaving = leaving < next ? at[leaving] - start : Number.POSITIVE_INFINITY;
    return Math.min(untilLeaving, next < at.length ? at[next] - end : Number.POSITIVE_INFINITY);
  }

  /**
   * Forgets the points that are not `wanted`, and throws away in time: no range will end before `leastEnd`, so a point that
   * is inside the hull of later ones up to there can never be a corner again.
   */
  prune(wanted: (at: number) => boolean, leastEnd: number, countsThrown: boolean): void {
    this.order();
    const { at, points } = this;
    const { accumulator, context, tagWidth } = this.values;
    const filters = at.length >= FEWEST_FILTERED && !accumulator.holdsPoints;
    const later = filters ? new Extremes(context.directions, context.surface.clearance) : undefined;
    const kept: number[] = [];
    const thrown: number[] = [];
    let [lastX, lastY] = [Number.NaN, Number.NaN];
    for (let i = at.length - 1; i >= 0; i--) {
      if (!wanted(at[i])) continue;
      const x = points[2 * i];
      const y = points[2 * i + 1];
      const filtered = later !== undefined && at[i] <= leastEnd;
      // A point that comes again later still has an origin of its own.
      const isRepeated = x === lastX && y === lastY && tagWidth === 0;
      if (!filtered || !(isRepeated || later.drops(x, y))) kept.push(i);
      else if (countsThrown) thrown.push(at[i]);
      if (filtered) lastX = x;
      if (filtered) lastY = y;
    }
    this.keepOnly(kept.reverse());
    this.thrown = this.thrown.filter(wanted);
    this.addThrown(thrown.reverse());
    this.pruneAt = Math.max(FEWEST_PRUNED, 2 * this.at.length + (this.thrown.length >> 2));
  }

  /** Puts the points in the order of where they are at. */
  order(): void {
    if (this.ordered) return;
    const { at } = this;
    this.keepOnly(at.map((_, i) => i).sort((a, b) => at[a] - at[b]));
    this.ordered = true;
  }

  private keepOnly(places: readonly number[]): void {
    const { at, points, tags } = this;
    const { tagWidth } = this.values;
    this.at = places.map((place) => at[place]);
    this.points = [];
    for (const place of places) this.points.push(points[2 * place], points[2 * place + 1]);
    this.tags = tagWidth === 0 ? tags : places.flatMap((place) => tags.slice(tagWidth * place, tagWidth * (place + 1)));
    this.blocks = [];
  }

  /** The value of the points from index `from` up to `to`, made of blocks that are smaller than `below`. */
  private valueOfRange(from: number, to: number, below: number): Value {
    const { accumulator, tagWidth } = this.values;
    const points: number[] = [];
    const tags: number[] = [];
    const blocks: Value[] = [];
    for (let i = from; i < to; ) {
      let [level, size] = [-1, 1];
      for (let next = BLOCK; next < below && i % next === 0 && i + next <= to; next *= FAN)
        [level, size] = [level + 1, next];
      if (level >= 0) blocks.push(this.blockAt(level, size, i));
      else {
        points.push(this.points[2 * i], this.points[2 * i + 1]);
        for (let j = 0; j < tagWidth; j++) tags.push(this.tags[tagWidth * i + j]);
      }
      i += size;
    }
    const loose = { coordinates: new Float64Array(points), tags: tagWidth > 0 ? new Float64Array(tags) : undefined };
    return accumulator.combine(loose, blocks);
  }

  private blockAt(level: number, size: number, from: number): Value {
    while (this.blocks.length <= level) this.blocks.push([]);
    const known = this.blocks[level];
    const value = known[from / size] ?? this.valueOfRange(from, from + size, size);
    known[from / size] = value;
    return value;
  }
}

/** How many of some numbers in rising order are at most `value`. */
function countUpTo(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
