import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cross, orient } from '../../../../src/geometry/plane/orientation.ts';
import { crossSign, sign } from '../../../support/oracle.js';
import { hardPoints } from '../../../support/points.js';

test('a counter-clockwise turn is positive', () => {
  expect(orient(0, 0, 1, 0, 0, 1)).toBeGreaterThan(0);
  expect(orient(0, 0, 0, 1, 1, 0)).toBeLessThan(0);
});

test.each([5e-324, 1e-200, 1e-160, 1e150])('a triangle with sides of %d has a turn', (side) => {
  expect(orient(0, 0, side, 0, 0, side)).toBeGreaterThan(0);
  expect(sign(orient(-side, -side, 0, 0, side, side))).toBe(0);
});

test('both predicates agree with integer arithmetic', () => {
  fc.assert(
    fc.property(hardPoints(60), (points) => {
      for (let i = 3; i < points.length; i++) {
        const [a, b, c, d] = points.slice(i - 3, i + 1);
        expect(sign(cross(...a, ...b, ...c, ...d))).toBe(crossSign(a, b, c, d));
        expect(sign(orient(...a, ...b, ...c))).toBe(crossSign(a, b, a, c));
      }
    }),
  );
});
