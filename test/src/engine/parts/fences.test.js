import { expect, test } from 'vitest';
import { box, Rig } from '../../../support/engine.js';

const fence = box(0, 0, 10, 10);

test('a point at the very margin is inside, and one beyond it is not', () => {
  const rig = new Rig({ fence, margin: 2 }).push([
    ['a', 12, 1, 0],
    ['a', 12.5, 1, 1],
    ['a', 12, 1, 2],
  ]);
  expect(rig.alerts).toEqual(['a exit 12.5', 'a enter 12']);
});

test('a dwell goes on over a restart, and a return starts it anew', () => {
  const rig = new Rig({ fence, dwell: '10s' });
  for (const [x, seconds] of [
    [20, 0],
    [1, 5],
    [21, 6],
    [22, 15],
    [23, 16],
    [24, 17],
  ])
    rig.push([['a', x, 1, seconds]]).restart();
  expect(rig.alerts).toEqual(['a exit 23']);
});

test("a key that takes an expired key's slot starts inside its own fence", () => {
  const fences = [box(0, 0, 10, 10, { key: 'a' }), box(20, 0, 30, 10, { key: 'b' })];
  const rig = new Rig({ fence: fences, expire: '1h', maxKeys: 1 }).push([
    ['a', 15, 1, 0],
    ['b', 25, 1, 1],
  ]);
  expect(rig.alerts).toEqual(['a exit 15']);
});

test.each([
  [['rpm', 'load'], 1],
  [['torque', 'rpm'], 1],
  [['x', 'y'], 1],
  [['RPM', 'Torque'], 0],
  [undefined, 0],
])('points of %j bring %i warning for a fence of rpm and torque', (axes, count) => {
  const record = {
    type: 'running',
    count: 3,
    hull: [
      [0, 0],
      [9, 0],
      [0, 9],
    ],
    axes: ['rpm', 'torque'],
  };
  const { notices } = new Rig({ fence: record }).push([['a', 1, 1, 0]], { axes });
  expect(notices).toEqual(
    Array(count).fill(expect.stringContaining(`of rpm, torque, but these points are ${axes?.join(', ')}`)),
  );
});
