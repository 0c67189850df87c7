import { IntColumn, NONE } from './slots.ts';

/** Doubly linked lists of slots. Lists are numbered too, and a slot is in at most one. */
export class SlotLists {
  private readonly heads = new IntColumn(NONE);
  /** Each list is a circle, so the slot before the first is the last. */
  private readonly after = new IntColumn(NONE);
  private readonly before = new IntColumn(NONE);

  first(list: number): number {
    return this.heads.get(list);
  }

  has(slot: number): boolean {
    return this.after.get(slot) !== NONE;
  }

  /** The slot must be in no list. */
  append(list: number, slot: number): void {
    const first = this.heads.get(list);
    if (first === NONE) this.heads.set(list, slot);
    else this.link(this.before.get(first), slot);
    this.link(slot, first === NONE ? slot : first);
  }

  /** The slot must be in this list, or in none. */
  remove(list: number, slot: number): void {
    const next = this.after.get(slot);
    if (next === NONE) return;
    if (this.heads.get(list) === slot) this.heads.set(list, next === slot ? NONE : next);
    this.link(this.before.get(slot), next);
    this.after.set(slot, NONE);
  }

  private link(a: number, b: number): void {
    this.after.set(a, b);
    this.before.set(b, a);
  }
}
