// The filter of Devroye and Toussaint, carried into the text. The scanner reads a point's first digits, and only counts
// it if those put it in a region. That must be so far within the hull that the other digits cannot matter.

import type { SlabTable } from '../../hull/filter/slab-table.ts';
import type { Module } from './module.ts';

/** Twice what the scanner's rough reading cuts off. It rounds once besides. */
const ROUGHNESS = 2e-8;
const ROUNDING = 1e-15;

/** A table allows for an error in x of 1/64 of a slab. A rough one may take half of that. */
const NARROWEST_SLAB = 64 * ROUGHNESS;

/** Gives the scanner the inside of a table as its region, or none. */
export function writeRegion({ at, view, run }: Module, table: SlabTable | undefined, geo: boolean): void {
  if (!table || table.slabs > at.MOST_SLABS || 1 / table.scale < NARROWEST_SLAB) {
    run.useRegion(0, 0, 0);
    return;
  }
  const { origin, scale, slabs, ranges } = table;
  for (let slab = 0; slab < slabs; slab++) {
    const range: Range = [ranges[2 * slab], ranges[2 * slab + 1]];
    const [low, high] = geo ? ordinaryPart(range, origin + (slab - 1) / scale, origin + (slab + 2) / scale) : range;
    view.setFloat64(at.REGION + 16 * slab, low + ROUGHNESS + Math.abs(low) * ROUNDING, true);
    view.setFloat64(at.REGION + 16 * slab + 8, high - ROUGHNESS - Math.abs(high) * ROUNDING, true);
  }
  run.useRegion(origin, scale, slabs);
}

type Range = [low: number, high: number];

/** Leaves out positions that are out of range or need wrapping, and (0, 0), which is no fix. */
function ordinaryPart([low, high]: Range, west: number, east: number): Range {
  if (west < -180 || east > 180) return [0, 0];
  return [Math.max(low, west <= 0 && east >= 0 && high >= 0 ? 0 : -90), Math.min(high, 90)];
}
