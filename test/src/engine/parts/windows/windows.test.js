import { expect, test } from 'vitest';
import { at, Rig } from '../../../../support/engine.js';

const marks = (rig) => rig.of('window').map(({ count, expired }) => (expired ? `${count} expired` : count));

test.each([
  [{ window: '1m' }, [2, '1 expired']],
  [{ window: '2m', step: '1m' }, [2, '3 expired', '1 expired']],
  [{ gap: '30s' }, [2, '1 expired']],
  [{ window: 2 }, [2, '1 expired']],
  [{ window: 3 }, [3]],
])('with %j, a window that is written as its key expires is marked if more of it may follow', (options, expected) => {
  for (const emit of ['final', '1s']) {
    const rig = new Rig({ ...options, emit, expire: '5s' }).push([
      ['a', 0, 0, 0],
      ['a', 1, 0, 10],
      ['a', 2, 0, 70],
    ]);
    expect(marks(rig.wait(6)), emit).toEqual(expected);
  }
});

test('a window that only waits out its lateness is whole', () =>
  expect(
    marks(new Rig({ window: '1m', lateness: '1h', emit: '1s', expire: '70s' }).push([['a', 0, 0, 0]]).wait(71)),
  ).toEqual([1]));

test('windows that are added to a state have the points from then on, at their true positions', () => {
  const windowsOf = (window) =>
    new Rig({})
      .push([
        ['a', 0, 0, 0],
        ['a', 1, 0, 1],
        ['a', 2, 0, 2],
      ])
      .restart({ window })
      .push([
        ['a', 3, 0, 3],
        ['a', 4, 0, 4],
      ])
      .finish()
      .of('window');
  expect(windowsOf(2)).toMatchObject([
    { start: 2, end: 4, count: 1 },
    { start: 4, end: 5, count: 1 },
  ]);
  expect(windowsOf('1m')).toMatchObject([{ start: at(0), count: 2 }]);
});

test('a window is revised after a restart, and not written again without news', () => {
  const rig = new Rig({ window: '1m' })
    .push([
      ['a', 0, 0, 0],
      ['a', 0, 0, 60],
    ])
    .finish();
  rig
    .restart()
    .push([['a', 1, 1, 1]])
    .finish();
  expect(rig.of('window').map(({ start, revision }) => [start, revision])).toEqual([
    [at(0), 0],
    [at(60), 0],
    [at(0), 1],
  ]);
});
