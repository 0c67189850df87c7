import type { OperatorFunction } from 'rxjs';
import type { Point } from '../src/geometry/points.ts';
import type { HullOptions } from '../src/hull/options.ts';
import { RunningHull } from '../src/hull/running-hull.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { Points } from './batches.ts';
import type { StageOptions } from './one-hull.ts';
import { mapBatches, toCorners } from './one-hull.ts';
import type { ItemOf } from './option-types.ts';

/**
 * Gives the hull of each emission, taken by itself.
 *
 * @example
 * of([[0, 0], [4, 0], [1, 1], [0, 3]]).pipe(toHull()); // [[0, 0], [4, 0], [0, 3]]
 */
export function toHull<Input = Points>(
  options?: HullOptions & StageOptions<NoInfer<ItemOf<Input>>>,
): OperatorFunction<Input, Point[]>;
export function toHull(options: HullOptions & StageOptions<AnyItem> = {}): OperatorFunction<unknown, Point[]> {
  return mapBatches(options, (context) => ({ coordinates }) => {
    const hull = new RunningHull(context);
    hull.addAll(coordinates, 0, coordinates.length);
    context.setTable(hull, undefined);
    return toCorners(hull.hull, context, options);
  });
}
