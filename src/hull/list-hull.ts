// The hull of a caller's list of points. Most calls have few points and no options, and then nothing is set up or allocated.
// A long list goes through the filter a stretch at a time, so that it is never copied whole.

import {
  type Coordinates,
  type Point,
  type PointLike,
  toCoordinates,
  toPoints,
  writeCoordinates,
} from '../geometry/points.ts';
import { Scratch } from '../geometry/scratch.ts';
import { HullContext } from './context.ts';
import type { HullOptions } from './options.ts';
import { filteredHull } from './plane-hull.ts';
import { RunningHull } from './running-hull.ts';

const STRETCH = 2048;

/** From so many points on, a sample is taken first. */
const LONG_LIST = 2 ** 16;

interface Workspace {
  readonly context: HullContext;
  readonly scratch: Scratch;
}

/** It is taken while it is in use, since a point's getter may call for another hull. */
let spare: Workspace | undefined;

export function hullOfList(points: readonly PointLike[], options: HullOptions | undefined): Point[] {
  if (options || points.length > STRETCH) {
    return toPoints(
      (points.length >= LONG_LIST && inStretches(points, options ?? {})) ||
        filteredHull(toCoordinates(points), options ?? {}).hull(),
    );
  }
  const space = spare ?? { context: new HullContext({}), scratch: new Scratch(2 * STRETCH) };
  spare = undefined;
  writeCoordinates(points, 0, points.length, space.scratch.all);
  const hull = toPoints(space.context.lendHull(space.scratch, 2 * points.length, 0));
  spare = space;
  return hull;
}

/** Gives nothing where most points seem to be corners. The filter starts from an even sample, so order does not matter. */
function inStretches(points: readonly PointLike[], options: HullOptions): Coordinates | undefined {
  const stretch = new Float64Array(2 * STRETCH);
  const sample = Array.from({ length: STRETCH }, (_, i) => points[Math.floor((i * points.length) / STRETCH)]);
  try {
    writeCoordinates(sample, 0, STRETCH, stretch);
  } catch {
    // The error must name the first bad point of the whole list.
    return undefined;
  }
  const all = new RunningHull(new HullContext({ ...options, maxVertices: undefined }));
  all.addAll(stretch, 0, stretch.length);
  if (all.hull.length > STRETCH) return undefined;
  for (let start = 0; start < points.length; start += STRETCH) {
    const end = Math.min(start + STRETCH, points.length);
    writeCoordinates(points, start, end, stretch);
    all.addAll(stretch, 0, 2 * (end - start));
  }
  return all.hull;
}
