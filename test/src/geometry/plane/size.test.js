import { expect, test } from 'vitest';
import { area, perimeter } from '../../../../src/geometry/plane/size.ts';

const hull = (...coordinates) => Float64Array.from(coordinates);

test('hulls of 0, 1 and 2 vertices have no area, and a segment counts twice in the perimeter', () => {
  expect([hull(), hull(1, 2), hull(0, 0, 3, 4)].map((h) => [area(h), perimeter(h)])).toEqual([
    [0, 0],
    [0, 0],
    [0, 10],
  ]);
});

test('distance from the origin costs no digits', () => {
  const far = 2 ** 45;
  const triangle = hull(far, far, far + 4, far, far, far + 3);
  expect([area(triangle), perimeter(triangle)]).toEqual([6, 12]);
});

test('the area of a sliver is exact', () => {
  const n = 2 ** 40;
  expect(area(hull(0, 0, n + 1, n, 2 * n + 1, 2 * n - 1))).toBe(-0.5);
  expect(area(hull(0, 0, 2 * n + 1, 2 * n - 1, n + 1, n))).toBe(0.5);
});

test('lengths neither underflow nor overflow', () => {
  expect(perimeter(hull(0, 0, 3e-200, 4e-200)) / 1e-199).toBeCloseTo(1, 14);
  expect(area(hull(-1e150, -1e150, 1e150, -1e150, 1e150, 1e150)) / 2e300).toBeCloseTo(1, 14);
});
