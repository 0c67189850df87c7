import { expect, test } from 'vitest';
import { box, Rig } from '../../../support/engine.js';

const YARD = box(0, 0, 10, 10, { name: 'yard' });

test("a key that takes an expired key's slot starts outside every zone", () => {
  const rig = new Rig({ zone: YARD, expire: '1h', maxKeys: 1 });
  rig.push([
    ['a', 1, 1, 0],
    ['b', 20, 1, 1],
    ['c', 2, 1, 2],
  ]);
  expect(rig.alerts).toEqual(['a enter yard 1', 'c enter yard 2']);
});

test("it does not inherit the expired key's own zones either", () => {
  const rig = new Rig({ zone: box(0, 0, 10, 10, { name: 'home', key: 'a' }), expire: '1h', maxKeys: 1 });
  expect(
    rig.push([
      ['a', 1, 1, 0],
      ['b', 2, 1, 1],
    ]).alerts,
  ).toEqual(['a enter home 1']);
});

test('a dwell goes on over a restart, in both directions, and ends at its very length', () => {
  const rig = new Rig({ zone: YARD, dwell: '10s' });
  for (const [x, seconds] of [
    [1, 0],
    [2, 9],
    [3, 10],
    [21, 11],
    [22, 20],
    [23, 21],
  ])
    rig.push([['a', x, 1, seconds]]).restart();
  expect(rig.alerts).toEqual(['a enter yard 3', 'a exit yard 23']);
});

test('a saved zone that is gone is named once', () => {
  const rig = new Rig({ zone: YARD }).push([
    ['a', 1, 1, 0],
    ['b', 1, 1, 0],
  ]);
  rig.restart({ zone: box(0, 0, 10, 10, { name: 'dock' }) });
  expect(rig.notices).toEqual([expect.stringContaining('"yard" is gone')]);
});
