import { SlotLists } from '../base/slot-lists.ts';
import { FloatColumn, grown, NONE, Slots } from '../base/slots.ts';
import type { PointBatch } from '../model/batch.ts';
import { type Key, tooManyKeys } from '../model/key.ts';
import { KeyIndex } from '../model/key-index.ts';
import type { Heard } from '../model/saved.ts';
import type { Plan } from '../plan/plan.ts';

/** The one list of `bySilence`. */
const ALL = 0;

/**
 * Gives each key of a stream a slot, and takes it back when the key expires. Which key goes when follows from the points and
 * their wall times alone.
 */
export class KeySlots {
  /** How many keys have come, including those that have gone. */
  arrivals = 0;
  readonly expires: boolean;
  private readonly slots = new Slots();
  /** Null for a free slot. */
  private readonly names: (Key | undefined | null)[] = [];
  private readonly index = new KeyIndex(this.names);
  /** Only where keys expire. Otherwise a slot is its own place among the arrivals. */
  private readonly orders = new FloatColumn();
  private readonly limit: number;
  private readonly silence: number;
  private readonly heard = new FloatColumn();
  /** Many keys are heard in one millisecond. This tells their order. */
  private readonly turns = new FloatColumn();
  private turn = 0;
  /** The key that has been silent longest is first. */
  private readonly bySilence = new SlotLists();
  private readonly onExpire: (slot: number) => void;
  /** Each source numbers its keys in its own way. This has the slot that each number last had. */
  private readonly bySource = new WeakMap<readonly Key[], Int32Array>();
  /** The last source, and how many of its first numbers are their keys' slots. */
  private alike: { keyNames?: readonly Key[]; count: number } = { count: 0 };
  private owners: Uint32Array = new Uint32Array(0);

  /** `onExpire` must set all that is kept for the slot back to how it was at first. */
  constructor({ maxKeys, silence }: Plan, onExpire: (slot: number) => void) {
    this.limit = maxKeys;
    this.silence = silence;
    this.expires = Number.isFinite(this.silence);
    this.onExpire = onExpire;
  }

  get size(): number {
    return this.slots.size;
  }

  /** Every slot is below this. */
  get end(): number {
    return this.slots.end;
  }

  /** When the next key expires. */
  get wakeAt(): number {
    const slot = this.bySilence.first(ALL);
    return slot === NONE ? Number.POSITIVE_INFINITY : this.heard.get(slot) + this.silence;
  }

  nameOf(slot: number): Key | undefined {
    return this.names[slot] ?? undefined;
  }

  /** The key's place among all arrivals. */
  orderOf(slot: number): number {
    return this.expires ? this.orders.get(slot) : slot;
  }

  /** When the key was last heard, where keys expire. */
  lastHeard(slot: number): Heard | undefined {
    return this.expires ? [this.heard.get(slot), this.turns.get(slot)] : undefined;
  }

  find(key: Key | undefined): number {
    return this.index.find(key);
  }

  /** The slots in use, in the order in which their keys came. */
  inOrder(): Int32Array {
    const used = new Int32Array(this.size);
    for (let slot = 0, count = 0; slot < this.names.length; slot++) if (this.names[slot] !== null) used[count++] = slot;
    return this.expires ? used.sort((a, b) => this.orderOf(a) - this.orderOf(b)) : used;
  }

  /** Finds or makes a key's slot. Where keys expire, this may pass the limit until {@link expire} is next called. */
  slotOf(key: Key | undefined, now: number): number {
    const known = this.find(key);
    const slot = known === NONE ? this.admit(key) : known;
    if (this.expires) this.hear(slot, now);
    return slot;
  }

  /** Takes up a key of an earlier run. Once all are in, {@link sortBySilence} must be called. */
  resume(key: Key | undefined, heard: Heard | undefined, now: number): number {
    const [time, turn] = heard ?? [now, 0];
    const slot = this.slotOf(key, Math.min(time, now));
    if (this.expires) this.turns.set(slot, turn);
    return slot;
  }

  sortBySilence(): void {
    if (!this.expires) return;
    const { heard, turns } = this;
    for (const slot of this.inOrder().sort((a, b) => turns.get(a) - turns.get(b))) this.hear(slot, heard.get(slot));
  }

  /**
   * Finds the slot of each point of a keyed batch, and gives them to `take`. Where a key must make room for another, the
   * points before are taken first. `owners` is valid until `take` returns.
   */
  assign(batch: PointBatch, now: number, take: (owners: Uint32Array, start: number, end: number) => void): void {
    const count = batch.coordinates.length >> 1;
    if (batch.keys && batch.keyNames && count > 0 && this.numbersAreSlots(batch.keyNames)) {
      take(batch.keys, 0, count);
      return;
    }
    if (count > this.owners.length) this.owners = new Uint32Array(2 * count);
    for (let start = 0; start < count; ) {
      const end = this.assignWhileRoom(batch, start, count, now);
      if (end > start) take(this.owners, start, end);
      if (end < count && !this.expires) throw tooManyKeys(this.limit);
      if (end < count) this.release(this.bySilence.first(ALL));
      start = end;
    }
  }

  /** Lets go the keys whose time has come, and any that are past the limit. */
  expire(now: number): void {
    while (this.expires && (this.wakeAt <= now || this.size > this.limit)) this.release(this.bySilence.first(ALL));
  }

  /** True if a source has numbered all its keys as they are here. So it is with the first, once they have all come. */
  private numbersAreSlots(keyNames: readonly Key[]): boolean {
    if (this.expires) return false;
    if (this.alike.keyNames !== keyNames) this.alike = { keyNames, count: 0 };
    const { alike } = this;
    const known = this.slotsFor(keyNames);
    while (alike.count < keyNames.length && known[alike.count] === alike.count) alike.count++;
    return alike.count === keyNames.length;
  }

  private assignWhileRoom({ keys, keyNames }: PointBatch, start: number, end: number, now: number): number {
    const { owners, names, expires } = this;
    if (!keys || !keyNames) {
      owners.fill(this.slotOf(undefined, now), start, end);
      return end;
    }
    const known = this.slotsFor(keyNames);
    for (let i = expires ? start : copyKnown(keys, known, owners, start, end); i < end; i++) {
      const number = keys[i];
      let slot = known[number];
      if (slot === NONE || (expires && names[slot] !== keyNames[number])) {
        const key = keyNames[number];
        slot = this.find(key);
        if (slot === NONE && this.size >= this.limit) return i;
        if (slot === NONE) slot = this.admit(key);
        // With the source's own object as the name, the check above is one comparison.
        names[slot] = key;
        known[number] = slot;
      }
      if (expires) this.hear(slot, now);
      owners[i] = slot;
    }
    return end;
  }

  private slotsFor(keyNames: readonly Key[]): Int32Array {
    const known = this.bySource.get(keyNames) ?? new Int32Array(0);
    if (known.length >= keyNames.length) return known;
    const larger = grown(known, new Int32Array(2 * keyNames.length), NONE);
    this.bySource.set(keyNames, larger);
    return larger;
  }

  private admit(key: Key | undefined): number {
    if (key !== undefined && !this.expires && this.size >= this.limit) throw tooManyKeys(this.limit);
    const slot = this.slots.take();
    this.names[slot] = key;
    this.index.add(slot);
    if (this.expires) this.orders.set(slot, this.arrivals);
    this.arrivals++;
    return slot;
  }

  private hear(slot: number, now: number): void {
    this.heard.set(slot, now);
    this.turns.set(slot, this.turn++);
    this.bySilence.remove(ALL, slot);
    this.bySilence.append(ALL, slot);
  }

  private release(slot: number): void {
    this.onExpire(slot);
    this.bySilence.remove(ALL, slot);
    this.index.remove(this.nameOf(slot));
    this.names[slot] = null;
    this.slots.giveBack(slot);
  }
}

/** The usual case, in a loop of its own: gives points their slots up to the first whose key is new, and gives its index. */
function copyKnown(numbers: Uint32Array, known: Int32Array, owners: Uint32Array, start: number, end: number): number {
  for (let i = start; i < end; i++) {
    const slot = known[numbers[i]];
    if (slot === NONE) return i;
    owners[i] = slot;
  }
  return end;
}
