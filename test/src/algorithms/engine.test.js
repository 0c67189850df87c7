import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ALGORITHMS, createEngine } from '../../../src/algorithms/engine.ts';
import { PIVOTS } from '../../../src/algorithms/pivots.ts';
import { toPoints } from '../../../src/geometry/points.ts';
import { oracleHull } from '../../support/oracle.js';
import { hardPoints, pts } from '../../support/points.js';

const engines = Object.keys(ALGORITHMS).flatMap((algorithm) =>
  algorithm.startsWith('bhattacharya-sen') ? Object.keys(PIVOTS).map((pivot) => ({ algorithm, pivot })) : { algorithm },
);

describe.each(engines)('$algorithm $pivot, with no filter before it', (options) => {
  const hullOf = (points, seed) =>
    toPoints(createEngine({ ...options, seed })(Float64Array.from(points.flat(), (value) => value + 0)));

  test.each([
    ['no point', '', ''],
    ['one point', '1 2', '1 2'],
    ['one point twice', '1 2, 1 2', '1 2'],
    ['two points', '1 2, 1 0', '1 0, 1 2'],
    ['three in a line', '1 1, 2 2, 0 0', '0 0, 2 2'],
    ['a clockwise triangle', '0 3, 4 0, 0 0', '0 0, 4 0, 0 3'],
  ])('%s', (_name, points, hull) => {
    expect(hullOf(pts(points), 1)).toEqual(pts(hull));
  });

  test('equals the oracle on hard points, whatever the seed', () => {
    fc.assert(
      fc.property(hardPoints(), fc.integer(), (points, seed) => {
        expect(hullOf(points, seed)).toEqual(oracleHull(points));
      }),
    );
  });

  test('keeps every point of a long parabola', () => {
    const points = Array.from({ length: 5000 }, (_, x) => [x, x * x]);
    expect(hullOf(points, 1)).toEqual(points);
  });
});

test('an unknown name is refused with the known ones', () => {
  expect(() => createEngine({ pivot: 'best' })).toThrow(/{ pivot } takes one of random, sample-median.*"best"/);
});
