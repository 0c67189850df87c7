import { EMPTY } from '../../geometry/points.ts';
import type { HullContext } from '../../hull/context.ts';
import { GrowingHulls } from '../../hull/growing-hulls.ts';
import type { SavedKey } from '../../model/saved.ts';
import { decodeHull, encodeHull } from '../../model/saved.ts';
import type { Part, Scope } from '../part.ts';
import type { Fix } from './judging/watch.ts';

/** Each key's hull as it is after every point, by which a point that makes it jump is known. */
export class Growth implements Part {
  private readonly context: HullContext;
  private readonly least: number;
  private readonly hulls: GrowingHulls;

  constructor({ context }: Scope, least: number) {
    this.context = context;
    this.least = least;
    this.hulls = new GrowingHulls(context);
  }

  /** Gives how far outside its key's hull the point was, if that is worth an alert, or else 0. */
  addPoint({ key, x, y }: Fix): number {
    return this.hulls.add(key, x, y, this.least);
  }

  forget(key: number): void {
    this.hulls.forget(key);
  }

  save(key: number): Pick<SavedKey, 'growth'> {
    return { growth: encodeHull(this.hulls.hullOf(key)) };
  }

  /** After a run that did not watch for growth, it starts from the key's total. */
  restore(key: number, { growth, hull: total, points = [], count }: SavedKey): void {
    const { surface, engine } = this.context;
    const saved = growth ?? total;
    const hull = saved ? decodeHull(saved) : surface.extend(EMPTY, new Float64Array(points), engine);
    this.hulls.set(key, { hull, count });
  }
}
