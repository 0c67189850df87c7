import { RADIANS } from '../globe/angles.ts';
import { geodesic } from '../globe/geodesy.ts';
import { squaredChord, type Vector } from '../globe/vectors.ts';
import type { Bounds } from '../plane/measures.ts';
import type { Point } from '../points.ts';
import { EdgeTree } from './edge-tree.ts';
import { GlobeRing, lineOnMap, type OnDoubt } from './globe-ring.ts';
import { boxOf, type Edges, joinEdges } from './ring.ts';
import { type Drawing, isInBounds, polygonsHold, type Shape } from './shape.ts';

/** WGS84. */
const EQUATOR_RADIUS = 6_378_137;
const SQUARED_ECCENTRICITY = 6.69437999014e-3;

/** No degree of latitude is shorter, in metres. */
const SHORTEST_DEGREE = 110_000;

/** Edges are cut into pieces of at most so many degrees, which stray less than a metre from their chords. */
const LONGEST_PIECE = 0.05;

/** Up to so many metres, a chord is within a nanometre of its geodesic. */
const SHORT = 100;

/** A drawing in longitude and latitude. */
export class GlobeShape implements Shape {
  readonly box: Bounds;
  private readonly radius: number;
  private readonly polygons: readonly (readonly GlobeRing[])[];
  private readonly drawn: Edges;
  private outline: { pieces: Edges; chords: Float64Array; tree: EdgeTree } | undefined;

  constructor({ polygons, lines, radius }: Drawing, onDoubt: OnDoubt) {
    this.polygons = polygons.map((rings) => rings.map((ring, index) => new GlobeRing(ring, index > 0, onDoubt)));
    const paths = lines.map((line) => lineOnMap(line, onDoubt));
    this.drawn = joinEdges([...this.polygons.flat().map((ring) => ring.edges), ...paths]);
    this.radius = radius;
    this.box = widened(boxOf([...this.polygons.flatMap(([outer]) => outer.box), ...paths.flatMap(boxOf)]), radius);
  }

  get edges(): Edges | undefined {
    return this.radius === 0 ? this.drawn : undefined;
  }

  holds(lon: number, lat: number): boolean {
    if (!isInBounds(this.box, lon, lat)) return false;
    return polygonsHold(this.polygons, lon, lat) || (this.radius > 0 && this.toEdge([lon, lat]) <= this.radius);
  }

  distance(lon: number, lat: number): number {
    return this.holds(lon, lat) ? 0 : Math.max(this.toEdge([lon, lat]) - this.radius, Number.MIN_VALUE);
  }

  /** The nearest chord tells where on the edges to measure to. */
  private toEdge(position: Point): number {
    this.outline ??= this.cutOutline();
    const { pieces, chords, tree } = this.outline;
    const target = inSpace(position);
    const piece = tree.nearest(target, (edge) => nearestOnChord(chords, 6 * edge, target).distance);
    const { share } = nearestOnChord(chords, 6 * piece, target);
    const nearest = along(pieces, 4 * piece, share);
    const chord = Math.sqrt(squaredChord(inSpace(nearest), target));
    return chord < SHORT ? chord : geodesic(nearest, position);
  }

  private cutOutline(): NonNullable<GlobeShape['outline']> {
    const edges = this.drawn;
    const countOf = (at: number): number =>
      Math.ceil(
        Math.max(Math.abs(edges[at + 2] - edges[at]), Math.abs(edges[at + 3] - edges[at + 1])) / LONGEST_PIECE,
      ) || 1;
    let total = 0;
    for (let at = 0; at < edges.length; at += 4) total += countOf(at);
    const [pieces, chords] = [new Float64Array(4 * total), new Float64Array(6 * total)];
    let ends = 0;
    const addEnd = (end: Point): void => {
      const vector = inSpace(end);
      for (let axis = 0; axis < 2; axis++) pieces[2 * ends + axis] = end[axis];
      for (let axis = 0; axis < 3; axis++) chords[3 * ends + axis] = vector[axis];
      ends++;
    };
    for (let at = 0; at < edges.length; at += 4) {
      const count = countOf(at);
      for (let i = 0; i < count; i++) {
        addEnd(along(edges, at, i / count));
        addEnd(along(edges, at, (i + 1) / count));
      }
    }
    return { pieces, chords, tree: new EdgeTree(chords) };
  }
}

function along(edges: Edges, at: number, share: number): Point {
  const lat = edges[at + 1] + share * (edges[at + 3] - edges[at + 1]);
  return [edges[at] + share * (edges[at + 2] - edges[at]), Math.max(Math.min(lat, 90), -90)];
}

/** Metres from the centre of the ellipsoid. */
function inSpace([lon, lat]: Point): Vector {
  const sine = Math.sin(lat * RADIANS);
  const radius = EQUATOR_RADIUS / Math.sqrt(1 - SQUARED_ECCENTRICITY * sine * sine);
  const across = radius * Math.cos(lat * RADIANS);
  return [
    across * Math.cos(lon * RADIANS),
    across * Math.sin(lon * RADIANS),
    radius * (1 - SQUARED_ECCENTRICITY) * sine,
  ];
}

function nearestOnChord(chords: Float64Array, at: number, target: Vector): { share: number; distance: number } {
  const x = target[0] - chords[at];
  const y = target[1] - chords[at + 1];
  const z = target[2] - chords[at + 2];
  const dx = chords[at + 3] - chords[at];
  const dy = chords[at + 4] - chords[at + 1];
  const dz = chords[at + 5] - chords[at + 2];
  const share = Math.max(Math.min((x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz || 1), 1), 0);
  return { share, distance: Math.sqrt((x - share * dx) ** 2 + (y - share * dy) ** 2 + (z - share * dz) ** 2) };
}

/** A box that reaches a pole or the date line goes right round, since those have more than one longitude. */
function widened([west, south, east, north]: Bounds, metres: number): Bounds {
  const up = metres / SHORTEST_DEGREE;
  const farthest = Math.max(north + up, up - south);
  const across = up / Math.cos(farthest * RADIANS);
  const goesRound = farthest >= 90 || west - across <= -180 || east + across >= 180;
  return [goesRound ? -180 : west - across, south - up, goesRound ? 180 : east + across, north + up];
}
