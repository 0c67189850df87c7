import type { Bounds } from '../plane/measures.ts';
import { type Edges, INSIDE, OUTSIDE } from './ring.ts';

/** Polygons, each with its outer ring first, and lines, of which a point is one. All within `radius` of them belongs to it. */
export interface Drawing {
  readonly polygons: readonly (readonly Float64Array[])[];
  readonly lines: readonly Float64Array[];
  readonly radius: number;
}

/** A part of the plane or of the globe, with its edge. Distances on the globe are in metres. */
export interface Shape {
  /** No point of it lies outside this. */
  readonly box: Bounds;
  /** Its whole outline, if that is made of straight edges. */
  readonly edges?: Edges;
  holds(x: number, y: number): boolean;
  /** Exactly 0 for a point that it holds, and more for any other. */
  distance(x: number, y: number): number;
}

export interface RingLike {
  readonly edges: Edges;
  readonly box: Bounds;
  locate(x: number, y: number): number;
}

export function polygonsHold(polygons: readonly (readonly RingLike[])[], x: number, y: number): boolean {
  for (const rings of polygons) {
    let holds = rings[0].locate(x, y) !== OUTSIDE;
    for (let hole = 1; holds && hole < rings.length; hole++) holds = rings[hole].locate(x, y) !== INSIDE;
    if (holds) return true;
  }
  return false;
}

export function isInBounds(box: Bounds, x: number, y: number): boolean {
  return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];
}
