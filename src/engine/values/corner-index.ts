import { NONE } from '../../base/slots.ts';
import { EMPTY, type Hull } from '../../geometry/points.ts';

const pair: Float64Array = new Float64Array(2);
const words: Int32Array = new Int32Array(pair.buffer);

/** Finds a point among the corners of one hull at a time, by hashing. */
export class CornerIndex {
  private hull: Hull = EMPTY;
  private table: Int32Array = new Int32Array(0);
  private bits = 0;

  use(hull: Hull): void {
    this.hull = hull;
    // At most an eighth of the table is taken, so most points that are no corner meet a free place at once.
    this.bits = 34 - Math.clz32(hull.length);
    const size = 1 << this.bits;
    if (this.table.length < size) this.table = new Int32Array(size);
    this.table.fill(NONE, 0, size);
    for (let at = 0; at < hull.length; at += 2) this.table[this.placeOf(hull[at], hull[at + 1])] = at >> 1;
  }

  /** The number of the corner, or `NONE`. */
  find(x: number, y: number): number {
    return this.table[this.placeOf(x, y)];
  }

  private placeOf(x: number, y: number): number {
    const { table, hull, bits } = this;
    // Adding 0 turns −0 into 0.
    pair[0] = x + 0;
    pair[1] = y + 0;
    const ofX = Math.imul(words[0] ^ Math.imul(words[1], 0x85ebca6b), 0xc2b2ae35);
    const mixed = ofX ^ (ofX >>> 15) ^ words[2] ^ Math.imul(words[3], 0x27d4eb2f);
    let place = Math.imul(mixed, 0x9e3779b1) >>> (32 - bits);
    for (let corner = table[place]; corner !== NONE; corner = table[place]) {
      if (hull[2 * corner] === x && hull[2 * corner + 1] === y) break;
      place = (place + 1) & ((1 << bits) - 1);
    }
    return place;
  }
}
