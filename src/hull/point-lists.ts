import { IntColumn } from '../base/slots.ts';
import { type Coordinates, EMPTY } from '../geometry/points.ts';

/** Each page has as many points as all before it, from the first of these up to the second. */
const FIRST_PAGE = 64;
const LARGEST_PAGE = 2 ** 16;

/** The place of a list of up to so many points goes to the next list that wants just as many. */
const LARGEST_REUSED = 128;

/**
 * A list of points for each slot, in shared pages. A list that outgrows its place gets another. Once there are more gaps than
 * points, all lists are copied to new pages. A view stays right until its own list changes.
 */
export class PointLists {
  private pages: Coordinates[] = [EMPTY];
  private readonly pageOf = new IntColumn();
  /** These and all below count points. */
  private readonly starts = new IntColumn();
  private readonly sizes = new IntColumn();
  private readonly capacities = new IntColumn();
  /** For each capacity, the pages and starts of the places that are free. */
  private free: number[][] = [];
  private usedOfLastPage = 0;
  private inPages = 0;
  private inLists = 0;
  private slots = 0;

  sizeOf(slot: number): number {
    return this.sizes.get(slot);
  }

  view(slot: number): Coordinates {
    const start = 2 * this.starts.get(slot);
    return this.pages[this.pageOf.get(slot)].subarray(start, start + 2 * this.sizes.get(slot));
  }

  /** Copies a list to offset `at` of `target`, and gives the offset after it. */
  copyTo(slot: number, target: Coordinates, at: number): number {
    const length = 2 * this.sizes.get(slot);
    copy(this.pages[this.pageOf.get(slot)], 2 * this.starts.get(slot), target, at, length);
    return at + length;
  }

  /** Adds the points from offset `start` up to `end`. */
  append(slot: number, points: Coordinates, start: number, end: number): void {
    const before = this.sizes.get(slot);
    const after = before + ((end - start) >> 1);
    if (after > this.capacities.get(slot)) this.move(slot, before === 0 ? after : after + (after >> 1));
    copy(points, start, this.pages[this.pageOf.get(slot)], 2 * (this.starts.get(slot) + before), end - start);
    this.sizes.set(slot, after);
  }

  /** Empties a list, which keeps its place. */
  clear(slot: number): void {
    this.sizes.reset(slot);
  }

  /** Gives up the room that a list has beyond its points, if that is much. */
  shrink(slot: number): void {
    const size = this.sizes.get(slot);
    if (this.capacities.get(slot) > size + (size >> 1)) this.move(slot, size);
  }

  private move(slot: number, capacity: number): void {
    this.slots = Math.max(this.slots, slot + 1);
    // The gaps pay for the copy, and for the pass over the slots.
    if (this.inPages > 2 * this.inLists + this.slots + 2 * LARGEST_PAGE) this.compact();
    const page = this.pageOf.get(slot);
    const start = this.starts.get(slot);
    const before = this.capacities.get(slot);
    this.place(slot, this.pages[page], capacity);
    this.inLists += capacity - before;
    if (before === 0 || before > LARGEST_REUSED) return;
    while (this.free.length <= before) this.free.push([]);
    this.free[before].push(page, start);
  }

  private compact(): void {
    const { pages } = this;
    this.pages = [EMPTY];
    this.free = [];
    this.usedOfLastPage = this.inPages = 0;
    for (let slot = 0; slot < this.slots; slot++)
      this.place(slot, pages[this.pageOf.get(slot)], this.capacities.get(slot));
  }

  /** Finds a place for a list, and copies it there from its page. */
  private place(slot: number, from: Coordinates, capacity: number): void {
    let page = 0;
    let start = 0;
    if (capacity < this.free.length && this.free[capacity].length > 0) {
      start = this.free[capacity].pop() ?? 0;
      page = this.free[capacity].pop() ?? 0;
    } else if (capacity > 0) {
      if (2 * (this.usedOfLastPage + capacity) > this.pages[this.pages.length - 1].length) this.addPage(capacity);
      page = this.pages.length - 1;
      start = this.usedOfLastPage;
      this.usedOfLastPage += capacity;
    }
    copy(from, 2 * this.starts.get(slot), this.pages[page], 2 * start, 2 * this.sizes.get(slot));
    this.pageOf.set(slot, page);
    this.starts.set(slot, start);
    this.capacities.set(slot, capacity);
  }

  /** A page is left only for a list that is longer than the rest of it, so fresh pages have fewer gaps than points. */
  private addPage(least: number): void {
    const size = Math.max(least, FIRST_PAGE, Math.min(this.inPages, LARGEST_PAGE));
    this.pages.push(new Float64Array(2 * size));
    this.inPages += size;
    this.usedOfLastPage = 0;
  }
}

/** Adding 0 turns −0 into 0, so that equal points have equal bits. For short lists a loop is also faster than `set`. */
function copy(source: Coordinates, from: number, target: Coordinates, to: number, length: number): void {
  for (let i = 0; i < length; i++) target[to + i] = source[from + i] + 0;
}
