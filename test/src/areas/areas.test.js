import { expect, test } from 'vitest';
import { toAreas } from '../../../src/areas/areas.ts';
import { box } from '../../support/engine.js';

const nested = (depth) =>
  Array.from({ length: depth }).reduce(
    (inner) => ({ type: 'GeometryCollection', geometries: [inner] }),
    box(0, 0, 1, 1).geometry,
  );

test('collections may lie 32 deep, and more are refused with their place', () => {
  expect(toAreas(nested(32), 'z.json')[0].plane.polygons).toHaveLength(1);
  for (const depth of [33, 20_000])
    expect(() => toAreas(nested(depth), 'z.json')).toThrow('z.json: it has more than 32 collections');
});

test('the check of memory is asked between features, and names the file', () => {
  const checkMemory = (_bytes, cure) => {
    throw new Error(cure);
  };
  expect(() => toAreas([box(0, 0, 1, 1)], 'z.json', checkMemory)).toThrow('for z.json, give fewer areas');
});

test("a key's fence is its last record of the largest percent", () => {
  const record = (percent, x) => ({
    type: 'running',
    key: 'a',
    percent,
    count: 3,
    hull: [
      [0, 0],
      [x, 0],
      [0, 1],
    ],
  });
  const [area, ...others] = toAreas([record(95, 2), record(95, 3), record(50, 4)], 'f');
  expect([area.plane.polygons[0][0][2], others]).toEqual([3, []]);
});
