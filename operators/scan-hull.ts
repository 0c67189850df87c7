import type { OperatorFunction } from 'rxjs';
import { WHOLE_GLOBE } from '../src/geometry/globe/positions.ts';
import type { Point } from '../src/geometry/points.ts';
import { asHull } from '../src/hull/plane-hull.ts';
import { RunningHull } from '../src/hull/running-hull.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import { HULLS_ON_GLOBE, type Points } from './batches.ts';
import type { StageOptions } from './one-hull.ts';
import { mapBatches, toCorners } from './one-hull.ts';
import type { ItemOf } from './option-types.ts';

/**
 * Merges each hull into the hull so far, in linear time, and gives the result. It takes any other points too.
 *
 * @example
 * of([[0, 0], [4, 0]], [[0, 3]]).pipe(scanHull()); // [[0, 0], [4, 0]], then [[0, 0], [4, 0], [0, 3]]
 */
export function scanHull<Input = Points>(
  options?: StageOptions<NoInfer<ItemOf<Input>>>,
): OperatorFunction<Input, Point[]>;
export function scanHull(options: StageOptions<AnyItem> = {}): OperatorFunction<unknown, Point[]> {
  return mapBatches(
    options,
    (context) => {
      const all = new RunningHull(context);
      return ({ coordinates, geo }, given) => {
        if (HULLS_ON_GLOBE.get(Object(given))?.wholeGlobe) all.absorb(WHOLE_GLOBE);
        else if (geo) all.addAll(coordinates, 0, coordinates.length);
        else all.absorb(asHull(coordinates.map((value) => value + 0)));
        return toCorners(all.hull, context, options);
      };
    },
    { wholeGlobe: true },
  );
}
