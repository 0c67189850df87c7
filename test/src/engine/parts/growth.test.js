import { expect, test } from 'vitest';
import { Rig } from '../../../support/engine.js';

const TRIANGLE = [
  ['a', 0, 0, 5],
  ['a', 4, 0, 6],
  ['a', 0, 4, 7],
];

test('growth goes by the rows, so an old point raises it too', () =>
  expect(new Rig({ alertGrowth: 2 }).push([...TRIANGLE, ['a', 6, 0, 8], ['a', 9, 0, 0]]).alerts).toEqual([
    'a growth 9',
  ]));

test.each([
  ['that watched for it', { alertGrowth: 2 }],
  ['that did not', {}],
  ['that held every point', { percent: 50 }],
])('it goes on from the hull of a run %s', (_, options) => {
  const rig = new Rig(options).push(TRIANGLE).restart({ alertGrowth: 2 });
  expect(
    rig.push([
      ['a', 5, 0, 8],
      ['a', 9, 0, 9],
    ]).alerts,
  ).toEqual(['a growth 9']);
});

test('a hull without an area is saved too, and an expired key leaves none behind', () => {
  const rig = new Rig({ alertGrowth: 2, expire: '1h', maxKeys: 1 }).push(TRIANGLE.slice(0, 2)).restart();
  expect(rig.push([TRIANGLE[2], ['a', 9, 0, 8], ['b', 50, 0, 9]]).alerts).toEqual(['a growth 9']);
});
