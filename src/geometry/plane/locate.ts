import type { Coordinates, Hull } from '../points.ts';

/**
 * For each vertex, the index of the first of the `candidates` (offsets into `points`) that equals it. The algorithms
 * move bare coordinates, and this finds their way back, with the same answer for a repeated point whatever the seed.
 */
export function locateVertices(hull: Hull, points: Coordinates, candidates: Uint32Array): Uint32Array {
  const count = hull.length >> 1;
  const shift = Math.clz32(Math.max(count, 1)) - 1;
  const table: Table = { hull, shift, slots: new Int32Array(2 ** (32 - shift)), indices: new Uint32Array(count) };
  for (let first = 0; first < count; first += GROUP) enter(table, first, Math.min(GROUP, count - first));
  for (let end = candidates.length; end > 0; end -= GROUP) {
    lookUp(table, points, candidates.subarray(Math.max(end - GROUP, 0), end));
  }
  return table.indices;
}

/**
 * A hash table of a hull's vertices. The high bits of a hash pick the slot. That holds a vertex's number plus one, and
 * above it the other bits of the hash, which tell most vertices apart without fetching them.
 */
interface Table {
  readonly hull: Hull;
  readonly shift: number;
  readonly slots: Int32Array;
  readonly indices: Uint32Array;
}

// A large table is far from the processor. A short loop that first touches all that a group will need lets those
// fetches overlap, which halves the time.
const GROUP = 256;
const hashes: Int32Array = new Int32Array(GROUP);
const likely: Int32Array = new Int32Array(GROUP);
const touched: Float64Array = new Float64Array(GROUP);

function enter({ hull, shift, slots }: Table, first: number, size: number): void {
  for (let i = 0; i < size; i++) hashes[i] = hash(hull[2 * (first + i)], hull[2 * (first + i) + 1]);
  for (let i = 0; i < size; i++) slots[hashes[i] >>> shift] |= 0;
  for (let i = 0; i < size; i++) {
    let slot = hashes[i] >>> shift;
    while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
    slots[slot] = (hashes[i] << (32 - shift)) | (first + i + 1);
  }
}

/** Goes backwards, so that the first of equal points is written last. */
function lookUp({ hull, shift, slots, indices }: Table, points: Coordinates, group: Uint32Array): void {
  const mask = slots.length - 1;
  const size = group.length;
  for (let i = 0; i < size; i++) hashes[i] = hash(points[group[i]], points[group[i] + 1]);
  for (let i = 0; i < size; i++) touched[i] = slots[hashes[i] >>> shift];
  for (let i = 0; i < size; i++) {
    const rest = hashes[i] << (32 - shift);
    let slot = hashes[i] >>> shift;
    while (slots[slot] !== 0 && (slots[slot] & ~mask) !== rest) slot = (slot + 1) & mask;
    likely[i] = slot;
  }
  for (let i = 0; i < size; i++) {
    const vertex = Math.max((slots[likely[i]] & mask) - 1, 0);
    touched[i] = hull[2 * vertex] + indices[vertex];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let slot = likely[i]; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const vertex = (slots[slot] & mask) - 1;
      if (hull[2 * vertex] !== points[group[i]] || hull[2 * vertex + 1] !== points[group[i] + 1]) continue;
      indices[vertex] = group[i] >>> 1;
      break;
    }
  }
}

const point: Float64Array = new Float64Array(2);
const words: Int32Array = new Int32Array(point.buffer);

function hash(x: number, y: number): number {
  point[0] = x + 0;
  point[1] = y + 0;
  const low = Math.imul(words[0] ^ (words[1] >>> 13), 0x9e3779b1) + Math.imul(words[1], 0x85ebca6b);
  const high = Math.imul(words[2] ^ (words[3] >>> 13), 0xc2b2ae35) + Math.imul(words[3], 0x27d4eb2f);
  return Math.imul((low + high) ^ ((low + high) >>> 15), 0x9e3779b1);
}
