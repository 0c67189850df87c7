import { checkPosition, WHOLE_GLOBE, wrap } from '../geometry/globe/positions.ts';
import { inRange, outOfRange, type Point, toPoints } from '../geometry/points.ts';
import { HullContext } from './context.ts';
import type { HullOptions } from './options.ts';
import { RunningHull } from './running-hull.ts';
import type { Surface } from './surface.ts';

/** The options of an `Envelope`. */
export interface EnvelopeOptions extends HullOptions {
  /** Points are longitudes and latitudes, edges are great circles, and distances are in metres. */
  geo?: boolean;
}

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
  readonly #surface: Surface;
  readonly #running: RunningHull;

  constructor(options: EnvelopeOptions = {}) {
    const context = new HullContext(options);
    context.useSurface(options.geo);
    this.#surface = context.surface;
    this.#running = new RunningHull(context);
  }

  /** How many points were added. */
  get count(): number {
    return this.#running.count;
  }

  /** The corners, counter-clockwise from the least in x (then y). */
  get hull(): Point[] {
    return toPoints(this.#running.hull);
  }

  /** True once positions fit no hemisphere. `hull` is then empty. */
  get wholeGlobe(): boolean {
    return this.#running.hull === WHOLE_GLOBE;
  }

  /** @throws RangeError for a point out of range, which leaves the envelope as it was. */
  add(x: number, y: number): this {
    this.#check(x, y);
    this.#running.add(this.#surface.geo ? wrap(x) : x, y);
    return this;
  }

  /** How far a point lies outside: 0 inside and on the edge, and `Infinity` while the envelope is empty. */
  distanceTo(x: number, y: number): number {
    this.#check(x, y);
    return this.#surface.distanceOutside(this.#running.hull, x, y);
  }

  #check(x: number, y: number): void {
    if (this.#surface.geo) checkPosition(this.count, x, y);
    if (typeof x !== 'number' || typeof y !== 'number' || !inRange(x, y)) throw outOfRange(this.count, x, y);
  }
}
