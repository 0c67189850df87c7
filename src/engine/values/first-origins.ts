import { NONE } from '../../base/slots.ts';
import type { Coordinates } from '../../geometry/points.ts';
import { EMPTY } from '../../geometry/points.ts';
import type { PointColumns, Tagged } from './accumulator.ts';
import { tagAt } from './accumulator.ts';
import { CornerIndex } from './corner-index.ts';
import { NUMBER, ORIGIN_WIDTH } from './origin-tags.ts';

/** Up to so many corners, a search for each is faster than looking up every point. */
const FEW_CORNERS = 8;
const UNSEEN = Number.POSITIVE_INFINITY;

/** Finds the first of the points that lie at each corner of a hull. It serves one hull at a time. */
export class FirstOrigins {
  private readonly index = new CornerIndex();
  private corners: Coordinates = EMPTY;
  private room: Float64Array = new Float64Array(0);

  /** A tag for each corner, in the hull's order. They are valid until the next hull. */
  get tags(): Float64Array {
    return this.room.subarray(0, ORIGIN_WIDTH * (this.corners.length >> 1));
  }

  /** Starts on a hull, with some of the points that it was made of, in any order. */
  among(corners: Coordinates, sources: readonly Tagged[]): this {
    const length = ORIGIN_WIDTH * (corners.length >> 1);
    if (this.room.length < length) this.room = new Float64Array(2 * length);
    this.corners = corners;
    this.index.use(corners);
    for (let at = NUMBER; at < length; at += ORIGIN_WIDTH) this.room[at] = UNSEEN;
    for (const { coordinates, tags } of sources) {
      for (let point = 0; tags && 2 * point < coordinates.length; point++) {
        const corner = this.index.find(coordinates[2 * point], coordinates[2 * point + 1]);
        if (corner !== NONE) this.offer(corner, tags, ORIGIN_WIDTH * point);
      }
    }
    return this;
  }

  /** Goes on with points that came after all those, in order. They count only where a corner has no origin yet. */
  andLater(points: PointColumns, start: number, end: number): this {
    const { corners, room } = this;
    const { coordinates, tags = EMPTY } = points;
    const unseen: number[] = [];
    for (let corner = 0; 2 * corner < corners.length; corner++)
      if (room[ORIGIN_WIDTH * corner + NUMBER] === UNSEEN) unseen.push(corner);
    if (unseen.length <= FEW_CORNERS) {
      for (const corner of unseen) {
        const point = firstAt(corners[2 * corner], corners[2 * corner + 1], coordinates, start, end);
        if (point !== NONE) this.offer(corner, tags, tagAt(points, point, ORIGIN_WIDTH));
      }
      return this;
    }
    for (let point = start; point < end; point++) {
      const corner = this.index.find(coordinates[2 * point], coordinates[2 * point + 1]);
      if (corner !== NONE) this.offer(corner, tags, tagAt(points, point, ORIGIN_WIDTH));
    }
    return this;
  }

  private offer(corner: number, tags: Float64Array, from: number): void {
    const { room } = this;
    const to = ORIGIN_WIDTH * corner;
    if (tags[from + NUMBER] < room[to + NUMBER]) for (let i = 0; i < ORIGIN_WIDTH; i++) room[to + i] = tags[from + i];
  }
}

function firstAt(x: number, y: number, points: Coordinates, start: number, end: number): number {
  for (let i = start; i < end; i++) if (points[2 * i] === x && points[2 * i + 1] === y) return i;
  return NONE;
}
