import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hamSandwich, selectSlope } from '../../../src/index.ts';
import { crossSign, exact, sign } from '../../support/oracle.js';
import { hardPoints, makePoints, pts } from '../../support/points.js';

/** Every slope as an exact fraction, in order. */
function allSlopes(points) {
  const sorted = points.toSorted((a, b) => a[0] - b[0]).map((point) => point.map(exact));
  const pairs = sorted.flatMap((b, i) => sorted.slice(0, i).map((a) => [b[1] - a[1], b[0] - a[0]]));
  return pairs.filter(([, run]) => run > 0n).sort((a, b) => sign(a[0] * b[1] - b[0] * a[1]));
}

test('the slope of any rank is that of brute force, to the nearest double', () => {
  const property = fc.property(hardPoints(45), fc.nat(), fc.boolean(), (points, seed, median) => {
    const slopes = allSlopes(points);
    if (slopes.length === 0) return void expect(selectSlope(points)).toEqual({ slope: null, intercept: null });
    const rank = median ? undefined : 1 + (seed % slopes.length);
    const [up, run] = slopes[(rank ?? Math.ceil(slopes.length / 2)) - 1];
    const size = (value) => (value < 0n ? -value : value);
    fc.pre(size(up) < run * 10n ** 150n);
    const { slope, intercept } = selectSlope(points, { rank, seed });
    expect(size(exact(slope) * run - (up << 1074n))).toBeLessThanOrEqual((size(up) << 1021n) + run);
    expect(intercept + 0).toBe(
      points.map(([x, y]) => y - slope * x).sort((a, b) => a - b)[(points.length - 1) >> 1] + 0,
    );
  });
  fc.assert(property);
});

test('among many points, a slope has the rank that was asked for', () => {
  const points = makePoints('box', 2000).map(([x, y]) => [Math.round(x * 300), Math.round(y * 50 + x * 100)]);
  const slopes = Float64Array.from(
    points.flatMap((b, i) =>
      points.slice(0, i).flatMap((a) => (a[0] === b[0] ? [] : (b[1] - a[1]) / (b[0] - a[0]) + 0)),
    ),
  ).sort();
  for (const rank of [1, 777, 1e6, slopes.length]) expect(selectSlope(points, { rank }).slope).toBe(slopes[rank - 1]);
  expect(() => selectSlope(points, { rank: slopes.length + 1 })).toThrow(RangeError);
});

test('a cut halves both sets, however they are tied or mixed', () => {
  const some = hardPoints(400).filter((points) => points.length > 0);
  const property = fc.property(
    some,
    some,
    fc.constantFrom('apart', 'same', 'split'),
    fc.integer(),
    (a, other, how, seed) => {
      const sets = how === 'apart' ? [a, other] : how === 'same' ? [a, a] : [a, a.slice(a.length >> 1)];
      const [p, q] = hamSandwich(...sets, { seed });
      expect(p).not.toEqual(q);
      for (const set of sets) {
        const sides = set.map((point) => crossSign(p, q, p, point));
        for (const side of [1, -1])
          expect(2 * sides.filter((found) => found === side).length).toBeLessThanOrEqual(set.length);
      }
    },
  );
  fc.assert(property);
});

test('the examples hold', () => {
  expect(selectSlope(pts('0 1, 1 3, 2 5, 3 90, 4 9'))).toEqual({ slope: 2, intercept: 1 });
  expect(hamSandwich(pts('0 0, 0 1, 0 2'), pts('5 3'))).toEqual(pts('0 1, 5 3'));
  expect(() => hamSandwich([], [[1, 2]])).toThrow('empty');
});
