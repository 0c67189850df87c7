/** Points in columns, with their ages: the place of each among all that came together with it. */
export interface Run {
  readonly coordinates: Float64Array;
  readonly times: Float64Array | undefined;
  /** Left out if the points are in the order in which they came. */
  readonly places?: Uint32Array;
}

export const SORTER_SIZE = 2 ** 18;

/**
 * Holds the points of many keys for a while, and gives them back key by key. Taking each point to its key as it comes
 * would fetch that key's state from main memory each time, which costs more than all the geometry.
 */
export class KeySorter {
  size = 0;
  earliest: number = Number.POSITIVE_INFINITY;
  latest: number = Number.NEGATIVE_INFINITY;
  /** The numbers of the keys that have points here. */
  readonly present: number[] = [];
  private readonly owners = new Uint32Array(SORTER_SIZE);
  private readonly coordinates = new Float64Array(2 * SORTER_SIZE);
  private readonly times = new Float64Array(SORTER_SIZE);
  private readonly sorted = {
    coordinates: new Float64Array(2 * SORTER_SIZE),
    times: new Float64Array(SORTER_SIZE),
    places: new Uint32Array(SORTER_SIZE),
  };
  private counts: Uint32Array = new Uint32Array(1024);

  /** There must be room. `owners` gives the number of each point's key, which is less than `keys`. */
  add({ coordinates, times }: Run, owners: Uint32Array, keys: number): void {
    if (keys > this.counts.length) {
      const larger = new Uint32Array(2 * keys);
      larger.set(this.counts);
      this.counts = larger;
    }
    const { counts, size } = this;
    let { earliest, latest } = this;
    for (let i = 0; i < owners.length; i++) if (counts[owners[i]]++ === 0) this.present.push(owners[i]);
    for (let i = 0; times && i < times.length; i++) {
      if (times[i] < earliest) earliest = times[i];
      if (times[i] > latest) latest = times[i];
    }
    this.owners.set(owners, size);
    this.coordinates.set(coordinates, 2 * size);
    if (times) this.times.set(times, size);
    Object.assign(this, { earliest, latest, size: size + owners.length });
  }

  /** Empties the sorter: all of a key at once if `grouped`, and otherwise point by point as they came. */
  drain(grouped: boolean, visit: (owner: number, run: Run, start: number, end: number) => void): void {
    const { size, counts, owners, coordinates, times } = this;
    const present = this.present.splice(0);
    Object.assign(this, { earliest: Number.POSITIVE_INFINITY, latest: Number.NEGATIVE_INFINITY, size: 0 });
    if (grouped) this.sort(present, size);
    else for (let i = 0, run = { coordinates, times }; i < size; i++) visit(owners[i], run, i, i + 1);
    let start = 0;
    for (const owner of present) {
      if (grouped) visit(owner, this.sorted, start, counts[owner]);
      start = counts[owner];
      counts[owner] = 0;
    }
  }

  /** A counting sort, which leaves in `counts` where each key's points end. */
  private sort(present: readonly number[], size: number): void {
    const { counts, owners, coordinates, times, sorted } = this;
    let total = 0;
    for (const owner of present) {
      total += counts[owner];
      counts[owner] = total - counts[owner];
    }
    for (let i = 0; i < size; i++) {
      const at = counts[owners[i]]++;
      sorted.coordinates[2 * at] = coordinates[2 * i];
      sorted.coordinates[2 * at + 1] = coordinates[2 * i + 1];
      sorted.times[at] = times[i];
      sorted.places[at] = i;
    }
  }
}
