import { FloatColumn, IntColumn, NONE } from './slots.ts';

/** A binary heap of slots, least priority first, in which any slot can be moved or removed. */
export class SlotHeap {
  private size = 0;
  /** These two are indexed by the place in the heap. */
  private readonly slots = new IntColumn();
  private readonly priorities = new FloatColumn();
  private readonly places = new IntColumn(NONE);

  get first(): number {
    return this.size > 0 ? this.slots.get(0) : NONE;
  }

  /** Infinite while it is empty. */
  get least(): number {
    return this.size > 0 ? this.priorities.get(0) : Number.POSITIVE_INFINITY;
  }

  has(slot: number): boolean {
    return this.places.get(slot) !== NONE;
  }

  /** Infinite for a slot that it does not hold. */
  priorityOf(slot: number): number {
    return this.has(slot) ? this.priorities.get(this.places.get(slot)) : Number.POSITIVE_INFINITY;
  }

  /** Adds the slot, or moves it. */
  set(slot: number, priority: number): void {
    this.sift(slot, priority, this.has(slot) ? this.places.get(slot) : this.size++);
  }

  remove(slot: number): void {
    const place = this.places.get(slot);
    if (place === NONE) return;
    this.places.set(slot, NONE);
    const last = --this.size;
    if (place < last) this.sift(this.slots.get(last), this.priorities.get(last), place);
  }

  private sift(slot: number, priority: number, from: number): void {
    const { priorities, size } = this;
    let place = from;
    while (place > 0 && priorities.get((place - 1) >> 1) > priority) place = this.moveFrom((place - 1) >> 1, place);
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && priorities.get(child + 1) < priorities.get(child)) child++;
      if (priorities.get(child) >= priority) break;
      place = this.moveFrom(child, place);
    }
    this.put(place, slot, priority);
  }

  /** Gives the place that is now free. */
  private moveFrom(from: number, to: number): number {
    this.put(to, this.slots.get(from), this.priorities.get(from));
    return from;
  }

  private put(place: number, slot: number, priority: number): void {
    this.slots.set(place, slot);
    this.priorities.set(place, priority);
    this.places.set(slot, place);
  }
}
