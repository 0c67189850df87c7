import { defer, filter, map, type Observable } from 'rxjs';
import type { PointLike } from '../src/geometry/points.ts';
import { compass, Extremes, type FilterOptions } from '../src/hull/filter/extremes.ts';
import { PointBuffer } from '../src/hull/point-buffer.ts';
import type { PointBatch } from '../src/model/batch.ts';
import { Batcher, isSingle, type Points, planarCoordinates } from './batches.ts';

/** What is left of an emission: a single point as it was, or a batch of the survivors of many. */
export type Survivors<Input> = Input extends PointLike ? Input : PointBatch;

/**
 * Drops points that lie strictly inside the polygon of the extreme points so far. It never drops a vertex of the hull.
 *
 * @example
 * of([0, 0], [4, 0], [0, 4], [1, 1]).pipe(throwAway()); // [0, 0], [4, 0], [0, 4]
 */
export function throwAway(
  options: FilterOptions = {},
): <Input extends Points>(source: Observable<Input>) => Observable<Survivors<Input>> {
  const directions = compass(options);
  return <Input extends Points>(source: Observable<Input>) =>
    defer(() => {
      const batcher = new Batcher();
      const extremes = new Extremes(directions);
      const kept = new PointBuffer();
      const sift = (input: Input): Points | undefined => {
        const batch = batcher.toBatch(input);
        const points = planarCoordinates(batch);
        kept.clear();
        for (let i = 0; i < points.length; i += 2) {
          if (!extremes.drops(points[i], points[i + 1])) kept.push(points[i], points[i + 1]);
        }
        if (kept.size === 0) return undefined;
        return isSingle(input)
          ? input
          : { coordinates: kept.copy(), checked: true, ...((batch.stored || batch.times) && { stored: true }) };
      };
      return source.pipe(
        map(sift),
        filter((survivors): survivors is Points & Survivors<Input> => survivors !== undefined),
      );
    });
}
