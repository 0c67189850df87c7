import type { Observable, OperatorFunction } from 'rxjs';
import { compass, type FilterOptions } from '../src/hull/filter/extremes.ts';
import { PointBuffer } from '../src/hull/point-buffer.ts';
import { RunningHull } from '../src/hull/running-hull.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { PointBatch } from '../src/model/batch.ts';
import { isSingle, type Points } from './batches.ts';
import { batchLike, mapBatches, type StageOptions } from './one-hull.ts';
import type { ItemOf } from './option-types.ts';

/** What is left of an emission: a single point as it was, or a batch of the survivors of many. */
export type Survivors<Input> = Input extends ItemOf<Input> ? Input : PointBatch;

/**
 * Drops points that lie strictly inside the hull so far, by the filter of `runningHull`. It never drops a corner.
 *
 * @example
 * of([0, 0], [4, 0], [0, 4], [1, 1]).pipe(throwAway()); // [0, 0], then [4, 0], then [0, 4]
 */
export function throwAway(
  options?: FilterOptions & StageOptions,
): <Input extends NonNullable<unknown> = Points>(source: Observable<Input>) => Observable<Survivors<Input>>;
export function throwAway<Input>(
  options: FilterOptions & StageOptions<NoInfer<ItemOf<Input>>>,
): OperatorFunction<Input, Survivors<Input>>;
export function throwAway(
  options: FilterOptions & StageOptions<AnyItem> = {},
): (source: Observable<never>) => Observable<unknown> {
  compass(options);
  return mapBatches(options, (context) => {
    const kept = new PointBuffer();
    let hull: RunningHull | undefined;
    return (batch, given) => {
      const { coordinates } = batch;
      if (coordinates.length === 0) return undefined;
      hull ??= new RunningHull(context, kept);
      kept.clear();
      hull.addAll(coordinates, 0, coordinates.length);
      if (kept.size === 0) return undefined;
      return isSingle(given) ? given : batchLike(batch, kept.copy());
    };
  });
}
