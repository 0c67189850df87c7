import { type Coordinates, EMPTY } from '../../geometry/points.ts';
import type { HullContext } from '../context.ts';
import { RunningHull } from '../running-hull.ts';
import type { Summary } from '../summary.ts';
import { thin } from './thin.ts';

export function createHull(context: HullContext): RunningHull {
  return Number.isFinite(context.maxVertices) ? new BoundedHull(context) : new RunningHull(context);
}

/**
 * A running hull that is thinned whenever its count reaches a round number. In between it is exact, so the result
 * depends on the order of the points, but not on their batches or on when someone looked.
 */
class BoundedHull extends RunningHull {
  private thinned: Pick<Summary, 'outer' | 'slack'> = {};

  override get summary(): Summary {
    return { ...this.thinned, hull: this.hull, count: this.count };
  }

  override add(x: number, y: number): void {
    super.add(x, y);
    if (this.count % Math.max(1024, 4 * this.context.maxVertices) !== 0) return;
    const { hull, outer, slack } = thin(this.summary, this.context);
    if (hull === this.merged) return;
    // The filter was made for the larger hull.
    this.rest();
    this.merged = hull;
    this.thinned = { outer, slack };
  }

  override addAll(points: Coordinates, start: number, end: number): void {
    for (let i = start; i < end; i += 2) this.add(points[i], points[i + 1]);
  }

  override absorb(summary: Summary): void {
    super.absorb(summary);
    const { outer, slack = 0 } = this.thinned;
    this.thinned = {
      outer: summary.outer ? this.context.merge(outer ?? EMPTY, summary.outer) : outer,
      slack: Math.max(slack, summary.slack ?? 0),
    };
  }
}
