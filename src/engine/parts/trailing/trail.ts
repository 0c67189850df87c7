import { WHOLE_GLOBE } from '../../../geometry/globe/positions.ts';
import type { Hull } from '../../../geometry/points.ts';
import { Scratch } from '../../../geometry/scratch.ts';
import type { HullContext } from '../../../hull/context.ts';
import { Extremes } from '../../../hull/filter/extremes.ts';

/** Hulls are remembered for blocks of so many points, and for blocks that are each `FAN` of the next smaller. */
const BLOCK = 64;
const FAN = 8;

/** A point that is late by at most so many others is put in its place at once. */
const NEARLY_LAST = 32;

const FEWEST_PRUNED = 64;

/** Fewer points than this are not worth filtering. */
const FEWEST_FILTERED = 512;

const usualScratch: Scratch = new Scratch(4096);

/**
 * The latest points of one key, each *at* a time, or at its number from 1. It tells the hull of those in any range, from the
 * remembered hulls of blocks of them.
 */
export class Trail {
  /** The points that may yet be corners, as x₀, y₀, x₁, y₁, …, and where each is at. */
  points: number[] = [];
  at: number[] = [];
  /** Where the points that were thrown away were at, if they are counted by that. */
  thrown: number[] = [];
  private ordered = true;
  /** For each size of block, the hulls that are known. */
  private blocks: (Hull | undefined)[][] = [];
  private pruneAt: number = FEWEST_PRUNED;

  get size(): number {
    return this.at.length + this.thrown.length;
  }

  /** True once it has doubled since it was last pruned. */
  get isOvergrown(): boolean {
    return this.at.length >= this.pruneAt;
  }

  add(at: number, x: number, y: number): void {
    const end = this.at.length;
    if (end > NEARLY_LAST && at < this.at[end - NEARLY_LAST]) this.ordered = false;
    if (!this.ordered || end === 0 || at >= this.at[end - 1]) {
      this.at.push(at);
      this.points.push(x + 0, y + 0);
      return;
    }
    const place = countUpTo(this.at, at);
    this.at.splice(place, 0, at);
    this.points.splice(2 * place, 0, x + 0, y + 0);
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

  hull(start: number, end: number, context: HullContext): Hull {
    this.order();
    return this.hullOfRange(countUpTo(this.at, start), countUpTo(this.at, end), Number.POSITIVE_INFINITY, context);
  }

  /** How far the range of `hull` may move on before a corner leaves it or a point enters, or a little less. */
  steadyFor(start: number, end: number, hull: Hull): number {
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
  prune(wanted: (at: number) => boolean, leastEnd: number, countsThrown: boolean, context: HullContext): void {
    this.order();
    const { at, points } = this;
    const later =
      at.length >= FEWEST_FILTERED ? new Extremes(context.directions, context.surface.clearance) : undefined;
    const kept: number[] = [];
    const thrown: number[] = [];
    let [lastX, lastY] = [Number.NaN, Number.NaN];
    for (let i = at.length - 1; i >= 0; i--) {
      if (!wanted(at[i])) continue;
      const x = points[2 * i];
      const y = points[2 * i + 1];
      const filtered = later !== undefined && at[i] <= leastEnd;
      if (!filtered || !((x === lastX && y === lastY) || later.drops(x, y))) kept.push(i);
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
    const { at, points } = this;
    this.at = places.map((place) => at[place]);
    this.points = [];
    for (const place of places) this.points.push(points[2 * place], points[2 * place + 1]);
    this.blocks = [];
  }

  /** The hull of the points from index `from` up to `to`, made of blocks that are smaller than `below`. */
  private hullOfRange(from: number, to: number, below: number, context: HullContext): Hull {
    const candidates: number[] = [];
    for (let i = from; i < to; ) {
      let [level, size] = [-1, 1];
      for (let next = BLOCK; next < below && i % next === 0 && i + next <= to; next *= FAN)
        [level, size] = [level + 1, next];
      if (level < 0) candidates.push(this.points[2 * i], this.points[2 * i + 1]);
      else {
        const block = this.blockAt(level, size, i, context);
        if (block === WHOLE_GLOBE) return block;
        for (let j = 0; j < block.length; j++) candidates.push(block[j]);
      }
      i += size;
    }
    const scratch = candidates.length <= usualScratch.all.length ? usualScratch : new Scratch(candidates.length);
    scratch.all.set(candidates);
    const hull = context.lendHull(scratch, candidates.length);
    return hull === WHOLE_GLOBE ? hull : hull.slice();
  }

  private blockAt(level: number, size: number, from: number, context: HullContext): Hull {
    while (this.blocks.length <= level) this.blocks.push([]);
    const known = this.blocks[level];
    const hull = known[from / size] ?? this.hullOfRange(from, from + size, size, context);
    known[from / size] = hull;
    return hull;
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
