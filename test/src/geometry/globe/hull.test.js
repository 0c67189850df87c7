import fc from 'fast-check';
import { from, lastValueFrom, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { runningHull, windowedHull } from '../../../../operators/index.ts';
import { coneHull } from '../../../../src/geometry/globe/cone.ts';
import { WHOLE_GLOBE } from '../../../../src/geometry/globe/positions.ts';
import { toPoints } from '../../../../src/geometry/points.ts';
import { Envelope } from '../../../../src/index.ts';
import { cases } from '../../../support/cases.js';
import { beyond, cap, centres, radii, rotate } from '../../../support/globe.js';
import { cut, cutSizes, pts, shuffled } from '../../../support/points.js';

function hullOf(points) {
  const hull = coneHull(Float64Array.from(points.flat()));
  return hull === WHOLE_GLOBE ? 'whole' : toPoints(hull);
}

const last = (batches, options) => lastValueFrom(from(batches).pipe(runningHull({ geo: true, ...options })));

test.each([
  ['no point', '', ''],
  ['one point, twice', '3 4, 3 4', '3 4'],
  ['a meridian', '7 10, 7 30, 7 -20, 7 0', '7 -20, 7 30'],
  ['the equator over the date line', '170 0, -170 0, 180 0, 175 0', '-170 0, 170 0'],
  ['a line over the pole', '10 80, 10 85, 55 90, -170 70, -170 88', '-170 70, 10 80'],
  ['the spellings of a pole', '50 90, -20 90, 0 0, 90 0, 130 90', '-20 90, 0 0, 90 0'],
  ['the spellings of the date line', '180 0, -180 0, 170 0, 175 5', '-180 0, 175 5, 170 0'],
  ['a point on an edge', '0 0, 10 0, 5 0, 0 10, 0 5', '0 0, 10 0, 0 10'],
  ['antipodes', '10 20, -170 -20', 'whole'],
  ['both poles', '0 90, 0 -90, 5 5', 'whole'],
  ['all round the equator', '0 0, 120 0, -120 0', 'whole'],
  ['a closed hemisphere', '0 0, 120 0, -120 0, 0 50', 'whole'],
])('%s, in any order', (_, points, hull) => {
  for (let seed = 0; seed < 30; seed++) {
    expect(hullOf(shuffled(pts(points), seed))).toEqual(hull === 'whole' ? hull : pts(hull));
  }
});

test('rotating a set about the sphere keeps its vertices, and leaves no point outside', () => {
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 200 }), radii, fc.integer(), centres, (count, radius, seed, centre) => {
      const points = cap(count, radius, seed);
      const moved = points.map((point) => rotate(point, centre, seed % 360));
      const indices = (all) => hullOf(all).map((vertex) => all.findIndex((point) => `${point}` === `${vertex}`));
      expect(indices(moved).sort()).toEqual(indices(points).sort());
      const hull = hullOf(moved);
      expect(Math.max(...moved.map((point) => beyond(hull, point)))).toBeLessThan(1e-4);
    }),
  );
});

test('the filter, order and batches change nothing, even for points that hug the edges', async () => {
  const property = fc.asyncProperty(
    radii,
    fc.integer(),
    centres,
    cutSizes(3000),
    async (radius, seed, centre, sizes) => {
      // A square about the pole has the great circles of tan(colatitude) · max(|cos|, |sin|) = 1 as its sides.
      const squared = cap(5000, 1, seed).map(([lon, lat]) => {
        const reach = Math.max(...[Math.cos, Math.sin].map((wave) => Math.abs(wave((lon * Math.PI) / 180))));
        const side = Math.tan((radius * Math.PI) / 180) * (1 - (lat - 89) ** 3);
        return rotate([lon, 90 - (Math.atan(side / reach) * 180) / Math.PI], centre, seed % 360);
      });
      expect((await last(cut(shuffled(squared, seed), sizes))).hull).toEqual(hullOf(squared));
    },
  );
  await fc.assert(property, { numRuns: cases(10) });
});

test('a grid of whole degrees gives one hull in any order, with or without the filter', async () => {
  const grid = fc.tuple(fc.constantFrom(-180, -90, 0, 45, 90, 135, 180, 179), fc.constantFrom(90, 89, 45, 10, 0, -10));
  const property = fc.asyncProperty(fc.array(grid, { minLength: 1, maxLength: 6 }), fc.integer(), async (few, seed) => {
    const record = await last([shuffled(Array(200).fill(few).flat(), seed), few]);
    expect(record.wholeGlobe ? 'whole' : record.hull).toEqual(hullOf(few));
  });
  await fc.assert(property);
});

test('most positions are dropped by the filter', async () => {
  const stats = { survivors: 0 };
  await last([cap(100_000, 0.1, 1).map((point) => rotate(point, [180, 60]))], { stats });
  expect(stats.survivors).toBeLessThan(5000);
});

test('each window has the hull of its own points', async () => {
  const points = cap(900, 30, 2).map((point) => rotate(point, [175, 70]));
  const windows = await lastValueFrom(
    from([points]).pipe(windowedHull({ geo: true, window: 300, step: 100 }), toArray()),
  );
  expect(windows).toHaveLength(9);
  for (const { start, end, hull } of windows) expect(hull).toEqual(hullOf(points.slice(start, end)));
});

test('a thinned hull has a true tolerance in metres', async () => {
  for (const radius of [0.01, 5, 70]) {
    const ring = cap(4000, 0, 3).map(([lon]) => rotate([lon, 90 - radius], [-179, 40]));
    const { hull, tolerance } = await last([ring], { maxVertices: 16 });
    const error = Math.max(...ring.map((point) => beyond(hull, point)));
    expect(hull.length).toBeLessThanOrEqual(16);
    expect(tolerance).toBeGreaterThanOrEqual(error);
    expect(tolerance).toBeLessThan(error * (radius > 45 ? 12 : 2));
  }
});

test('objects with a longitude and a latitude are on the globe, unless they are said to be planar', async () => {
  const fixes = [
    { lon: 190.1, lat: 0 },
    { lng: 179, lat: 0 },
  ];
  expect(await lastValueFrom(from(fixes).pipe(runningHull()))).toMatchObject({
    geo: true,
    hull: pts('-169.9 0, 179 0'),
  });
  expect((await lastValueFrom(from(fixes).pipe(runningHull({ planar: true })))).hull).toEqual(pts('179 0, 190.1 0'));
  await expect(
    last([
      [0, 0],
      [0, 91],
    ]),
  ).rejects.toThrow('point 1 is (0, 91)');
});

test('an envelope on the globe gives metres', () => {
  const envelope = new Envelope({ geo: true }).add(179, 0).add(181, 0).add(180, 1);
  expect(envelope.distanceTo(-180, 0.5)).toBe(0);
  // A degree of latitude at the equator is 110,574.4 m on WGS84.
  expect(envelope.distanceTo(180, -1)).toBeCloseTo(110_574.4, 0);
  expect(envelope.add(0, -0.2).wholeGlobe).toBe(true);
});
