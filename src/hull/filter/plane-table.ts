import { greatest } from '../../geometry/plane/merge.ts';
import type { Hull } from '../../geometry/points.ts';
import { SlabTable } from './slab-table.ts';

/** A table of the inside of a planar hull. */
export function planeTable(hull: Hull, slabs: number): SlabTable | undefined {
  const table = hull.length < 6 ? undefined : SlabTable.over(hull[0], hull[greatest(hull)] - hull[0], slabs);
  for (let b = 0, a = hull.length - 2; table && b < hull.length; a = b, b += 2) {
    const [ax, ay, bx, by] = [hull[a], hull[a + 1], hull[b], hull[b + 1]];
    const height = (x: number): number => ay + (by - ay) * ((x - ax) / (bx - ax));
    // Well above the error of the six roundings in `height`.
    const margin = (Math.abs(ay) + Math.abs(by)) * 2e-15 + 1e-300;
    if (ax < bx) table.narrow(ax, bx, 'lower', (from, to) => Math.max(height(from), height(to)) + margin);
    if (bx < ax) table.narrow(bx, ax, 'upper', (from, to) => Math.min(height(from), height(to)) - margin);
  }
  return table;
}
