import { expect, test } from 'vitest';
import { at, box, Rig } from '../../../support/engine.js';

const OPTIONS = { fence: box(0, 0, 10, 10), check: true };

test('the worst is the farthest point, the first of its equals, with its place and time', () => {
  const rig = new Rig(OPTIONS)
    .push([
      ['a', 12, 1, 0],
      ['a', 15, 1, 1],
      ['a', 15, 2, 2],
      ['a', 11, 1, 3],
    ])
    .finish();
  const worst = { point: [15, 1], distance: 5, input: 'input 0', line: 2, time: at(1) };
  expect(rig.of('check')).toEqual([{ type: 'check', key: 'a', count: 4, outside: 4, worst, pass: false }]);
});

test('an excursion shorter than the dwell is counted and passes, unless its point is stale', () => {
  const verdictOf = (seconds) =>
    new Rig({ ...OPTIONS, dwell: '1h' })
      .push([
        ['a', 1, 1, 5],
        ['a', 20, 1, seconds],
        ['a', 1, 1, 9],
      ])
      .finish()
      .of('check');
  expect([...verdictOf(6), ...verdictOf(4)]).toMatchObject([
    { outside: 1, pass: true },
    { outside: 1, pass: false },
  ]);
});

test('after a restart it is of the new points, and a key that is still outside fails with no new exit', () => {
  const rig = new Rig(OPTIONS).push([
    ['a', 20, 1, 0],
    ['b', 20, 1, 0],
    ['c', 20, 1, 0],
  ]);
  rig
    .restart()
    .push([
      ['a', 21, 1, 1],
      ['b', 1, 1, 1],
    ])
    .finish();
  expect(rig.of('check')).toMatchObject([
    { key: 'a', count: 1, pass: false },
    { key: 'b', count: 1, pass: true },
  ]);
});

test('a key that expires gets its verdict then, and the next starts clean', () => {
  const rig = new Rig({ ...OPTIONS, expire: '1h', maxKeys: 1 })
    .push([
      ['a', 20, 1, 0],
      ['b', 1, 1, 1],
    ])
    .finish();
  expect(rig.of('check')).toMatchObject([
    { key: 'a', pass: false },
    { key: 'b', count: 1, outside: 0, pass: true },
  ]);
});

test('a key without a fence does not pass', () => {
  const rig = new Rig({ fence: box(0, 0, 10, 10, { key: 'a' }), check: true }).push([['b', 1, 1, 0]]);
  expect(() => rig.finish()).toThrow('"b" has no fence');
  expect(rig.of('check')).toMatchObject([{ pass: false }]);
});

test('a run that has failed gives no verdict', () =>
  expect(
    new Rig(OPTIONS)
      .push([['a', 1, 1, 0]])
      .finish(false)
      .of('check'),
  ).toEqual([]));
