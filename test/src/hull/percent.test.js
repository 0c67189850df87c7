import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convexHull, percentHull } from '../../../src/index.ts';
import { cases } from '../../support/cases.js';
import { cap, centres, radii, rotate } from '../../support/globe.js';
import { oracleHull } from '../../support/oracle.js';
import { nearestInPlane, nearestOnGlobe } from '../../support/percent.js';
import { hardPoints, pts, shuffled } from '../../support/points.js';

const percents = fc.oneof(fc.integer({ min: 1, max: 100 }), fc.constantFrom(50, 95, 100, 99.5, 0.25));

test('in the plane it is the hull of what an exact sort keeps, in any order and with any ties', () => {
  const property = fc.property(hardPoints(120), percents, fc.integer(), (points, percent, seed) => {
    expect(percentHull(shuffled(points, seed), percent, { seed })).toEqual(oracleHull(nearestInPlane(points, percent)));
  });
  fc.assert(property, { numRuns: cases(150) });
});

test('on the globe it keeps the nearest by angle, also across the date line and round a pole', () => {
  const counts = fc.integer({ min: 3, max: 900 });
  const property = fc.property(counts, centres, radii, percents, fc.nat(), (count, centre, radius, percent, seed) => {
    const distinct = cap(count, radius, seed).map((point) => rotate(point, centre));
    const positions = [...distinct, ...distinct.slice(0, seed % count)];
    const kept = nearestOnGlobe(positions, percent);
    expect(percentHull(positions, percent, { geo: true })).toEqual(convexHull(kept, { geo: true }));
  });
  fc.assert(property, { numRuns: cases(60) });
});

test('points that are as far as the last one kept are all kept', () => {
  const ring = pts('5 0, 3 4, -4 3, -5 0, -3 -4, 4 -3');
  expect(percentHull([...ring, [0, 0], [90, 0], [-90, 0]], 20)).toEqual(oracleHull(ring));
  const across = pts('179 0, -179 0, 180 1, 180 -1');
  expect(percentHull([...across, [180, 0], [180, 30], [180, -30]], 20, { geo: true })).toHaveLength(4);
});

test('the rank is worked out in whole numbers', () => {
  // The 64th of 91 is kept, though 90 * 0.7 is just short of 63 in doubles.
  const points = Array.from({ length: 91 }, (_, i) => [i === 0 ? 0 : (-1) ** i * Math.ceil(i / 2), 0]);
  expect(percentHull(points, 70)).toEqual(pts('-32 0, 32 0'));
});

test('no points give no corners', () => expect(percentHull([], 95)).toEqual([]));

test.each([0, -5, 100.5, Number.NaN, undefined])('a percent of %s is refused', (percent) =>
  expect(() => percentHull([[0, 0]], percent)).toThrow(/above 0 and up to 100/),
);
