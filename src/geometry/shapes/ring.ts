import type { Bounds } from '../plane/measures.ts';
import { orient } from '../plane/orientation.ts';

export const OUTSIDE = -1;
export const ON_EDGE = 0;
export const INSIDE = 1;

/** Edges as ax, ay, bx, by, … */
export type Edges = Float64Array;

/** An edge is listed in each slab that it spans. Slabs are made wider until that is so many times on average. */
const MOST_COPIES = 24;

/** A closed line of any shape. Its edges are filed in upright slabs, so that a point meets only those above and below it. */
export class Ring {
  readonly edges: Edges;
  readonly box: Bounds;
  private readonly left: number;
  private slabsPerUnit = 0;
  private readonly starts: Uint32Array;
  private readonly filed: Uint32Array;

  constructor(edges: Edges) {
    this.edges = edges;
    this.box = boxOf(edges);
    this.left = this.box[0];
    const count = edges.length / 4;
    for (let slabs = count; slabs >= 1; slabs /= 2) {
      const scale = Math.floor(slabs) / (this.box[2] - this.left);
      this.slabsPerUnit = Number.isFinite(scale) ? scale : 0;
      if (this.copies() <= MOST_COPIES * count) break;
    }
    this.starts = new Uint32Array(this.slabOf(this.box[2]) + 2);
    this.eachCopy((slab) => this.starts[slab + 1]++);
    for (let slab = 1; slab < this.starts.length; slab++) this.starts[slab] += this.starts[slab - 1];
    const next = this.starts.slice();
    this.filed = new Uint32Array(next[next.length - 1]);
    this.eachCopy((slab, edge) => {
      this.filed[next[slab]++] = edge;
    });
  }

  /** Exact. A point is inside if an odd number of edges pass above it. */
  locate(x: number, y: number): number {
    const { edges, filed, starts, box } = this;
    if (x < box[0] || x > box[2] || y > box[3]) return OUTSIDE;
    const slab = this.slabOf(x);
    let side = OUTSIDE;
    for (let i = starts[slab], end = starts[slab + 1]; i < end; i++) {
      const at = filed[i];
      const ax = edges[at];
      const bx = edges[at + 2];
      if ((ax < x && bx < x) || (ax > x && bx > x)) continue;
      const ay = edges[at + 1];
      const by = edges[at + 3];
      if (ay < y && by < y) continue;
      const spans = ax <= x !== bx <= x;
      if (ay > y && by > y) {
        if (spans) side = -side;
        continue;
      }
      const turn = orient(ax, ay, bx, by, x, y);
      if (turn === 0) return ON_EDGE;
      if (spans && turn < 0 === ax < bx) side = -side;
    }
    return side;
  }

  /** Rounding never reverses the order of two values, so an edge is in the slab of every x that it spans. */
  private slabOf(x: number): number {
    return Math.floor((x - this.left) * this.slabsPerUnit);
  }

  private copies(): number {
    const { edges } = this;
    let sum = 0;
    for (let at = 0; at < edges.length; at += 4)
      sum += 1 + Math.abs(this.slabOf(edges[at]) - this.slabOf(edges[at + 2]));
    return sum;
  }

  private eachCopy(visit: (slab: number, edge: number) => void): void {
    const { edges } = this;
    for (let at = 0; at < edges.length; at += 4) {
      const last = this.slabOf(Math.max(edges[at], edges[at + 2]));
      for (let slab = this.slabOf(Math.min(edges[at], edges[at + 2])); slab <= last; slab++) visit(slab, at);
    }
  }
}

/** The box of x₀, y₀, x₁, y₁, … */
export function boxOf(coordinates: ArrayLike<number>): Bounds {
  const far = Number.POSITIVE_INFINITY;
  const box: Bounds = [far, far, -far, -far];
  for (let i = 0; i < coordinates.length; i++) {
    const axis = i & 1;
    box[axis] = Math.min(box[axis], coordinates[i]);
    box[axis + 2] = Math.max(box[axis + 2], coordinates[i]);
  }
  return box;
}

/** The edges from each point to the next. A lone point is an edge of no length. */
export function edgesOf(path: Float64Array, closed: boolean): Edges {
  const count = Math.max(path.length / 2 - (closed ? 0 : 1), 1);
  const edges = new Float64Array(4 * count);
  for (let i = 0; i < edges.length; i++) edges[i] = path[(2 * (i >> 2) + (i & 3)) % path.length];
  return edges;
}

export function joinEdges(all: readonly Edges[]): Edges {
  const joined = new Float64Array(all.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const edges of all) {
    joined.set(edges, at);
    at += edges.length;
  }
  return joined;
}
