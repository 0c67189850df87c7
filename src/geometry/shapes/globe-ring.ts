// Drawn lines on the globe. Their edges are straight in longitude and latitude (RFC 7946, 3.1.1).
import { wrap } from '../globe/positions.ts';
import type { Bounds } from '../plane/measures.ts';
import { type Edges, edgesOf, INSIDE, ON_EDGE, OUTSIDE, Ring } from './ring.ts';

/** Hears of an edge that may run either way round the globe, and which way it is taken. */
export type OnDoubt = (crossesDateLine: boolean) => void;

/** A ring that may cross the date line, or go round a pole. It then holds the pole that it is nearer to. */
export class GlobeRing {
  readonly edges: Edges;
  readonly box: Bounds;
  private readonly ring: Ring;
  /** The latitude of the pole that it goes round, or 0. */
  private readonly pole: number;

  constructor(path: Float64Array, isHole: boolean, onDoubt: OnDoubt) {
    const drawn = edgesOf(path, true);
    let turns = closedAtPole(drawn, turnsOf(drawn, false));
    if (hasDoubtfulEdge(drawn)) {
      const area = areaBelow(drawn, turns);
      const crosses = sum(turns) !== 0 || (isHole ? area <= 0 : area >= 0);
      if (crosses) turns = closedAtPole(drawn, turnsOf(drawn, true));
      onDoubt(crosses);
    }
    this.pole = sum(turns) === 0 ? 0 : sum(turns) * areaBelow(drawn, turns) >= 0 ? 90 : -90;
    this.edges = onMap(drawn, turns);
    this.ring = new Ring(this.edges);
    const [west, south, east, north] = this.ring.box;
    this.box = [west, this.pole < 0 ? -90 : south, east, this.pole > 0 ? 90 : north];
  }

  locate(lon: number, lat: number): number {
    if (Math.abs(lat) === 90) {
      if (this.ring.box[lat > 0 ? 3 : 1] === lat) return ON_EDGE;
      return this.pole === lat ? INSIDE : OUTSIDE;
    }
    if (Math.abs(lon) === 180 && this.ring.locate(180, lat) === ON_EDGE) return ON_EDGE;
    const side = this.ring.locate(lon === 180 ? -180 : lon, lat);
    return this.pole > 0 ? -side : side;
  }
}

/** The edges of an open line. It has no inside to tell by, so an edge goes the shorter way. */
export function lineOnMap(path: Float64Array, onDoubt: OnDoubt): Edges {
  const drawn = edgesOf(path, false);
  if (hasDoubtfulEdge(drawn)) onDoubt(true);
  return onMap(drawn, turnsOf(drawn, true));
}

function isDoubtful(span: number): boolean {
  return Math.abs(span) >= 180 && Math.abs(span) <= 270;
}

function hasDoubtfulEdge(edges: Edges): boolean {
  return edges.some((lon, at) => at % 4 === 0 && isDoubtful(edges[at + 2] - lon) && !isAlongPole(edges, at));
}

function isAlongPole(edges: Edges, at: number): boolean {
  return Math.abs(edges[at + 1] + edges[at + 3]) === 180;
}

/** For each edge, the whole turns that are added to its end: 1 if it crosses the date line eastward, and −1 if westward. */
function turnsOf(edges: Edges, doubtfulCross: boolean): number[] {
  return Array.from({ length: edges.length / 4 }, (_, edge) => {
    const span = edges[4 * edge + 2] - edges[4 * edge];
    const crosses = isDoubtful(span) ? doubtfulCross : Math.abs(span) > 270 && Math.abs(span) !== 360;
    return crosses ? -Math.sign(span) : 0;
  });
}

/** An edge along a pole has no length, so it goes whichever way closes its ring. */
function closedAtPole(edges: Edges, turns: number[]): number[] {
  const edge = turns.findIndex((_, index) => isAlongPole(edges, 4 * index));
  return edge < 0 ? turns : turns.with(edge, turns[edge] - sum(turns));
}

/** The area between the edges and the equator, which is negative for a ring that is counter-clockwise. */
function areaBelow(edges: Edges, turns: readonly number[]): number {
  return sum(
    turns.map((turn, edge) => {
      const [ax, ay, bx, by] = edges.subarray(4 * edge, 4 * edge + 4);
      return ((bx + 360 * turn - ax) * (ay + by)) / 2;
    }),
  );
}

/** Each edge wherever it shows on a map from −180 to 180, which is twice if it crosses the date line. */
function onMap(edges: Edges, turns: readonly number[]): Edges {
  const shown: number[] = [];
  const moved = (lon: number, by: number): number => (by === -1 && lon > 180 ? wrap(lon) : lon + 360 * by);
  for (const [edge, turn] of turns.entries()) {
    const at = 4 * edge;
    for (let by = -2; by <= 1; by++) {
      const [from, to] = [moved(edges[at], by), moved(edges[at + 2], by + turn)];
      if (Math.max(from, to) >= -180 && Math.min(from, to) <= 180) shown.push(from, edges[at + 1], to, edges[at + 3]);
    }
  }
  return Float64Array.from(shown);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
