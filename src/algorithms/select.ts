// R. W. Floyd and R. L. Rivest, "Algorithm 489: SELECT" (1975), in about n + min(k, n − k) comparisons. The paper takes
// its sample from where the items lie. Here it is drawn at random, so that no order of the input is slow.
import { type Random, randomIndex } from '../base/random.ts';

type Items = Uint32Array | Float64Array;
type Compare = (a: number, b: number) => number;

/** Shorter ranges are not worth a sample. */
const SAMPLED = 600;

/** Gives the item of a rank, counted from 0. It is moved to that place, with none greater before and none less after. */
export function select(items: Items, rank: number, compare: Compare, random: Random): number {
  narrow(items, 0, items.length - 1, rank, compare, random);
  return items[rank];
}

/** Of two middle items, the lower is the median. */
export function medianRank(count: number): number {
  return Math.floor((count - 1) / 2);
}

function narrow(items: Items, first: number, last: number, k: number, compare: Compare, random: Random): void {
  for (let left = first, right = last; left < right; ) {
    const n = right - left + 1;
    if (n > SAMPLED) {
      // The sample is placed so that its item at k is just past the one that is sought, seen from the nearer end.
      const share = (k - left + 1) / n;
      const size = 0.5 * n ** (2 / 3);
      const lean = 0.5 * Math.sqrt((Math.log(n) * size * (n - size)) / n) * Math.sign(share - 0.5);
      const from = Math.max(left, Math.min(k, Math.floor(k - share * size + lean)));
      const to = Math.min(right, Math.max(k, Math.floor(k + (1 - share) * size + lean)));
      for (let i = from; i <= to; i++) swap(items, i, left + randomIndex(random, n));
      narrow(items, from, to, k, compare, random);
    } else swap(items, k, left + randomIndex(random, n));

    // Both scans stop at equal items, so that many of those split evenly.
    const pivot = items[k];
    let [i, j] = [left, right];
    while (i <= j) {
      while (compare(items[i], pivot) < 0) i++;
      while (compare(items[j], pivot) > 0) j--;
      if (i <= j) swap(items, i++, j--);
    }
    if (j < k) left = i;
    if (k < i) right = j;
  }
}

function swap(items: Items, a: number, b: number): void {
  const item = items[a];
  items[a] = items[b];
  items[b] = item;
}
