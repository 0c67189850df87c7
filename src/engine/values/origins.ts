import { IntColumn } from '../../base/slots.ts';
import type { Coordinates } from '../../geometry/points.ts';
import { EMPTY } from '../../geometry/points.ts';
import { PointLists } from '../../hull/point-lists.ts';
import type { Summary } from '../../hull/summary.ts';
import type { SavedValue } from '../../model/saved.ts';
import type { Accumulator, Overlaps, PointColumns, Tagged } from './accumulator.ts';
import { tagAt } from './accumulator.ts';
import { FirstOrigins } from './first-origins.ts';
import type { HullAccumulator } from './hulls.ts';
import type { OriginTags } from './origin-tags.ts';
import { ORIGIN_WIDTH } from './origin-tags.ts';

/** A slot holds a candidate for each corner, as many again, and so many more, before it is pruned. */
const SPARE = 24;

/** A hull, with the origin of each corner in its `tags`. */
export interface TracedHull extends Summary {
  readonly tags: Float64Array;
}

/**
 * Hulls that know where their corners came from. Beside each hull it keeps *candidates*: points that may be corners, with
 * their tags. A corner of a set is a corner of each part that holds it, so one that is no corner now will never be needed.
 */
export class OriginAccumulator implements Accumulator<TracedHull>, Overlaps {
  readonly holdsPoints = false;
  readonly overlaps: Overlaps | undefined;
  private readonly hulls: HullAccumulator;
  private readonly origins: OriginTags;
  private readonly first = new FirstOrigins();
  private readonly points = new PointLists();
  private readonly tags = new PointLists();
  /** How many candidates each slot had when it was last pruned. */
  private readonly corners = new IntColumn();

  constructor(hulls: HullAccumulator, origins: OriginTags) {
    this.hulls = hulls;
    this.origins = origins;
    this.overlaps = hulls.overlaps && this;
  }

  open(): number {
    return this.hulls.open();
  }

  close(slot: number): void {
    this.hulls.close(slot);
    this.replace(slot, EMPTY, EMPTY);
    this.shrink(slot);
  }

  add(slot: number, points: PointColumns, start: number, end: number): void {
    this.hulls.add(slot, points, start, end);
    if (this.isFull(slot, end - start)) {
      const { hull } = this.hulls.read(slot);
      this.replace(slot, hull, this.first.among(hull, [this.candidatesOf(slot)]).andLater(points, start, end).tags);
      return;
    }
    this.points.append(slot, points.coordinates, 2 * start, 2 * end);
    for (let point = start; point < end; point++) {
      const at = tagAt(points, point, ORIGIN_WIDTH);
      this.tags.append(slot, points.tags ?? EMPTY, at, at + ORIGIN_WIDTH);
    }
  }

  merge(slot: number, value: TracedHull): void {
    this.hulls.merge(slot, value);
    this.append(slot, value.hull, value.tags);
    if (this.isFull(slot, 0)) this.read(slot);
  }

  cover(slot: number, sources: readonly number[]): void {
    this.hulls.cover(slot, sources);
    for (const source of sources) this.append(slot, this.points.view(source), this.tags.view(source));
    if (this.isFull(slot, 0)) this.read(slot);
    this.shrink(slot);
  }

  recount(slot: number, count: number): void {
    this.hulls.recount(slot, count);
  }

  countOf(slot: number): number {
    return this.hulls.countOf(slot);
  }

  /** This also prunes the candidates, to the first at each corner. */
  read(slot: number): TracedHull {
    const summary = this.hulls.read(slot);
    this.replace(slot, summary.hull, this.first.among(summary.hull, [this.candidatesOf(slot)]).tags);
    return { ...summary, tags: this.tags.view(slot) };
  }

  rest(slot: number): void {
    this.hulls.rest(slot);
    if (this.points.sizeOf(slot) > this.corners.get(slot)) this.read(slot);
    this.shrink(slot);
  }

  combine(points: Tagged, values: readonly TracedHull[]): TracedHull {
    const summary = this.hulls.combine(points, values);
    const sources = [points, ...values.map(({ hull, tags }) => ({ coordinates: hull, tags }))];
    return { ...summary, tags: this.first.among(summary.hull, sources).tags.slice() };
  }

  encode(value: TracedHull): SavedValue {
    return { ...this.hulls.encode(value), origins: this.origins.encode(value.tags) };
  }

  decode(saved: SavedValue): TracedHull {
    return { ...this.hulls.decode(saved), tags: this.origins.decode(saved.origins) };
  }

  private candidatesOf(slot: number): Tagged {
    return { coordinates: this.points.view(slot), tags: this.tags.view(slot) };
  }

  private isFull(slot: number, more: number): boolean {
    return this.points.sizeOf(slot) + more > 2 * this.corners.get(slot) + SPARE;
  }

  private append(slot: number, points: Coordinates, tags: Float64Array): void {
    this.points.append(slot, points, 0, points.length);
    this.tags.append(slot, tags, 0, tags.length);
  }

  private replace(slot: number, corners: Coordinates, tags: Float64Array): void {
    this.points.clear(slot);
    this.tags.clear(slot);
    this.append(slot, corners, tags);
    this.corners.set(slot, corners.length >> 1);
  }

  private shrink(slot: number): void {
    this.points.shrink(slot);
    this.tags.shrink(slot);
  }
}
