import { defer, map, type OperatorFunction } from 'rxjs';
import { createEngine, type EngineOptions } from '../src/algorithms/engine.ts';
import { type Point, toPoints } from '../src/geometry/points.ts';
import { Batcher, type Points, planarCoordinates } from './batches.ts';

/**
 * Gives the hull of each emission, taken by itself.
 *
 * @example
 * of([[0, 0], [4, 0], [1, 1], [0, 3]]).pipe(toHull()); // [[0, 0], [4, 0], [0, 3]]
 */
export function toHull(options: EngineOptions = {}): OperatorFunction<Points, Point[]> {
  return (source) =>
    defer(() => {
      const batcher = new Batcher();
      const engine = createEngine(options);
      const ownCopy = (points: Points): Float64Array => planarCoordinates(batcher.toBatch(points)).map((v) => v + 0);
      return source.pipe(map((points) => toPoints(engine(ownCopy(points)))));
    });
}
