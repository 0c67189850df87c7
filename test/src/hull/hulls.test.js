import fc from 'fast-check';
import { expect, test } from 'vitest';
import { monotoneChain } from '../../../src/algorithms/monotone-chain.ts';
import { toPoints } from '../../../src/geometry/points.ts';
import { convexHull, hullIndices, mergeHulls } from '../../../src/index.ts';
import { cases } from '../../support/cases.js';
import { oracleHull } from '../../support/oracle.js';
import { hardPoints, makePoints, RECTANGLE, shuffled } from '../../support/points.js';

test('convexHull takes pairs, objects and any iterable', () => {
  expect(convexHull(new Set([[0, 0], { x: 4, y: 0 }, [1, 1, 9], [4, 3], { x: -0, y: 3 }]))).toEqual(RECTANGLE);
});

test('order, seed and directions do not change the hull, which equals the oracle', () => {
  fc.assert(
    fc.property(hardPoints(2000), fc.integer(), fc.integer({ min: 3, max: 20 }), (points, seed, directions) => {
      expect(convexHull(shuffled(points, seed), { seed, directions })).toEqual(oracleHull(points));
    }),
  );
});

test('hullIndices names the first of equal points and leaves its input alone', () => {
  fc.assert(
    fc.property(hardPoints(700), fc.integer(), (points, seed) => {
      const flat = Float64Array.from(points.flat());
      const firsts = oracleHull(points).map(([x, y]) => points.findIndex((p) => p[0] === x && p[1] === y));
      expect(hullIndices(flat, { seed })).toEqual(Uint32Array.from(firsts));
      expect([...flat]).toEqual(points.flat());
    }),
  );
});

test.each([
  ['shuffled', (points) => points],
  ['sorted', (points) => points.toSorted((a, b) => a[0] - b[0])],
  ['drifting', (points) => points.map(([x, y], i) => [x + i / 2 ** 16, y])],
  ['repeated', (points) => points.map((_, i) => points[i % 50_001])],
])('a long %s input, which is filtered in stretches, gives the first of each corner', (_, arrange) => {
  const points = arrange(makePoints('disc', 340_001));
  const flat = points.flat();
  const unfiltered = toPoints(monotoneChain(Float64Array.from(flat)));
  const xs = Float64Array.from(points, ([x]) => x);
  const firsts = unfiltered.map(([x]) => xs.indexOf(x));
  expect(hullIndices(flat)).toEqual(Uint32Array.from(firsts));
  expect(() => hullIndices(flat.with(680_001, Number.NaN))).toThrow(/^point 340000 /);
});

test.each([Number.NaN, Number.POSITIVE_INFINITY, -1.1e150, null, '1'])('%s is refused by its index', (bad) => {
  for (const index of [0, 3777]) {
    for (const point of [
      [bad, 0],
      [0, bad],
    ]) {
      const points = makePoints('box', 5000).with(index, point);
      expect(() => convexHull(points)).toThrow(new RegExp(`^point ${index} `));
      expect(() => hullIndices(points.flat())).toThrow(RangeError);
      expect(() => hullIndices(points.flat())).toThrow(new RegExp(`^point ${index} `));
    }
  }
});

test('an odd number of coordinates is refused', () => {
  expect(() => hullIndices([1, 2, 3])).toThrow(/got 3 coordinates/);
});

test('merging the hulls of two parts gives the hull of the whole', () => {
  fc.assert(
    fc.property(hardPoints(), fc.nat(300), (points, at) => {
      const [a, b] = [points.slice(0, at), points.slice(at)].map(oracleHull);
      const whole = oracleHull(points);
      expect([mergeHulls(a, b), mergeHulls(b, a), mergeHulls(whole, a, whole)]).toEqual([whole, whole, whole]);
    }),
  );
});

test('mergeHulls is right for lists that are no hulls', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { maxLength: 6 }), (points) => {
      expect(mergeHulls(points)).toEqual(oracleHull(points));
    }),
    { numRuns: cases(375) },
  );
});
