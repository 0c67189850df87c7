// State for millions of things, without an object for each. A thing is a *slot*, which is a small whole number, and each of
// its fields is that place in a column.

/** No slot. */
export const NONE = -1;

/** Gives out slots, and takes them back for the next to ask. */
export class Slots {
  /** How many are in use. */
  size = 0;
  private readonly free = new IntColumn();
  private freed = 0;

  /** Every slot that was ever given out is below this. */
  get end(): number {
    return this.size + this.freed;
  }

  take(): number {
    const slot = this.freed > 0 ? this.free.get(--this.freed) : this.size;
    this.size++;
    return slot;
  }

  /** Columns keep their values, so whoever gives a slot back, or takes it again, must set them anew. */
  giveBack(slot: number): void {
    this.size--;
    this.free.set(this.freed++, slot);
  }
}

function lengthFor(slot: number): number {
  return Math.max(16, 2 ** Math.ceil(Math.log2(slot + 1)));
}

// The two columns share no code, so that the compiler sees one type of array in each.

/** A double for each slot. It grows as it is written, so a column that a run does not use takes no memory. */
export class FloatColumn {
  private values: Float64Array = new Float64Array(0);
  private readonly initial: number;

  constructor(initial = 0) {
    this.initial = initial;
  }

  get(slot: number): number {
    return slot < this.values.length ? this.values[slot] : this.initial;
  }

  set(slot: number, value: number): void {
    if (slot >= this.values.length) this.values = grown(this.values, new Float64Array(lengthFor(slot)), this.initial);
    this.values[slot] = value;
  }

  /** Adds 1 for each of the slots, which are all below `end`. */
  tally(slots: Uint32Array, end: number): void {
    if (end > 0) this.add(end - 1, 0);
    countEach(slots, this.values);
  }

  add(slot: number, amount: number): void {
    this.set(slot, this.get(slot) + amount);
  }

  reset(slot: number): void {
    if (slot < this.values.length) this.values[slot] = this.initial;
  }
}

function countEach(slots: Uint32Array, counts: Float64Array): void {
  for (let i = 0; i < slots.length; i++) counts[slots[i]]++;
}

/** A 32-bit whole number for each slot. */
export class IntColumn {
  private values: Int32Array = new Int32Array(0);
  private readonly initial: number;

  constructor(initial = 0) {
    this.initial = initial;
  }

  get(slot: number): number {
    return slot < this.values.length ? this.values[slot] : this.initial;
  }

  set(slot: number, value: number): void {
    if (slot >= this.values.length) this.values = grown(this.values, new Int32Array(lengthFor(slot)), this.initial);
    this.values[slot] = value;
  }

  reset(slot: number): void {
    if (slot < this.values.length) this.values[slot] = this.initial;
  }
}

/** Moves values to a larger array, and fills the rest of that. */
export function grown<Values extends Float64Array | Int32Array | Uint32Array | Uint8Array>(
  values: Values,
  larger: Values,
  filler = 0,
): Values {
  larger.set(values);
  // Zeros are there already, on pages that cost nothing until they are written.
  if (filler !== 0) larger.fill(filler, values.length);
  return larger;
}
