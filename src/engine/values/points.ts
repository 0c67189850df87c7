import { FloatColumn, Slots } from '../../base/slots.ts';
import { EMPTY, joined } from '../../geometry/points.ts';
import type { Run } from '../../model/run.ts';
import type { SavedValue } from '../../model/saved.ts';
import { toNumbers } from '../../model/saved.ts';
import type { Accumulator, Counted, PointColumns, Tagged, Tagger } from './accumulator.ts';
import { tagAt } from './accumulator.ts';
import { LongLists } from './long-lists.ts';
import type { OriginTags } from './origin-tags.ts';

/** All the points of a key or a window. */
export interface HeldPoints extends Counted, Tagged {}

export interface PointKeeping {
  /** The most points that are held at once. */
  readonly limit: number;
  /** Says how to do with fewer. */
  readonly cure: string;
  /** Present if points have tags. Only origins can be saved. */
  readonly tagger?: Tagger & Partial<Pick<OriginTags, 'encode' | 'decode'>>;
  readonly checkMemory?: Run['checkMemory'];
}

/** The heap that a number takes while it is saved: in a list that grows, and then as text. */
const SAVED_BYTES = 64;
const MANY_NUMBERS = 2 ** 14;

/** Holds every point, for results that a hull is not enough for. */
export class PointAccumulator implements Accumulator<HeldPoints> {
  readonly holdsPoints = true;
  private readonly keeping: PointKeeping;
  private held = 0;
  private readonly slots = new Slots();
  private readonly points = new LongLists();
  private readonly tags = new LongLists();
  private readonly counts = new FloatColumn();

  constructor(keeping: PointKeeping) {
    this.keeping = keeping;
  }

  get overflow(): string | undefined {
    const { limit, cure } = this.keeping;
    if (this.held <= limit) return undefined;
    return `more than ${limit} points must be held at once; ${cure}, or raise { maxPoints }`;
  }

  open(): number {
    return this.slots.take();
  }

  close(slot: number): void {
    this.points.remove(slot);
    this.tags.remove(slot);
    this.count(slot, -this.counts.get(slot));
    this.slots.giveBack(slot);
  }

  add(slot: number, points: PointColumns, start: number, end: number): void {
    const width = this.keeping.tagger?.width ?? 0;
    this.count(slot, end - start);
    this.points.append(slot, points.coordinates, 2 * start, 2 * end);
    for (let point = start; points.tags && point < end; point++) {
      const at = tagAt(points, point, width);
      this.tags.append(slot, points.tags, at, at + width);
    }
  }

  merge(slot: number, { count, coordinates, tags }: HeldPoints): void {
    this.count(slot, count);
    this.points.append(slot, coordinates, 0, coordinates.length);
    if (tags) this.tags.append(slot, tags, 0, tags.length);
  }

  countOf(slot: number): number {
    return this.counts.get(slot);
  }

  read(slot: number): HeldPoints {
    const tags = this.keeping.tagger && this.tags.read(slot);
    return { count: this.counts.get(slot), coordinates: this.points.read(slot), tags };
  }

  combine(points: Tagged, values: readonly HeldPoints[]): HeldPoints {
    const all = [...values, points];
    const coordinates = joined(all.map((each) => each.coordinates));
    const tags = this.keeping.tagger && joined(all.map((each) => each.tags ?? EMPTY));
    return { count: coordinates.length >> 1, coordinates, tags };
  }

  encode({ count, coordinates, tags = EMPTY }: HeldPoints): SavedValue {
    const { tagger, checkMemory } = this.keeping;
    const numbers = coordinates.length + tags.length;
    if (numbers > MANY_NUMBERS)
      checkMemory?.(SAVED_BYTES * numbers, 'save fewer points at once, with { window } and { only }');
    return { count, points: toNumbers(coordinates), origins: tagger?.encode?.(tags) };
  }

  decode({ count, points = [], origins }: SavedValue): HeldPoints {
    return { count, coordinates: new Float64Array(points), tags: this.keeping.tagger?.decode?.(origins) };
  }

  countOutside(more: number): void {
    this.held += more;
  }

  private count(slot: number, more: number): void {
    this.counts.add(slot, more);
    this.held += more;
  }
}
