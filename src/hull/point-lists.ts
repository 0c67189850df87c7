import { IntColumn } from '../base/slots.ts';
import type { Coordinates } from '../geometry/points.ts';

/**
 * A list of points for each slot, all in one array. A list that outgrows its place moves to the end. When the array is
 * full, the lists are copied to a new one, which leaves the gaps behind. So a view stays right until its own list changes.
 */
export class PointLists {
  private store: Coordinates = new Float64Array(0);
  /** These three count points. */
  private readonly starts = new IntColumn();
  private readonly sizes = new IntColumn();
  private readonly capacities = new IntColumn();
  private used = 0;
  private slots = 0;

  sizeOf(slot: number): number {
    return this.sizes.get(slot);
  }

  view(slot: number): Coordinates {
    const start = 2 * this.starts.get(slot);
    return this.store.subarray(start, start + 2 * this.sizes.get(slot));
  }

  /** Copies a list to the start of `target`, and gives the offset after it. */
  copyTo(slot: number, target: Coordinates): number {
    const length = 2 * this.sizes.get(slot);
    copy(this.store, 2 * this.starts.get(slot), target, 0, length);
    return length;
  }

  /** Adds the points from offset `start` up to `end`. */
  append(slot: number, points: Coordinates, start: number, end: number): void {
    const before = this.sizes.get(slot);
    const after = before + ((end - start) >> 1);
    if (after > this.capacities.get(slot)) this.move(slot, before === 0 ? after : after + (after >> 1));
    copy(points, start, this.store, 2 * (this.starts.get(slot) + before), end - start);
    this.sizes.set(slot, after);
  }

  /** Empties a list, which keeps its place. */
  clear(slot: number): void {
    this.sizes.reset(slot);
  }

  /** Gives up the room that a list has beyond its points. */
  shrink(slot: number): void {
    this.capacities.set(slot, this.sizes.get(slot));
  }

  private move(slot: number, capacity: number): void {
    this.slots = Math.max(this.slots, slot + 1);
    if (2 * (this.used + capacity) > this.store.length) this.renew(capacity);
    this.place(slot, this.store, capacity);
  }

  private renew(wanted: number): void {
    const { capacities, slots, store } = this;
    let live = wanted;
    for (let slot = 0; slot < slots; slot++) live += capacities.get(slot);
    // The room to spare pays for this copy, and for the two passes over the slots.
    this.store = new Float64Array(2 * (2 * live + slots + 64));
    this.used = 0;
    for (let slot = 0; slot < slots; slot++) this.place(slot, store, capacities.get(slot));
  }

  private place(slot: number, source: Coordinates, capacity: number): void {
    copy(source, 2 * this.starts.get(slot), this.store, 2 * this.used, 2 * this.sizes.get(slot));
    this.starts.set(slot, this.used);
    this.capacities.set(slot, capacity);
    this.used += capacity;
  }
}

/** Adding 0 turns −0 into 0, so that equal points have equal bits. For short lists a loop is also faster than `set`. */
function copy(source: Coordinates, from: number, target: Coordinates, to: number, length: number): void {
  for (let i = 0; i < length; i++) target[to + i] = source[from + i] + 0;
}
