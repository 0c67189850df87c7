import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { latitudeAt } from '../../../src/geometry/globe/band.ts';
import { HullContext } from '../../../src/hull/context.ts';
import { compass, Extremes, flatClearance } from '../../../src/hull/filter/extremes.ts';
import { globeTable } from '../../../src/hull/filter/globe-filter.ts';
import { planeTable } from '../../../src/hull/filter/plane-table.ts';
import { keepOutside } from '../../../src/hull/filter/run-filter.ts';
import { RunningHull } from '../../../src/hull/running-hull.ts';
import { hullIndices } from '../../../src/index.ts';
import { cases } from '../../support/cases.js';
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

test('a table holds no point that rounding alone puts inside an edge that is all but level', () => {
  // Within a slab such an edge rises by less than a last place, so the slab's overhang hides nothing.
  const LAST = 2 ** -52;
  const property = fc.property(fc.integer({ min: 1, max: 9 }), fc.constantFrom(1, -1), (rise, up) => {
    const hull = oracleHull([
      [0, up],
      [3, up * (1 + rise * LAST)],
      [1, up * 2],
    ]);
    const table = planeTable(Float64Array.from(hull.flat()), 64);
    const near = Array.from({ length: 300 * 12 }, (_, i) => [(i % 300) / 100, up * (1 + Math.floor(i / 300) * LAST)]);
    expect(near.filter(([x, y]) => table.holds(x, y))).toEqual([]);
    expect(table.holds(1, up * 1.5)).toBe(true);
  });
  fc.assert(property, { numRuns: cases(2) });
});

test('a table on the globe keeps clear of an edge by more than the rounding of its latitude', () => {
  const table = globeTable(Float64Array.of(10, 50, 10.00001, 50, 10.000005, 50.00001), 64);
  const along = Array.from({ length: 80 }, (_, i) => 10.000001 + i * 1e-7);
  const edge = [
    [10, 50],
    [10.00001, 50],
  ];
  expect(along.filter((lon) => table.holds(lon, latitudeAt(edge, lon) + 1e-12))).toEqual([]);
  expect(along.every((lon) => table.holds(lon, 50.0000001))).toBe(true);
});

test('the filter of a run drops only points strictly inside the hull, and most of a disc', () => {
  const kept = (points, directions) => {
    const extremes = new Extremes(compass({ directions }), flatClearance);
    const flat = Float64Array.from(points.flat());
    extremes.include(flat, 0, flat.length);
    const end = keepOutside(extremes, flat, 0, flat.length, 0);
    return new Set(Array.from({ length: end / 2 }, (_, i) => `${flat[2 * i]},${flat[2 * i + 1]}`));
  };
  fc.assert(
    fc.property(
      hardPoints(40).filter(({ length }) => length > 0),
      fc.constantFrom(8, 8, 5),
      (points, directions) => {
        const all = probes(points, oracleHull(points));
        const [hull, survivors] = [oracleHull(all), kept(all, directions)];
        expect(all.filter((point) => !survivors.has(`${point}`) && !strictlyInside(hull, point))).toEqual([]);
      },
    ),
  );
  expect(kept(makePoints('disc', 20_000), 8).size).toBeLessThan(2600);
});

test('where every point is a corner, the buffer of survivors grows, so that merging stays linear', () => {
  const points = Float64Array.from(makePoints('circle', 60_000).flat());
  const context = new HullContext({});
  let merged = 0;
  const { extend } = context.surface;
  const spy = vi.spyOn(context.surface, 'extend').mockImplementation((hull, ...rest) => {
    merged += hull.length;
    return extend(hull, ...rest);
  });
  new RunningHull(context).addAll(points, 0, points.length);
  spy.mockRestore();
  expect(merged).toBeLessThan(3 * points.length);
});

test('the list of survivors in memory outgrows its first size', () => {
  // The sample takes the inner points, and so expects few survivors.
  const ring = makePoints('circle', 20_000);
  const points = [...ring, ...makePoints('box', 300_000)];
  expect(hullIndices(points.flat())).toHaveLength(oracleHull(ring).length);
});
