import { expect, test } from 'vitest';
import { Rig } from '../../../../support/engine.js';

const line = (from, to) => Array.from({ length: to - from }, (_, i) => ['a', from + i, 0, from + i]);
const lastOf = (rig) => rig.finish().of('trailing').at(-1);

test('the silence goes on while no run is up, so a hull that would have emptied has', () => {
  const countAfter = (seconds) =>
    new Rig({ last: '1m', emit: '1s' }).push(line(0, 3)).restart({}, seconds).wait(3).of('trailing').at(-1).count;
  expect([countAfter(10), countAfter(100)]).toEqual([3, 0]);
});

test.each([
  [
    5,
    8,
    {
      start: 15,
      end: 22,
      count: 7,
      hull: [
        [15, 0],
        [21, 0],
      ],
    },
  ],
  [
    5,
    3,
    {
      start: 19,
      end: 22,
      count: 3,
      hull: [
        [19, 0],
        [21, 0],
      ],
    },
  ],
  [
    '5s',
    '8s',
    {
      count: 7,
      hull: [
        [15, 0],
        [21, 0],
      ],
    },
  ],
  [
    '5s',
    '3s',
    {
      count: 3,
      hull: [
        [19, 0],
        [21, 0],
      ],
    },
  ],
  ['5s', 8, { start: 20, end: 22, count: 2 }],
  [5, '8s', { count: 2 }],
  [undefined, 8, { start: 20, end: 22, count: 2 }],
])('from a last of %j to one of %j, it keeps what still holds', (before, after, expected) => {
  const rig = new Rig({ last: before }).push(line(0, 20)).restart({ last: after }).push(line(20, 21)).restart();
  expect(lastOf(rig.push(line(21, 22)))).toMatchObject(expected);
});

test('a corner that is repeated has the first of its records within range, also once points are thrown away', () => {
  const parked = Array.from({ length: 3000 }, (_, i) => ['a', 1, 1, i]);
  expect(lastOf(new Rig({ last: 2000, origins: true }).push(parked).restart()).origins).toEqual([
    { input: 'input 0', line: 1001 },
  ]);
});

test('a percent hull keeps the points inside, which count towards the limit', () => {
  const spiral = Array.from({ length: 3000 }, (_, i) => ['a', i * Math.cos(i), i * Math.sin(i), i]);
  expect(lastOf(new Rig({ last: 2000, percent: 50 }).push(spiral))).toMatchObject({ count: 2000, kept: 1000 });
  expect(() => new Rig({ last: 2000, percent: 50, maxPoints: 4000 }).push(spiral).finish()).toThrow(
    'more than 4000 points',
  );
});
