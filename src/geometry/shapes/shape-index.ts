import { BoxTree } from './box-tree.ts';
import type { Shape } from './shape.ts';

/** What is known of a cell. One that no edge touches is all inside or all outside, and its first point shows which. */
const UNSEEN = 0;
const IN = 1;
const OUT = 2;
const MIXED = 3;

/** A shape's box is cut into at most so many columns and rows, and all shapes share about so many cells. */
const MOST_COLUMNS = 64;
const MOST_CELLS = 2 ** 22;

/** The numbers of a shape: its box, and its columns and rows to a unit. */
const FIELDS = 6;

/**
 * Finds the shapes that hold a point. Most points are settled by a few flat arrays, since the time would otherwise go into
 * waiting for each shape's own objects to come from memory.
 */
export class ShapeIndex {
  /** The numbers of the shapes that were last found, in order. */
  readonly found: Int32Array;
  private readonly shapes: readonly Shape[];
  private readonly tree: BoxTree;
  private readonly columns: number;
  private readonly frames: Float64Array;
  private readonly cells: Uint8Array;

  constructor(shapes: readonly Shape[]) {
    const affordable = Math.floor(Math.sqrt(MOST_CELLS / shapes.length));
    const edges = shapes.reduce((most, shape) => Math.max(most, shape.edges?.length ?? 0), 0) / 4;
    this.columns = Math.max(Math.min(MOST_COLUMNS, affordable, edges), 1);
    this.shapes = shapes;
    this.found = new Int32Array(shapes.length);
    this.tree = new BoxTree(shapes.map(({ box }) => box));
    this.frames = new Float64Array(FIELDS * shapes.length);
    this.cells = new Uint8Array(this.columns ** 2 * shapes.length);
    for (const [number, { box }] of shapes.entries()) {
      const scales = [box[2] - box[0], box[3] - box[1]].map((size) => (this.columns - 0.01) / size);
      this.frames.set([...box, ...scales.map((scale) => (Number.isFinite(scale) ? scale : 0))], FIELDS * number);
      this.markEdges(number);
    }
  }

  /** Fills `found`, and gives how many there are. */
  search(x: number, y: number): number {
    const { frames, cells, found } = this;
    const { leaves } = this.tree;
    let count = 0;
    for (let entry = this.tree.leafAt(x, y); leaves[entry] >= 0; entry++) {
      const number = leaves[entry];
      const at = FIELDS * number;
      if (x < frames[at] || y < frames[at + 1] || x > frames[at + 2] || y > frames[at + 3]) continue;
      const cell = this.cellAt(number, this.lineOf(at, x), this.lineOf(at + 1, y));
      // The rim of a box may be a pole or the date line, where one place has several names.
      const known =
        x === frames[at] || y === frames[at + 1] || x === frames[at + 2] || y === frames[at + 3] ? MIXED : cells[cell];
      const holds = known === IN || (known !== OUT && this.shapes[number].holds(x, y));
      if (known === UNSEEN) cells[cell] = holds ? IN : OUT;
      if (holds) found[count++] = number;
    }
    return count;
  }

  /** The column or the row of a value. Rounding keeps the order of values, so an edge's box covers the cells of all its points. */
  private lineOf(axisAt: number, value: number): number {
    return Math.floor((value - this.frames[axisAt]) * this.frames[axisAt + 4]);
  }

  private cellAt(number: number, column: number, row: number): number {
    return (number * this.columns + row) * this.columns + column;
  }

  private markEdges(number: number): void {
    const { edges } = this.shapes[number];
    if (!edges) {
      this.cells.fill(MIXED, this.cellAt(number, 0, 0), this.cellAt(number + 1, 0, 0));
      return;
    }
    const lineAt = (i: number): number =>
      Math.max(Math.min(this.lineOf(FIELDS * number + (i & 1), edges[i]), this.columns - 1), 0);
    for (let at = 0; at < edges.length; at += 4) {
      const [left, right] = [Math.min(lineAt(at), lineAt(at + 2)), Math.max(lineAt(at), lineAt(at + 2))];
      const top = Math.max(lineAt(at + 1), lineAt(at + 3));
      for (let row = Math.min(lineAt(at + 1), lineAt(at + 3)); row <= top; row++) {
        for (let column = left; column <= right; column++) this.cells[this.cellAt(number, column, row)] = MIXED;
      }
    }
  }
}
