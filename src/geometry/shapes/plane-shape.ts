import { distanceToSegment } from '../plane/distance.ts';
import type { Bounds } from '../plane/measures.ts';
import { EdgeTree } from './edge-tree.ts';
import { boxOf, type Edges, edgesOf, joinEdges, Ring } from './ring.ts';
import { type Drawing, isInBounds, polygonsHold, type Shape } from './shape.ts';

/** A drawing in the plane. */
export class PlaneShape implements Shape {
  readonly box: Bounds;
  readonly radius: number;
  private readonly polygons: readonly (readonly Ring[])[];
  private readonly drawn: Edges;
  private tree: EdgeTree | undefined;

  constructor({ polygons, lines, radius }: Drawing) {
    this.polygons = polygons.map((rings) => rings.map((ring) => new Ring(edgesOf(ring, true))));
    this.drawn = joinEdges([
      ...this.polygons.flat().map(({ edges }) => edges),
      ...lines.map((line) => edgesOf(line, false)),
    ]);
    this.radius = radius;
    const [left, bottom, right, top] = boxOf(this.drawn);
    const reach = radius * (1 + 1e-9);
    this.box = [left - reach, bottom - reach, right + reach, top + reach];
  }

  get edges(): Edges | undefined {
    return this.radius === 0 ? this.drawn : undefined;
  }

  holds(x: number, y: number): boolean {
    if (!isInBounds(this.box, x, y)) return false;
    return polygonsHold(this.polygons, x, y) || (this.radius > 0 && this.toEdge(x, y, 1, 1) <= this.radius);
  }

  /** With units, which are for a shape without a radius, x and y are first divided by those. */
  distance(x: number, y: number, xUnit = 1, yUnit = 1): number {
    return this.holds(x, y) ? 0 : Math.max(this.toEdge(x, y, xUnit, yUnit) - this.radius, Number.MIN_VALUE);
  }

  private toEdge(x: number, y: number, xUnit: number, yUnit: number): number {
    const edges = this.drawn;
    const distanceTo = (edge: number): number => {
      const at = 4 * edge;
      const [ax, ay, bx, by] = [edges[at], edges[at + 1], edges[at + 2], edges[at + 3]];
      if (xUnit === 1 && yUnit === 1) return distanceToSegment(ax, ay, bx, by, x, y);
      return distanceToSegment((ax - x) / xUnit, (ay - y) / yUnit, (bx - x) / xUnit, (by - y) / yUnit, 0, 0);
    };
    this.tree ??= new EdgeTree(inSpace(edges));
    return distanceTo(this.tree.nearest([x, y, 0], distanceTo, xUnit, yUnit));
  }
}

function inSpace(edges: Edges): Float64Array {
  return new Float64Array(1.5 * edges.length).map((_, i) => (i % 3 === 2 ? 0 : edges[i - Math.floor(i / 3)]));
}
