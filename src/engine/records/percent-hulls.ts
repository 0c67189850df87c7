import { createRandom } from '../../base/random.ts';
import { WHOLE_GLOBE } from '../../geometry/globe/positions.ts';
import { NearestPoints } from '../../hull/percent/nearest.ts';
import { spreadOf } from '../../hull/percent/spread.ts';
import type { Key } from '../../model/key.ts';
import { aboutKey } from '../../model/key.ts';
import type { HullPlan } from '../../plan/plan.ts';
import type { Scope } from '../part.ts';
import { HullAccumulator } from '../values/hulls.ts';
import type { HeldPoints } from '../values/points.ts';
import type { Described, Trace } from './describe.ts';
import type { Hulls } from './hull-recorder.ts';

/** Past this ratio of the two axes' spreads, in at least so many points, they most likely have different units. */
const LOPSIDED = 10;
const ENOUGH_POINTS = 50;

/** The hulls of points that are all held: one for each percent, or without percents the whole. */
export class PercentHulls implements Hulls<HeldPoints> {
  private readonly scope: Scope;
  private readonly percents: readonly number[] | undefined;
  private readonly trace: Trace | undefined;
  private readonly nearest: NearestPoints;
  /** Takes the hull of what is kept. */
  private readonly hulls: HullAccumulator;
  /** A value may be looked at, and then written. */
  private readonly known = new WeakMap<HeldPoints, Described[]>();
  private hasWarned = false;

  constructor(scope: Scope, { percents, method }: HullPlan, trace: Trace | undefined) {
    this.scope = scope;
    this.percents = percents;
    this.trace = trace;
    this.nearest = new NearestPoints(createRandom(method.seed));
    this.hulls = new HullAccumulator(scope.context);
    if (percents?.some((percent) => percent < 1))
      scope.run.notice('{ percent } counts from 0 to 100, so 0.95 keeps under one point in a hundred', 'warning');
  }

  of(points: HeldPoints): Described[] {
    const hulls = this.known.get(points) ?? this.find(points);
    if (this.scope.live) this.known.set(points, hulls);
    return hulls;
  }

  review(key: Key | undefined, { count, coordinates }: HeldPoints): void {
    if (this.hasWarned || !this.percents || this.scope.context.surface.geo || count < ENOUGH_POINTS) return;
    const [x, y] = spreadOf(coordinates);
    const ratio = Math.max(x / y, y / x);
    if (!(ratio > LOPSIDED && Number.isFinite(ratio))) return;
    const [wide, narrow] = x > y ? 'xy' : 'yx';
    const cause = `${wide} spreads ${Math.round(ratio)} times as far as ${narrow}, and { percent } goes by plain distance`;
    const cure = `leave such points out with { where } or { bbox }`;
    this.scope.run.notice(`${aboutKey(key)}${cause}, so it may keep a stray in ${narrow}; ${cure}`, 'warning');
    this.hasWarned = true;
  }

  private find(points: HeldPoints): Described[] {
    const { percents, hulls } = this;
    const originsOf = this.trace?.(points);
    const all = this.nearest.keep(points.coordinates, percents ?? [100], this.scope.context.surface.geo);
    return Array.from(all, (coordinates, i) => {
      const kept = coordinates.length >> 1;
      const slot = hulls.open();
      hulls.add(slot, { coordinates, times: undefined, tags: undefined, places: undefined }, 0, kept);
      const { hull, outer, slack } = hulls.read(slot);
      const own = hull === WHOLE_GLOBE ? hull : hull.slice();
      hulls.close(slot);
      return {
        hull: own,
        outer,
        slack,
        count: points.count,
        share: percents && { percent: percents[i], kept },
        originsOf,
      };
    });
  }
}
