import { locateVertices } from '../../geometry/plane/locate.ts';
import { asList, offsetsOf } from '../../geometry/points.ts';
import { hullOnGlobe } from '../../hull/hulls.ts';
import type { HullOptions } from '../../hull/options.ts';
import { filteredHull } from '../../hull/plane-hull.ts';
import type { AnyItem } from './accessors.ts';
import { ObjectPoints, type Skipping } from './object-points.ts';
import type { PositionFields } from './positions.ts';

/** The options of `cornersOf`. */
export interface CornerOptions<Item = never> extends HullOptions, PositionFields<Item>, Skipping {}

/**
 * The caller's own items that are the corners of their hull, in the hull's order. Of items at one place it gives the first.
 *
 * @example
 * const stops = [{ id: 'a', at: [0, 0] }, { id: 'b', at: [1, 1] }, { id: 'c', at: [4, 0] }, { id: 'd', at: [0, 3] }];
 * cornersOf(stops, { x: (stop) => stop.at[0], y: 'at.1' }).map(({ id }) => id); // ['a', 'c', 'd']
 *
 * @throws RangeError for a bad point unless `onSkip` is given, and for positions that fit no hemisphere.
 */
export function cornersOf<Item>(items: Iterable<Item>, options: CornerOptions<NoInfer<Item>> = {}): Item[] {
  const { x, y, lon, lat, geo, planar, onSkip } = options as CornerOptions<AnyItem>;
  const points = new ObjectPoints({ x, y, lon, lat, geo, planar, onSkip }, undefined, undefined, Date.now);
  const all = asList(items);
  const owners: Item[] = [];
  points.positions.geo = points.positions.surfaceOfAll(all) ?? false;
  for (const item of all) {
    points.read(item);
    while (owners.length < points.size) owners.push(item);
  }
  const coordinates = points.take()?.coordinates ?? new Float64Array(0);
  const indices = points.positions.geo
    ? locateVertices(hullOnGlobe(coordinates, options), coordinates, offsetsOf(coordinates))
    : filteredHull(coordinates, options).indices();
  return Array.from(indices, (index) => owners[index]);
}
