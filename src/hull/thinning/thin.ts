import { type Coordinates, EMPTY, gather, startAtLeast } from '../../geometry/points.ts';
import type { HullContext } from '../context.ts';
import type { Summary } from '../summary.ts';
import { enclose, farthestCorner } from './enclosure.ts';
import { sampleVertices } from './sampling.ts';

/** A running hull is thinned whenever its count reaches a multiple of this, and so not as batches happen to end. */
export function thinningPeriod({ maxVertices }: HullContext): number {
  return Math.max(1024, 4 * maxVertices);
}

/** Cuts a hull down to `maxVertices`, and keeps a polygon round all that it held. */
export function thin(summary: Summary, { surface, engine, maxVertices }: HullContext): Summary {
  const { hull, count } = summary;
  if (hull.length <= 2 * maxVertices) return summary;
  let outer = surface.merge(summary.outer ?? EMPTY, hull, engine);
  let slack = summary.slack ?? 0;
  const chart = surface.chart(outer.length > 0 ? outer : hull);
  // With four times the corners, the outer polygon adds about a sixteenth to the tolerance.
  const corners = Math.max(4 * maxVertices, 32);
  if (outer.length > 4 * corners) {
    const flat = enclose(chart.flatten(outer), corners);
    slack += rounding(flat) * chart.unit;
    outer = surface.extend(EMPTY, chart.raise(flat), engine);
  }
  return { hull: startAtLeast(gather(hull, sampleVertices(chart.flatten(hull), maxVertices))), count, outer, slack };
}

/** A distance that no point of the summary lies beyond, from its hull. */
export function toleranceOf({ hull, outer, slack = 0 }: Summary, { surface, engine }: HullContext): number {
  if (!outer || hull.length === 0) return slack;
  const all = surface.merge(outer, hull, engine);
  if (all.length === 0) return surface.extent;
  const chart = surface.chart(all);
  const flat = chart.flatten(all);
  return Math.min((farthestCorner(flat, chart.flatten(hull)) + rounding(flat)) * chart.unit + slack, surface.extent);
}

/** Well above what a few operations on these coordinates can lose. */
function rounding(points: Coordinates): number {
  return points.reduce((most, value) => Math.max(most, Math.abs(value)), 0) * 8e-15 + 1e-321;
}
