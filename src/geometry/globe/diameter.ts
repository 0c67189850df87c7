import { type Hull, type Point, toPoints } from '../points.ts';
import { nearestOnEdge } from './distance.ts';
import { geodesic } from './geodesy.ts';
import { dot, plus, squaredChord, toPosition, toVector, type Vector } from './vectors.ts';

const MOST_TRIED = 256;
const MOST_CLIMBS = 64;

interface Place {
  readonly position: Point;
  readonly vector: Vector;
}

/**
 * The greatest distance between two points of a hull, one of which is always a vertex. Some vertices are each tried with
 * their farthest point on the sphere, and the best pair moves on while it gains on the ellipsoid.
 */
export function globeDiameter(hull: Hull): number {
  const vertices = toPoints(hull).map((position): Place => ({ position, vector: toVector(position) }));
  const tried = vertices.filter((_, i) => i % Math.ceil(vertices.length / MOST_TRIED) === 0);
  const start = greatest(tried, (from) => {
    const far = greatest(candidatesFrom(from, vertices), ({ vector }) => squaredChord(from.vector, vector)).place;
    return geodesic(from.position, far.position);
  });
  const farthestFrom = (from: Place): Found =>
    greatest(candidatesFrom(from, vertices), (to) => geodesic(from.position, to.position));
  let best = farthestFrom(start.place);
  for (let climbs = 0; climbs < MOST_CLIMBS; climbs++) {
    const next = farthestFrom(best.place);
    if (next.size <= best.size) break;
    best = next;
  }
  return best.size;
}

/** The vertices, and on each edge that is over a quarter turn away, the point nearest to the antipode. */
function candidatesFrom(from: Place, vertices: readonly Place[]): readonly Place[] {
  const antipode = plus([0, 0, 0], from.vector, -1);
  const onEdges: Place[] = [];
  for (const [i, { vector: a }] of vertices.entries()) {
    const b = vertices[(i + 1) % vertices.length].vector;
    const vector = dot(a, antipode) > 0 || dot(b, antipode) > 0 ? nearestOnEdge(a, b, antipode) : a;
    if (vector !== a && vector !== b) onEdges.push({ position: toPosition(vector), vector });
  }
  return onEdges.length > 0 ? vertices.concat(onEdges) : vertices;
}

interface Found {
  readonly place: Place;
  readonly size: number;
}

function greatest(places: readonly Place[], sizeOf: (place: Place) => number): Found {
  let found: Found = { place: places[0], size: Number.NEGATIVE_INFINITY };
  for (const place of places) {
    const size = sizeOf(place);
    if (size > found.size) found = { place, size };
  }
  return found;
}
