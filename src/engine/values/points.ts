import { wholeNumber } from '../../base/options.ts';
import { FloatColumn, Slots } from '../../base/slots.ts';
import type { Coordinates } from '../../geometry/points.ts';
import type { Accumulator, PointColumns } from './accumulator.ts';
import { LongLists } from './long-lists.ts';

export interface PointLimit {
  /** The most points that are held at once, over all keys and windows. Default 10,000,000. */
  maxPoints?: number;
}

/** All the points of a key or a window. */
export interface HeldPoints {
  readonly count: number;
  /** By their tags, in the order in which those first came. Points without a tag have the tag 0. */
  readonly groups: ReadonlyMap<number, Coordinates>;
}

/** Holds every point, for results that a hull is not enough for. */
export class PointAccumulator implements Accumulator<HeldPoints> {
  readonly holdsPoints = true;
  private readonly limit: number;
  private readonly cure: string;
  private held = 0;
  private readonly slots = new Slots();
  /** A slot's own list has the points without tags. */
  private readonly lists = new LongLists();
  private readonly counts = new FloatColumn();
  /** For a slot whose points have tags, the list of each tag. */
  private readonly tagged = new Map<number, Map<number, number>>();

  /** `cure` says how to do with fewer points. */
  constructor({ maxPoints = 10_000_000 }: PointLimit, cure: string) {
    this.cure = cure;
    this.limit = wholeNumber('maxPoints', maxPoints, 1, 100_000_000);
  }

  get overflow(): string | undefined {
    if (this.held <= this.limit) return undefined;
    return `more than ${this.limit} points must be held at once; ${this.cure}, or raise { maxPoints }`;
  }

  open(): number {
    return this.slots.take();
  }

  close(slot: number): void {
    for (const list of [slot, ...(this.tagged.get(slot)?.values() ?? [])]) {
      this.lists.remove(list);
      this.slots.giveBack(list);
    }
    this.tagged.delete(slot);
    this.count(slot, -this.counts.get(slot));
  }

  add(slot: number, { coordinates, tags }: PointColumns, start: number, end: number): void {
    this.count(slot, end - start);
    if (!tags) this.lists.append(slot, coordinates, 2 * start, 2 * end);
    else for (let i = start; i < end; i++) this.lists.append(this.listOf(slot, tags[i]), coordinates, 2 * i, 2 * i + 2);
  }

  merge(slot: number, { count, groups }: HeldPoints): void {
    this.count(slot, count);
    for (const [tag, points] of groups) this.lists.append(this.listOf(slot, tag), points, 0, points.length);
  }

  countOf(slot: number): number {
    return this.counts.get(slot);
  }

  read(slot: number): HeldPoints {
    const groups = new Map<number, Coordinates>();
    const untagged = this.lists.read(slot);
    if (untagged.length > 0) groups.set(0, untagged);
    for (const [tag, list] of this.tagged.get(slot) ?? []) groups.set(tag, this.lists.read(list));
    return { count: this.counts.get(slot), groups };
  }

  private count(slot: number, more: number): void {
    this.counts.add(slot, more);
    this.held += more;
  }

  private listOf(slot: number, tag: number): number {
    if (tag === 0) return slot;
    const lists = this.tagged.get(slot) ?? new Map<number, number>();
    if (lists.size === 0) this.tagged.set(slot, lists);
    let list = lists.get(tag);
    if (list === undefined) {
      list = this.slots.take();
      lists.set(tag, list);
    }
    return list;
  }
}
