import type { Bounds } from '../plane/measures.ts';

/** A box that a line cuts is listed on both sides. Cutting stops before that makes so many entries of each. */
const MOST_COPIES = 12;

/** Finds the boxes near a point by one walk down a k-d tree. It makes no garbage, unlike the search of an R-tree. */
export class BoxTree {
  /** The numbers of boxes, leaf by leaf and in order. Each leaf ends with −1. */
  readonly leaves: Int32Array;
  /**
   * Three numbers for each node: its axis, its line, and where the side from that line up starts. The side below follows at
   * once. A leaf has the axis −1, and its place in `leaves`.
   */
  private readonly nodes: Float64Array;

  constructor(boxes: readonly Bounds[]) {
    const nodes: number[] = [];
    const leaves: number[] = [];
    const add = (items: readonly number[], room: number): void => {
      const best =
        items.length > 2
          ? [0, 1].map((axis) => cut(boxes, items, axis)).sort((a, b) => a.total - b.total)[0]
          : undefined;
      if (!best || best.total > room) {
        nodes.push(-1, 0, leaves.length);
        for (const item of [...items, -1]) leaves.push(item);
        return;
      }
      const end = nodes.push(best.axis, best.at, 0);
      add(best.below, (room * best.below.length) / best.total);
      nodes[end - 1] = nodes.length;
      add(best.above, (room * best.above.length) / best.total);
    };
    add([...boxes.keys()], MOST_COPIES * boxes.length);
    this.nodes = Float64Array.from(nodes);
    this.leaves = Int32Array.from(leaves);
  }

  /** Where the leaf starts that has all boxes which hold the point, among a few others. */
  leafAt(x: number, y: number): number {
    const { nodes } = this;
    let at = 0;
    while (nodes[at] >= 0) at = (nodes[at] === 0 ? x : y) < nodes[at + 1] ? at + 3 : nodes[at + 2] | 0;
    return nodes[at + 2] | 0;
  }
}

interface Cut {
  readonly axis: number;
  readonly at: number;
  readonly below: number[];
  readonly above: number[];
  /** Of both sides, and out of reach if one has all. */
  readonly total: number;
}

function cut(boxes: readonly Bounds[], items: readonly number[], axis: number): Cut {
  const sides = new Float64Array(2 * items.length).map((_, i) => boxes[items[i >> 1]][axis + 2 * (i & 1)]).sort();
  const at = (sides[items.length - 1] + sides[items.length]) / 2;
  const below = items.filter((item) => boxes[item][axis] < at);
  const above = items.filter((item) => boxes[item][axis + 2] >= at);
  const parts = Math.max(below.length, above.length) < items.length;
  return { axis, at, below, above, total: parts ? below.length + above.length : Number.MAX_VALUE };
}
