import { createEngine, type Engine } from '../algorithms/engine.ts';
import { DataError } from '../base/errors.ts';
import { wholeNumber } from '../base/options.ts';
import type { Coordinates, Hull } from '../geometry/points.ts';
import { Scratch } from '../geometry/scratch.ts';
import { findSmallHull } from '../kernel/small-hulls.ts';
import { compass, Extremes } from './filter/extremes.ts';
import { keepOutside } from './filter/run-filter.ts';
import type { SlabTable } from './filter/slab-table.ts';
import { GLOBE } from './globe.ts';
import type { HullOptions, VertexLimit } from './options.ts';
import { PLANE, type Surface } from './surface.ts';

/** The slabs of all tables of one run: 16 MB. */
const SLAB_BUDGET = 2 ** 20;

/** Of fewer points, the filter drops too few to pay. */
const FEWEST_FILTERED = 16;

/** Loading the kernel takes as long as so many short lists do without it. */
const LISTS_BEFORE_KERNEL = 64;

/** A way of finding hulls that is named is used at every size. */
export function allowsKernel({ algorithm, pivot, directions, simd }: HullOptions): boolean {
  return (algorithm ?? pivot ?? directions) === undefined && simd !== false;
}

interface TableHolder {
  table: SlabTable | undefined;
}

/** What all the hulls of one run share. */
export class HullContext {
  readonly engine: Engine;
  readonly directions: Coordinates;
  readonly maxVertices: number;

  private readonly mayUseKernel: boolean;
  private lists = 0;
  surface: Surface = PLANE;
  /** Counts the points that pass a filter. */
  readonly tally: { survivors: number };
  private readonly holders = new Set<TableHolder>();
  private spare: Scratch = new Scratch(0);
  private slabs = 0;
  private surfaceKnown = false;

  constructor(options: HullOptions & VertexLimit, tally = { survivors: 0 }) {
    this.tally = tally;
    const { maxVertices } = options;
    this.maxVertices =
      maxVertices === undefined ? Number.POSITIVE_INFINITY : wholeNumber('maxVertices', maxVertices, 3);
    this.mayUseKernel = allowsKernel(options);
    this.engine = createEngine(options);
    this.directions = compass(options);
  }

  /** The first points say where all lie. */
  useSurface(geo: boolean | undefined): void {
    if (this.surfaceKnown && this.surface.geo !== Boolean(geo)) {
      throw new DataError('cannot mix hulls in the plane with hulls on the globe; make all with { planar }, or none');
    }
    this.surfaceKnown = true;
    this.surface = geo ? GLOBE : PLANE;
  }

  merge(a: Hull, b: Hull): Hull {
    return this.surface.merge(a, b, this.engine);
  }

  /**
   * Filters the points up to offset `end`, and gives their hull, which is valid until the next is made. The first `known`
   * numbers do not count as survivors.
   */
  lendHull(scratch: Scratch, end: number, known = end): Hull {
    const usesKernel = this.mayUseKernel && ++this.lists > LISTS_BEFORE_KERNEL;
    const length = usesKernel ? findSmallHull(scratch.all, end, known, this.surface.geo, this.tally) : undefined;
    return length === undefined ? this.lendExactHull(scratch, end, known) : scratch.first(length);
  }

  /** The hull of points that the kernel has left in doubt. It is valid until the next is made. */
  hullExactly(points: Coordinates): Hull {
    if (points.length > this.spare.all.length) this.spare = new Scratch(2 * points.length);
    this.spare.all.set(points);
    return this.lendExactHull(this.spare, points.length, points.length);
  }

  private lendExactHull(scratch: Scratch, end: number, known: number): Hull {
    const points = scratch.all;
    const { surface } = this;
    let keptKnown = known;
    let kept = end;
    if (end >= 2 * FEWEST_FILTERED) {
      const extremes = new Extremes(this.directions, surface.clearance);
      extremes.include(points, 0, end);
      keptKnown = keepOutside(extremes, points, 0, known, 0);
      kept = keepOutside(extremes, points, known, end, keptKnown);
    }
    kept = dropRepeats(points, keptKnown, kept);
    this.tally.survivors += (kept - keptKnown) >> 1;
    return surface.lendHull(scratch.first(kept), this.engine);
  }

  /** Replaces a holder's table, and takes the oldest tables away if there are too many slabs. */
  setTable(holder: TableHolder, table: SlabTable | undefined): void {
    if (holder.table) this.holders.delete(holder);
    this.slabs += (table?.slabs ?? 0) - (holder.table?.slabs ?? 0);
    holder.table = table;
    if (table) this.holders.add(holder);
    if (this.slabs <= SLAB_BUDGET) return;
    for (const oldest of this.holders) {
      if (this.slabs <= SLAB_BUDGET * 0.75) break;
      this.slabs -= oldest.table?.slabs ?? 0;
      oldest.table = undefined;
      this.holders.delete(oldest);
    }
  }
}

/** A parked vehicle sends one point again and again, and no filter drops it. Gives the offset after those that are left. */
function dropRepeats(points: Coordinates, start: number, end: number): number {
  let kept = start;
  for (let i = start; i < end; i += 2) {
    if (kept > start && points[i] === points[kept - 2] && points[i + 1] === points[kept - 1]) continue;
    // Adding 0 turns −0 into 0, so that equal points have equal bits.
    points[kept++] = points[i] + 0;
    points[kept++] = points[i + 1] + 0;
  }
  return kept;
}
