import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HullContext } from '../../../src/hull/context.ts';
import { compass, Extremes } from '../../../src/hull/filter/extremes.ts';
import { planeTable } from '../../../src/hull/filter/plane-table.ts';
import { RunningHull } from '../../../src/hull/running-hull.ts';
import { crossSign, oracleHull } from '../../support/oracle.js';
import { hardPoints, makePoints } from '../../support/points.js';

const strictlyInside = (hull, point) => hull.every((a, i) => crossSign(a, hull[(i + 1) % hull.length], a, point) > 0);

/** The points, and points within rounding of each edge of their hull. */
function probes(points, hull) {
  const onEdges = hull.flatMap(([ax, ay], i) => {
    const [bx, by] = hull[(i + 1) % hull.length];
    return [0, 1e-9, 0.01, 1 / 3, 0.5].map((t) => [ax + t * (bx - ax), ay + t * (by - ay)]);
  });
  return [...points, ...onEdges];
}

test('a table holds only points strictly inside its hull', () => {
  fc.assert(
    fc.property(hardPoints(40), fc.integer({ min: 3, max: 1024 }), (points, slabs) => {
      const hull = oracleHull(points);
      const table = planeTable(Float64Array.from(hull.flat()), slabs);
      const held = probes(points, hull).filter(([x, y]) => table?.holds(x, y));
      expect(held.filter((point) => !strictlyInside(hull, point))).toEqual([]);
    }),
  );
});

test('the extremes drop only points strictly inside the hull', () => {
  fc.assert(
    fc.property(hardPoints(40), fc.integer({ min: 3, max: 16 }), (points, directions) => {
      const all = probes(points, oracleHull(points));
      const hull = oracleHull(all);
      const extremes = new Extremes(compass({ directions }));
      expect(all.filter(([x, y]) => extremes.drops(x, y) && !strictlyInside(hull, [x, y]))).toEqual([]);
    }),
  );
});

test('eight extremes leave a tenth of a disc, and tightening leaves far less', () => {
  const points = makePoints('disc', 300_000);
  const extremes = new Extremes(compass({}));
  expect(points.filter(([x, y]) => !extremes.drops(x, y)).length / points.length).toBeCloseTo(0.1, 1);

  const context = new HullContext({});
  new RunningHull(context).addAll(Float64Array.from(points.flat()), 0, 2 * points.length);
  expect(context.tally.survivors / points.length).toBeLessThan(0.03);
});

test('the tables of a run stay within their budget', () => {
  const context = new HullContext({});
  const holders = Array.from({ length: 3000 }, () => ({ table: undefined }));
  for (const holder of holders) context.setTable(holder, { slabs: 1024 });
  expect(holders.filter(({ table }) => table).length).toBeLessThanOrEqual(1024);
  expect(holders.at(-1).table).toBeDefined();
});
