// What the four stages share. They keep one hull, in the plane or on the globe, with no keys and no times.

import { defer, filter, map, type OperatorFunction } from 'rxjs';
import { UsageError } from '../src/base/errors.ts';
import { WHOLE_GLOBE } from '../src/geometry/globe/positions.ts';
import { type Coordinates, type Hull, type Point, toPoints } from '../src/geometry/points.ts';
import { HullContext } from '../src/hull/context.ts';
import type { HullOptions } from '../src/hull/options.ts';
import type { AnyItem } from '../src/input/objects/accessors.ts';
import type { Skipping } from '../src/input/objects/object-points.ts';
import type { PositionFields } from '../src/input/objects/positions.ts';
import type { PointBatch } from '../src/model/batch.ts';
import type { Reporting } from '../src/model/stats.ts';
import { Batcher, HULLS_ON_GLOBE, type Wanted } from './batches.ts';

/** The options of the four stages. */
export interface StageOptions<Item = never> extends PositionFields<Item>, Skipping, Reporting {}

export function positionFields({ x, y, lon, lat, geo, planar, onSkip }: StageOptions<AnyItem>): StageOptions<AnyItem> {
  return { x, y, lon, lat, geo, planar, onSkip };
}

export function withoutKeys(batch: PointBatch): PointBatch {
  if (batch.keys) throw new UsageError('these points have keys; use runningHull(), or read them without a key');
  return batch;
}

/** A batch of some of another's points. It has lost their times, if they had any. */
export function batchLike({ geo, stored, times }: Partial<PointBatch>, coordinates: Coordinates): PointBatch {
  return { coordinates, checked: true, ...(geo && { geo }), ...((stored || times) && { stored: true }) };
}

export function toCorners(hull: Hull, { surface }: HullContext, { onNotice }: Reporting): Point[] {
  const corners = toPoints(hull);
  if (surface.geo) HULLS_ON_GLOBE.set(corners, { wholeGlobe: hull === WHOLE_GLOBE });
  if (hull === WHOLE_GLOBE)
    onNotice?.('the points fit no hemisphere, so their hull is the whole globe, and has no corners', 'warning');
  return corners;
}

/** Gives what `step` makes of each emission, if anything. `start` is called for each subscription. */
export function mapBatches<Output>(
  options: StageOptions<AnyItem> & HullOptions,
  start: (context: HullContext) => (batch: PointBatch, given: unknown) => Output | undefined,
  wanted: Wanted = {},
): OperatorFunction<unknown, Output> {
  return (source) =>
    defer(() => {
      const batcher = new Batcher(positionFields(options), wanted);
      const context = new HullContext({ ...options, maxVertices: undefined });
      const step = start(context);
      return source.pipe(
        map((given) => {
          const batch = batcher.toBatch(given);
          if (batch?.coordinates.length || batch?.geo) context.useSurface(batch.geo);
          return batch && step(withoutKeys(batch), given);
        }),
        filter((output) => output !== undefined),
      );
    });
}
