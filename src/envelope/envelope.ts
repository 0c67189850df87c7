import { inRange, outOfRange, type Point, toPoints } from '../geometry/points.ts';
import { HullContext, type HullOptions } from './context.ts';
import { RunningHull } from './running-hull.ts';
import { PLANE, type Surface } from './surface.ts';

export interface EnvelopeOptions extends HullOptions {}

/**
 * A running hull without RxJS. Its memory depends on the size of the hull, and not on the number of points.
 *
 * @example
 * const envelope = new Envelope();
 * envelope.add(0, 0).add(4, 0).add(0, 3);
 * envelope.hull; // [[0, 0], [4, 0], [0, 3]]
 * envelope.distanceTo(6, 0); // 2
 */
export class Envelope {
  readonly #surface: Surface = PLANE;
  readonly #running: RunningHull;

  constructor(options: EnvelopeOptions = {}) {
    this.#running = new RunningHull(new HullContext(this.#surface, options));
  }

  /** How many points were added. */
  get count(): number {
    return this.#running.count;
  }

  /** The corners, counter-clockwise from the least in x (then y). */
  get hull(): Point[] {
    return toPoints(this.#running.hull);
  }

  /** @throws RangeError for a point out of range, which leaves the envelope as it was. */
  add(x: number, y: number): this {
    this.#check(x, y);
    this.#running.add(x, y);
    return this;
  }

  /** How far a point lies outside: 0 inside and on the edge, and `Infinity` while the envelope is empty. */
  distanceTo(x: number, y: number): number {
    this.#check(x, y);
    return this.#surface.distanceOutside(this.#running.hull, x, y);
  }

  #check(x: number, y: number): void {
    if (typeof x !== 'number' || typeof y !== 'number' || !inRange(x, y)) throw outOfRange(this.count, x, y);
  }
}
