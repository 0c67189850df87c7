// Treaps, after R. Seidel and C. Aragon, "Randomized search trees". A hash of the slot stands in for the random priority.
import { type FloatColumn, grown, IntColumn, NONE } from './slots.ts';

const LEFT = 0;
const RIGHT = 1;
const PARENT = 2;

/** Sequences of slots that are searched and changed in expected logarithmic time. A slot is in at most one tree. */
export class SlotTrees {
  private readonly roots = new IntColumn(NONE);
  /** Points mostly come in order and go in order, so the ends are kept at hand. */
  private readonly firsts = new IntColumn(NONE);
  private readonly lasts = new IntColumn(NONE);
  /** Three for each slot. */
  private links: Int32Array = new Int32Array(0);

  first(tree: number): number {
    return this.firsts.get(tree);
  }

  last(tree: number): number {
    return this.lasts.get(tree);
  }

  next(slot: number): number {
    return this.neighbour(slot, RIGHT);
  }

  previous(slot: number): number {
    return this.neighbour(slot, LEFT);
  }

  /** The slots of a tree, in order. */
  list(tree: number): number[] {
    const slots: number[] = [];
    for (let slot = this.first(tree); slot !== NONE; slot = this.next(slot)) slots.push(slot);
    return slots;
  }

  /** The last slot that passes a test. Those that pass must all come before those that fail. */
  lastWhere(tree: number, passes: (slot: number) => boolean): number {
    let found = NONE;
    for (
      let slot = this.roots.get(tree);
      slot !== NONE;
      slot = this.links[3 * slot + (found === slot ? RIGHT : LEFT)]
    ) {
      if (passes(slot)) found = slot;
    }
    return found;
  }

  /** In a tree that is in the order of a column, the last slot whose value is at most `value`. */
  floor(tree: number, column: FloatColumn, value: number): number {
    const last = this.lasts.get(tree);
    if (last === NONE || column.get(last) <= value) return last;
    if (column.get(this.firsts.get(tree)) > value) return NONE;
    const { links } = this;
    let found = NONE;
    for (let slot = this.roots.get(tree); slot !== NONE; slot = links[3 * slot + (found === slot ? RIGHT : LEFT)]) {
      if (column.get(slot) <= value) found = slot;
    }
    return found;
  }

  /** Puts a slot just after another, or first of all if that is `NONE`. */
  insertAfter(tree: number, before: number, slot: number): void {
    if (3 * slot >= this.links.length) this.links = grown(this.links, new Int32Array(6 * slot + 48));
    const { links } = this;
    links[3 * slot + LEFT] = links[3 * slot + RIGHT] = links[3 * slot + PARENT] = NONE;
    if (before === NONE) this.firsts.set(tree, slot);
    if (before === this.lasts.get(tree)) this.lasts.set(tree, slot);
    const following = before === NONE ? this.roots.get(tree) : links[3 * before + RIGHT];
    if (following !== NONE) this.attach(this.farthest(following, LEFT), LEFT, slot);
    else if (before !== NONE) this.attach(before, RIGHT, slot);
    else this.roots.set(tree, slot);

    const own = priority(slot);
    while (links[3 * slot + PARENT] !== NONE && priority(links[3 * slot + PARENT]) < own) this.rotateUp(tree, slot);
  }

  remove(tree: number, slot: number): void {
    const { links } = this;
    if (slot === this.firsts.get(tree)) this.firsts.set(tree, this.next(slot));
    if (slot === this.lasts.get(tree)) this.lasts.set(tree, this.previous(slot));
    for (;;) {
      const left = links[3 * slot + LEFT];
      const right = links[3 * slot + RIGHT];
      if (left === NONE || right === NONE) {
        this.replace(tree, slot, left === NONE ? right : left);
        return;
      }
      this.rotateUp(tree, priority(left) > priority(right) ? left : right);
    }
  }

  private farthest(from: number, side: number): number {
    const { links } = this;
    let slot = from;
    while (slot !== NONE && links[3 * slot + side] !== NONE) slot = links[3 * slot + side];
    return slot;
  }

  private neighbour(of: number, side: number): number {
    const { links } = this;
    if (links[3 * of + side] !== NONE) return this.farthest(links[3 * of + side], 1 - side);
    let slot = of;
    while (links[3 * slot + PARENT] !== NONE && links[3 * links[3 * slot + PARENT] + side] === slot) {
      slot = links[3 * slot + PARENT];
    }
    return links[3 * slot + PARENT];
  }

  private rotateUp(tree: number, slot: number): void {
    const { links } = this;
    const parent = links[3 * slot + PARENT];
    const side = links[3 * parent + LEFT] === slot ? LEFT : RIGHT;
    this.replace(tree, parent, slot);
    this.attach(parent, side, links[3 * slot + 1 - side]);
    this.attach(slot, 1 - side, parent);
  }

  /** Hangs `heir` where `slot` hangs. */
  private replace(tree: number, slot: number, heir: number): void {
    const { links } = this;
    const parent = links[3 * slot + PARENT];
    if (parent !== NONE) {
      this.attach(parent, links[3 * parent + LEFT] === slot ? LEFT : RIGHT, heir);
      return;
    }
    this.roots.set(tree, heir);
    if (heir !== NONE) links[3 * heir + PARENT] = NONE;
  }

  private attach(parent: number, side: number, child: number): void {
    this.links[3 * parent + side] = child;
    if (child !== NONE) this.links[3 * child + PARENT] = parent;
  }
}

function priority(slot: number): number {
  const mixed = Math.imul(slot ^ (slot >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >> 2;
}
