/** An item's place in a heap. It belongs to one heap, and may leave it and come back. */
export class Entry<Item> {
  readonly item: Item;
  priority = 0;
  /** −1 while it is in no heap. */
  slot = -1;

  constructor(item: Item) {
    this.item = item;
  }
}

/** A binary heap, least priority first, in which any entry can be moved or removed. */
export class Heap<Item> {
  private readonly entries: Entry<Item>[] = [];

  get first(): Entry<Item> | undefined {
    return this.entries[0];
  }

  /** Adds the entry, or moves it. */
  set(entry: Entry<Item>, priority: number): void {
    entry.priority = priority;
    this.sift(entry, entry.slot < 0 ? this.entries.push(entry) - 1 : entry.slot);
  }

  remove(entry: Entry<Item>): void {
    if (entry.slot < 0) return;
    const last = this.entries.pop();
    if (last && last !== entry) this.sift(last, entry.slot);
    entry.slot = -1;
  }

  private sift(entry: Entry<Item>, from: number): void {
    const { entries } = this;
    let slot = from;
    for (;;) {
      let next = 2 * slot + 1;
      if (next + 1 < entries.length && entries[next + 1].priority < entries[next].priority) next++;
      if (slot > 0 && entries[(slot - 1) >> 1].priority > entry.priority) next = (slot - 1) >> 1;
      else if (next >= entries.length || entries[next].priority >= entry.priority) break;
      entries[slot] = entries[next];
      entries[slot].slot = slot;
      slot = next;
    }
    entries[slot] = entry;
    entry.slot = slot;
  }
}
