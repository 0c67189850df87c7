import { expect, test } from 'vitest';
import { box, Rig, START } from '../../../support/engine.js';

test('a stale point does not move a key, also after a restart, and a wild one blocks no later one', () => {
  const rig = new Rig({}).push([['a', 1, 1, 10]]).restart();
  expect(rig.push([['a', 2, 2, 9]]).watchers.changedKeys()).toMatchObject([{ point: [1, 1], seen: START + 10_000 }]);
  expect(
    rig
      .push([
        ['a', 3, 3, 1e9],
        ['a', 4, 4, 10],
      ])
      .watchers.changedKeys(),
  ).toMatchObject([{ point: [4, 4] }]);
  expect(rig.watchers.changedKeys()).toEqual([]);
});

test('a key has changed when a point that waited is judged', () => {
  const rig = new Rig({ zone: box(0, 0, 9, 9, { name: 'yard' }), reorder: '5s' }).push([['a', 1, 1, 0]]);
  expect(rig.watchers.changedKeys()).toMatchObject([{ zones: [] }]);
  expect(rig.wait(5).watchers.changedKeys()).toMatchObject([{ zones: ['yard'] }]);
});

test('the next key in a slot is seen whatever its time', () => {
  const rig = new Rig({ expire: '1h', maxKeys: 1 }).push([
    ['a', 1, 1, 10],
    ['b', 2, 2, 0],
  ]);
  expect(rig.watchers.changedKeys()).toMatchObject([{ key: 'b', point: [2, 2] }]);
});
