import { defer, map, type OperatorFunction, scan } from 'rxjs';
import { merge } from '../src/geometry/plane/merge.ts';
import { EMPTY, type Point, toPoints } from '../src/geometry/points.ts';
import { asHull } from '../src/hull/plane-hull.ts';
import { Batcher, type Points, planarCoordinates } from './batches.ts';

/**
 * Merges each hull into the hull so far, in linear time, and gives the result. It takes any other points too.
 *
 * @example
 * of([[0, 0], [4, 0]], [[0, 3]]).pipe(scanHull()); // [[0, 0], [4, 0]], then [[0, 0], [4, 0], [0, 3]]
 */
export function scanHull(): OperatorFunction<Points, Point[]> {
  return (source) =>
    defer(() => {
      const batcher = new Batcher();
      return source.pipe(
        map((points) => asHull(planarCoordinates(batcher.toBatch(points)).map((v) => v + 0))),
        scan((all, hull) => merge(all, hull), EMPTY),
        map(toPoints),
      );
    });
}
