import { PLANE } from './envelope/surface.ts';
import { type PointLike, toCoordinates } from './geometry/points.ts';
import { asHull } from './hulls.ts';
import { type Measures, measureNames, takeMeasures } from './measures/measures.ts';
import { several } from './options.ts';

export interface AllMeasures extends Measures {
  area: number;
  perimeter: number;
}

/**
 * Takes the named measures of a hull, or all of them, in linear time. Points that are not a hull are made one first.
 *
 * @example
 * measure([[0, 0], [4, 0], [0, 3]], ['area', 'diameter']); // { area: 6, diameter: 5 }
 */
export function measure<Name extends keyof AllMeasures = keyof AllMeasures>(
  points: Iterable<PointLike>,
  names: readonly Name[] | 'all' = 'all',
): Pick<AllMeasures, Name> {
  const surface = PLANE;
  const hull = asHull(toCoordinates(points));
  const all = { ...surface.size(hull), ...takeMeasures(hull, measureNames(names), surface.measures) } as AllMeasures;
  return names === 'all' ? all : (Object.fromEntries(several(names).map((name) => [name, all[name as Name]])) as never);
}
