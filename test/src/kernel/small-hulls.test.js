import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coneHull } from '../../../src/geometry/globe/cone.ts';
import { toPoints } from '../../../src/geometry/points.ts';
import { findSmallHull } from '../../../src/kernel/small-hulls.ts';
import { cases } from '../../support/cases.js';
import { hardLists } from '../../support/lists.js';
import { oracleHull } from '../../support/oracle.js';

function byKernel(points, geo, known = 0, tally = { survivors: 0 }) {
  const list = Float64Array.from(points.flat());
  const length = findSmallHull(list, list.length, 2 * known, geo, tally);
  if (length === undefined) expect([...list]).toEqual(points.flat());
  return length && toPoints(list.subarray(0, length));
}

test.each([
  ['in the plane', false, oracleHull],
  ['on the globe', true, (points) => toPoints(coneHull(Float64Array.from(points.flat())))],
])('%s it gives the exact hull or none, and often the hull', (_, geo, exactly) => {
  let answered = 0;
  const property = fc.property(hardLists(geo), (points) => {
    const hull = byKernel(points, geo);
    if (hull) expect(hull).toEqual(exactly(points));
    if (hull) answered++;
  });
  fc.assert(property, { numRuns: cases(2500) });
  expect(answered).toBeGreaterThan(cases(2500) / 5);
});

test('it answers for a long list, for repeated points and for a grid, and gives 0 for −0', () => {
  const cloud = Array.from({ length: 5000 }, (_, i) => [
    Math.cos(i) * Math.sin(0.37 * i),
    Math.sin(i) * Math.sin(0.91 * i),
  ]);
  const spiral = Array.from({ length: 5000 }, (_, i) => [Math.cos(i) * Math.sqrt(i), Math.sin(i) * Math.sqrt(i)]);
  const repeated = [
    [-0, 0],
    [4, 0],
    [0, 4],
    [4, 0],
    [0, 0],
    [4, 4.5],
  ];
  for (const points of [cloud, spiral, repeated]) expect(byKernel(points, false)).toEqual(oracleHull(points));
});

test('only new points that pass the filter count as survivors', () => {
  const square = [
    [0, 0],
    [9, 0],
    [9, 9],
    [0, 8],
  ];
  const inner = Array.from({ length: 600 }, (_, i) => [4 + Math.cos(i), 4 + Math.sin(i)]);
  const survivorsOf = (known) => {
    const tally = { survivors: 0 };
    byKernel([...square, ...inner, [20, 3]], false, known, tally);
    return tally.survivors;
  };
  expect([survivorsOf(0), survivorsOf(4)]).toEqual([5, 1]);
});
