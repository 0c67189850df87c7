import type { Vector } from '../globe/vectors.ts';

const EDGES_IN_LEAF = 4;

/** The stack of a search: nodes, and the squares of their distances. It has one for each level of a tree. */
const WAITING: Int32Array = new Int32Array(32);
const GAPS: Float64Array = new Float64Array(32);

/** Finds the nearest of many edges in space. Edges that follow each other lie together, so each node is the box of a run of them. */
export class EdgeTree {
  private readonly count: number;
  /** How many leaves there is room for. The root is node 1, and the first leaf is this one. */
  private readonly leaves: number;
  /** For each node, the least x, y and z, and then the greatest. */
  private readonly boxes: Float64Array;

  /** `ends` has both ends of each edge, as three numbers each. */
  constructor(ends: Float64Array) {
    this.count = ends.length / 6;
    this.leaves = 2 ** Math.ceil(Math.log2(Math.ceil(this.count / EDGES_IN_LEAF)));
    const boxes = new Float64Array(12 * this.leaves).map((_, i) => (i % 6 < 3 ? 1 : -1) * Number.POSITIVE_INFINITY);
    const widen = (node: number, axis: number, least: number, greatest: number): void => {
      const at = 6 * node + axis;
      boxes[at] = Math.min(boxes[at], least);
      boxes[at + 3] = Math.max(boxes[at + 3], greatest);
    };
    for (let i = 0; i < ends.length; i++)
      widen(this.leaves + Math.floor(i / 6 / EDGES_IN_LEAF), i % 3, ends[i], ends[i]);
    for (let node = 2 * this.leaves - 1; node > 1; node--) {
      for (let axis = 0; axis < 3; axis++) widen(node >> 1, axis, boxes[6 * node + axis], boxes[6 * node + axis + 3]);
    }
    this.boxes = boxes;
  }

  /** The edge that is least far by `distanceTo`, once x and y are divided by their units. */
  nearest(point: Vector, distanceTo: (edge: number) => number, xUnit = 1, yUnit = 1): number {
    const { leaves, count } = this;
    let least = Number.POSITIVE_INFINITY;
    let found = 0;
    WAITING[0] = 1;
    GAPS[0] = 0;
    for (let top = 0; top >= 0; top--) {
      const node = WAITING[top];
      if (GAPS[top] > least * least) continue;
      if (node < leaves) {
        const left = this.squaredGap(2 * node, point, xUnit, yUnit);
        const right = this.squaredGap(2 * node + 1, point, xUnit, yUnit);
        const nearer = 2 * node + Number(right < left);
        WAITING[top] = nearer ^ 1;
        GAPS[top++] = Math.max(left, right);
        WAITING[top] = nearer;
        GAPS[top++] = Math.min(left, right);
        continue;
      }
      const first = (node - leaves) * EDGES_IN_LEAF;
      for (let edge = first; edge < Math.min(first + EDGES_IN_LEAF, count); edge++) {
        const distance = distanceTo(edge);
        if (distance < least) found = edge;
        least = Math.min(least, distance);
      }
    }
    return found;
  }

  private squaredGap(node: number, point: Vector, xUnit: number, yUnit: number): number {
    const { boxes } = this;
    const at = 6 * node;
    const x = Math.max(boxes[at] - point[0], point[0] - boxes[at + 3], 0) / xUnit;
    const y = Math.max(boxes[at + 1] - point[1], point[1] - boxes[at + 4], 0) / yUnit;
    const z = Math.max(boxes[at + 2] - point[2], point[2] - boxes[at + 5], 0);
    return x * x + y * y + z * z;
  }
}
