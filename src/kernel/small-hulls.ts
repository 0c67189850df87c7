import type { Coordinates } from '../geometry/points.ts';
import { hasKernel, Kernel } from './module.ts';

/** The longest list that is worth a try. */
const MOST_POINTS = 2 ** 14;

/** It keeps nothing between calls, so all runs share one. It is null where it cannot be had. */
let shared: Kernel | null | undefined;

function sharedKernel(): Kernel | null {
  try {
    if (shared === undefined) {
      shared = hasKernel() ? new Kernel() : null;
      shared?.reserve(shared.start + 16 * MOST_POINTS);
    }
  } catch {
    shared = null;
  }
  return shared;
}

/**
 * Replaces the first points by their hull, and gives the offset after it. Gives nothing, and changes nothing, where the exact
 * tier must decide. Points from offset `known` on count in `tally` if they pass the filter.
 */
export function findSmallHull(
  points: Coordinates,
  end: number,
  known: number,
  geo: boolean,
  tally: { survivors: number },
): number | undefined {
  const kernel = end > 0 && end <= 2 * MOST_POINTS ? sharedKernel() : null;
  if (!kernel) return undefined;
  const { run, start, doubles } = kernel;
  const first = start / 8;
  for (let i = 0; i < end; i++) doubles[first + i] = points[i];
  run.useSurface(geo);
  const length = 2 * run.findHull(start, end >> 1, known >> 1);
  const survivors = run.takeSurvivors();
  if (length < 0) return undefined;
  tally.survivors += survivors;
  for (let i = 0; i < length; i++) points[i] = doubles[first + i];
  return length;
}
