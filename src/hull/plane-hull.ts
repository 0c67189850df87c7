import { createEngine } from '../algorithms/engine.ts';
import { orient } from '../geometry/plane/orientation.ts';
import type { Corners } from '../geometry/points.ts';
import { type Coordinates, type Hull, precedes } from '../geometry/points.ts';
import { compass } from './filter/extremes.ts';
import { sieve } from './filter/sieve.ts';
import type { HullOptions } from './options.ts';

/** The points themselves if they are a hull already, which takes one pass to see, and otherwise their hull. */
export function asHull(points: Coordinates): Hull {
  return isHull(points) ? points : filteredHull(points, {}).hull();
}

export function filteredHull(points: Coordinates, options: HullOptions): Corners {
  return sieve(points, createEngine(options), compass(options));
}

/** A ring is a hull if it turns left at every vertex, and goes up the order of points once and then down. */
function isHull(ring: Coordinates): boolean {
  if (ring.length <= 2) return true;
  let descending = false;
  for (let a = 0; a < ring.length; a += 2) {
    const b = (a + 2) % ring.length;
    const c = (a + 4) % ring.length;
    const ascends = precedes(ring[a], ring[a + 1], ring[b], ring[b + 1]);
    if (ascends ? descending : a === 0) return false;
    descending = !ascends;
    if (a !== c && orient(ring[a], ring[a + 1], ring[b], ring[b + 1], ring[c], ring[c + 1]) <= 0) return false;
  }
  return true;
}
