import { several } from '../base/options.ts';
import { type PositionLike, toPositions } from '../geometry/globe/positions.ts';
import { type Measures, measureNames, takeMeasures } from '../geometry/plane/measures.ts';
import { type PointLike, toCoordinates } from '../geometry/points.ts';
import { GLOBE } from './globe.ts';
import { globeHull } from './globe-hull.ts';
import { asHull } from './plane-hull.ts';
import { PLANE } from './surface.ts';

/** All that `measure` can give. */
export interface AllMeasures extends Measures {
  area: number;
  perimeter: number;
}

/**
 * Takes the named measures of a hull, or all of them, in linear time. Points that are not a hull are made one first.
 * With `geo` they are longitudes and latitudes, and sizes are in metres.
 *
 * @example
 * measure([[0, 0], [4, 0], [0, 3]], ['area', 'diameter']); // { area: 6, diameter: 5 }
 */
export function measure<Name extends keyof AllMeasures = keyof AllMeasures>(
  points: Iterable<PositionLike>,
  names: readonly Name[] | 'all' = 'all',
  { geo }: { geo?: boolean } = {},
): Pick<AllMeasures, Name> {
  const surface = geo ? GLOBE : PLANE;
  const hull = geo ? globeHull(toPositions(points)) : asHull(toCoordinates(points as Iterable<PointLike>));
  const all = { ...surface.size(hull), ...takeMeasures(hull, measureNames(names), surface.measures) } as AllMeasures;
  return names === 'all' ? all : (Object.fromEntries(several(names).map((name) => [name, all[name as Name]])) as never);
}
