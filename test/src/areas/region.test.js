import { expect, test } from 'vitest';
import { toAreas } from '../../../src/areas/areas.ts';
import { Region } from '../../../src/areas/region.ts';
import { toMargin } from '../../../src/plan/margin.ts';
import { box } from '../../support/engine.js';

const regionOf = (given, margin, geo = false) =>
  new Region(toAreas(given, 'f')[0], { geo, margin: toMargin(margin), notice() {} });

test.each([
  [0, [10, 4], [10.001, 4]],
  [2, [12, 4], [12.001, 4]],
  ['4,1', [14, 2], [5, 5.001]],
  ['25%', [5, 5], [12.501, 2]],
])('with a margin of %j it reaches %j, and not %j', (margin, within, beyond) => {
  const region = regionOf(box(0, 0, 10, 4), margin);
  expect([region.reaches(...within), region.reaches(...beyond)]).toEqual([true, false]);
});

test('a circle holds its very edge', () => {
  const { shape } = regionOf(
    { type: 'Feature', properties: { radius: 5 }, geometry: { type: 'Point', coordinates: [0, 0] } },
    0,
  );
  expect([shape.holds(3, 4), shape.holds(3, 4.001), shape.distance(6, 8)]).toEqual([true, false, 5]);
});

test('a record on one surface is refused for points on the other', () => {
  const record = (geo) => ({
    type: 'running',
    count: 3,
    geo,
    hull: [
      [0, 0],
      [4, 0],
      [0, 3],
    ],
  });
  expect(() => regionOf(record(true), 0, false)).toThrow('give { geo }');
  expect(() => regionOf(record(false), 0, true)).toThrow('give { planar }');
});
