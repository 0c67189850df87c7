import { FloatColumn } from '../../../base/slots.ts';

/** Says whether a key may still get points in the gap between two of its ranges. */
export type InUse = (key: number, after: number, before: number) => boolean;

/** How many ranges a key remembers: many while few keys have more than one, and otherwise a few. */
const MANY_RANGES = 128;
const FEW_RANGES = 16;
const FEW_KEYS = 4096;

/**
 * For each key, the ranges of whole numbers at which windows were let go. When there are too many, the two closest are
 * joined, but not across a gap that is in use: so wild times, however many, never close the present.
 */
export class GoneRanges {
  private readonly inUse: InUse;
  /** The first and the last of all. Most keys have just that one range. */
  private readonly firsts = new FloatColumn(Number.POSITIVE_INFINITY);
  private readonly lasts = new FloatColumn(Number.NEGATIVE_INFINITY);
  /** For the others, the first and the last of each range, in order. */
  private readonly several = new Map<number, number[]>();

  constructor(inUse: InUse) {
    this.inUse = inUse;
  }

  /** True if any number from `first` to `last` is in a range. */
  touches(key: number, first: number, last: number = first): boolean {
    if (last < this.firsts.get(key) || first > this.lasts.get(key)) return false;
    const ranges = this.several.get(key);
    return !ranges || ranges[firstReaching(ranges, first)] <= last;
  }

  add(key: number, first: number, last: number = first): void {
    const [least, most] = [this.firsts.get(key), this.lasts.get(key)];
    const joins = least > most || (first <= most + 1 && last >= least - 1);
    const ranges = this.several.get(key) ?? (joins ? undefined : [least, most]);
    this.firsts.set(key, Math.min(least, first));
    this.lasts.set(key, Math.max(most, last));
    if (!ranges) return;

    const at = firstReaching(ranges, first - 1);
    let end = at;
    while (end < ranges.length && ranges[end] <= last + 1) end += 2;
    const joined = end > at ? [Math.min(first, ranges[at]), Math.max(last, ranges[end - 1])] : [first, last];
    ranges.splice(at, end - at, ...joined);
    const limit = this.several.size > FEW_KEYS ? FEW_RANGES : MANY_RANGES;
    while (ranges.length > 2 * limit) ranges.splice(this.closestGap(key, ranges), 2);
    if (ranges.length > 2) this.several.set(key, ranges);
    else this.several.delete(key);
  }

  list(key: number): number[] | undefined {
    const [first, last] = [this.firsts.get(key), this.lasts.get(key)];
    return this.several.get(key)?.slice() ?? (first <= last ? [first, last] : undefined);
  }

  forget(key: number): void {
    this.firsts.reset(key);
    this.lasts.reset(key);
    this.several.delete(key);
  }

  /** The place in `ranges` of the number just before the gap that is best closed. */
  private closestGap(key: number, ranges: readonly number[]): number {
    let closest = 1;
    let closestUnused: number | undefined;
    const width = (at: number): number => ranges[at + 1] - ranges[at];
    for (let at = 1; at + 1 < ranges.length; at += 2) {
      if (width(at) < width(closest)) closest = at;
      const better = closestUnused === undefined || width(at) < width(closestUnused);
      if (better && !this.inUse(key, ranges[at], ranges[at + 1])) closestUnused = at;
    }
    return closestUnused ?? closest;
  }
}

/** The place of the first range that ends at `number` or later. */
function firstReaching(ranges: readonly number[], number: number): number {
  let low = 0;
  let high = ranges.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[2 * middle + 1] < number) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}
