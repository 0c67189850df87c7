import { type Point, toCoordinates } from '../../geometry/points.ts';
import { GLOBE } from '../../hull/globe.ts';
import { PLANE } from '../../hull/surface.ts';
import { keyId } from '../../model/key.ts';
import type { RunningRecord } from '../../model/records.ts';
import type { Scene } from './scene.ts';

/** A sampled point, with the id of its key. */
export interface Dot {
  readonly point: Point;
  readonly id: string;
  /** True if its key's largest percent hull has not kept it. */
  readonly isLeftOut: boolean;
}

/** A percent hull lies within the circle of the points that it kept, so it left out just those that are outside it. */
export function dotsOf({ sample, running, keys, geo }: Scene): Dot[] {
  const surface = geo ? GLOBE : PLANE;
  const widest = widestByKey([...running.values()]);
  return [...sample.byKey()].flatMap(([id, points]) => {
    if (!keys.has(id)) return [];
    const { percent, hull = [], tolerance = 0 } = widest.get(id) ?? {};
    const corners = percent === undefined || hull.length === 0 ? undefined : toCoordinates(hull);
    return points.map((point) => ({
      point,
      id,
      isLeftOut: corners !== undefined && surface.distanceOutside(corners, ...point) > tolerance,
    }));
  });
}

/** For each key's id, its hull of the largest percent. */
export function widestByKey(records: readonly RunningRecord[]): Map<string, RunningRecord> {
  const widest = new Map<string, RunningRecord>();
  for (const record of records) {
    const id = keyId(record.key);
    if ((record.percent ?? 100) >= (widest.get(id)?.percent ?? 0)) widest.set(id, record);
  }
  return widest;
}
