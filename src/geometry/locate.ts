import type { Coordinates, Hull } from './points.ts';

/**
 * For each vertex, the index of the first of the `candidates` (offsets into `points`) that equals it. The algorithms
 * move bare coordinates, and this finds their way back, with the same answer for a repeated point whatever the seed.
 */
export function locateVertices(hull: Hull, points: Coordinates, candidates: Uint32Array): Uint32Array {
  const count = hull.length >> 1;
  const shift = Math.clz32(Math.max(count, 1)) - 1;
  const slots = new Int32Array(2 ** (32 - shift));
  const mask = slots.length - 1;
  for (let vertex = 0; vertex < count; vertex++) {
    let slot = hash(hull[2 * vertex], hull[2 * vertex + 1]) >>> shift;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = vertex + 1;
  }

  const indices = new Uint32Array(count);
  for (let i = candidates.length - 1; i >= 0; i--) {
    const x = points[candidates[i]];
    const y = points[candidates[i] + 1];
    for (let slot = hash(x, y) >>> shift; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const vertex = slots[slot] - 1;
      if (hull[2 * vertex] !== x || hull[2 * vertex + 1] !== y) continue;
      indices[vertex] = candidates[i] >>> 1;
      break;
    }
  }
  return indices;
}

const point: Float64Array = new Float64Array(2);
const words: Int32Array = new Int32Array(point.buffer);

function hash(x: number, y: number): number {
  point[0] = x + 0;
  point[1] = y + 0;
  let mixed = 0;
  for (let i = 0; i < 4; i++) mixed = Math.imul((mixed >>> 15) ^ mixed ^ words[i], 0x9e3779b1);
  return mixed;
}
