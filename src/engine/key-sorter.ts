import { grown } from '../base/slots.ts';
import type { PointColumns } from './values/accumulator.ts';

export const SORTER_SIZE = 2 ** 18;

/** Takes the points of one key from index `start` up to `end`. */
export type Visit = (key: number, points: PointColumns, start: number, end: number) => void;

function createColumns(timed: boolean, tags: Float64Array | undefined, places: Uint32Array | undefined): PointColumns {
  return {
    coordinates: new Float64Array(2 * SORTER_SIZE),
    times: timed ? new Float64Array(SORTER_SIZE) : undefined,
    tags,
    places,
  };
}

/**
 * Holds the points of many keys for a while, and gives them back key by key. Taking each point to its key as it comes
 * would fetch that key's state from main memory each time, which costs more than all the geometry.
 */
export class KeySorter {
  size = 0;
  private readonly owners = new Uint32Array(SORTER_SIZE);
  private readonly places = new Uint32Array(SORTER_SIZE);
  private readonly tagWidth: number;
  private readonly given: PointColumns;
  private readonly sorted: PointColumns;
  /** The slots of the keys that have points here, and for each slot the number of those. */
  private present: number[] = [];
  private counts: Int32Array = new Int32Array(1024);

  constructor(timed: boolean, tagWidth: number) {
    const tags = tagWidth > 0 ? new Float64Array(tagWidth * SORTER_SIZE) : undefined;
    this.tagWidth = tagWidth;
    this.given = createColumns(timed, tags, undefined);
    this.sorted = createColumns(timed, tags, this.places);
  }

  holds(key: number): boolean {
    return key < this.counts.length && this.counts[key] > 0;
  }

  /** There must be room. `owners` has the slot of each point's key. */
  add({ coordinates, times, tags }: PointColumns, owners: Uint32Array, start: number, end: number): void {
    const { given, size, present, tagWidth } = this;
    let { counts } = this;
    for (let i = start; i < end; i++) {
      const key = owners[i];
      if (key >= counts.length) counts = this.counts = grown(counts, new Int32Array(2 * key));
      if (counts[key]++ === 0) present.push(key);
    }
    this.owners.set(owners.subarray(start, end), size);
    given.coordinates.set(coordinates.subarray(2 * start, 2 * end), 2 * size);
    if (times) given.times?.set(times.subarray(start, end), size);
    if (tags) given.tags?.set(tags.subarray(tagWidth * start, tagWidth * end), tagWidth * size);
    this.size += end - start;
  }

  /** Empties the sorter. What it gives is valid until more points are added. */
  take(): SortedPoints {
    const { size, present, counts, sorted, given, owners } = this;
    this.size = 0;
    this.present = [];
    const ends = this.sort(present, size);
    for (const key of present) counts[key] = 0;
    return {
      byKey(visit: Visit): void {
        for (let i = 0; i < present.length; i++) visit(present[i], sorted, i === 0 ? 0 : ends[i - 1], ends[i]);
      },
      asTheyCame(visit: Visit): void {
        visitInOrder(given, owners, 0, size, visit);
      },
    };
  }

  /** A counting sort. It gives, for each key that is present, the index at which its points end. */
  private sort(present: readonly number[], size: number): Int32Array {
    const { counts, owners, places, given, sorted } = this;
    let total = 0;
    for (const key of present) {
      total += counts[key];
      counts[key] = total - counts[key];
    }
    for (let i = 0; i < size; i++) places[counts[owners[i]]++] = i;
    gatherPairs(given.coordinates, places, size, sorted.coordinates);
    if (given.times && sorted.times) gatherTimes(given.times, places, size, sorted.times);

    return Int32Array.from(present, (key) => counts[key]);
  }
}

export interface SortedPoints {
  byKey(visit: Visit): void;
  asTheyCame(visit: Visit): void;
}

/** Visits points in their own order, taking together those of one key that follow each other. */
export function visitInOrder(
  points: PointColumns,
  owners: Uint32Array,
  start: number,
  end: number,
  visit: Visit,
): void {
  for (let first = start, next = start + 1; first < end; first = next++) {
    while (next < end && owners[next] === owners[first]) next++;
    visit(owners[first], points, first, next);
  }
}

function gatherPairs(source: Float64Array, places: Uint32Array, size: number, target: Float64Array): void {
  for (let i = 0; i < size; i++) {
    target[2 * i] = source[2 * places[i]];
    target[2 * i + 1] = source[2 * places[i] + 1];
  }
}

function gatherTimes(source: Float64Array, places: Uint32Array, size: number, target: Float64Array): void {
  for (let i = 0; i < size; i++) target[i] = source[places[i]];
}
