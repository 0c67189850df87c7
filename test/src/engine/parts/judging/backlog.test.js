import { expect, test } from 'vitest';
import { Backlog } from '../../../../../src/engine/parts/judging/backlog.ts';
import { createFix } from '../../../../../src/engine/parts/judging/watch.ts';
import { memorySpool, START } from '../../../../support/engine.js';

const [T, NONE] = [START, Number.NaN];

test.each([
  [
    'keys that are each in order stay row by row',
    [
      [0, T + 5, 1],
      [1, T, 1],
      [0, T + 5, 2],
    ],
    [0, 1, 2],
  ],
  [
    'one key out of order puts all in order, and equal times keep theirs',
    [
      [0, T + 5, 1],
      [1, T, 1],
      [0, T, 2],
    ],
    [1, 2, 0],
  ],
  [
    'runs that each start at zero are in order',
    [
      [0, 0, 1],
      [0, 9, 1],
      [0, 0, 2],
      [0, 9, 2],
    ],
    [0, 1, 2, 3],
  ],
  [
    'early times are put in order within their inputs',
    [
      [0, 9, 1],
      [0, 0, 1],
      [0, 5, 2],
      [0, 1, 2],
    ],
    [1, 0, 3, 2],
  ],
  [
    'an early input after a dated one stays there',
    [
      [0, T, 1],
      [0, 0, 2],
    ],
    [0, 1],
  ],
  [
    'and does so though another key is out of order',
    [
      [0, T, 1],
      [0, 0, 2],
      [1, T + 2, 2],
      [1, T + 1, 2],
    ],
    [0, 1, 3, 2],
  ],
  [
    'dates are held against each other across an early input',
    [
      [0, T + 1, 1],
      [0, 0, 2],
      [0, T, 3],
    ],
    [1, 2, 0],
  ],
  [
    'a point without a time follows the one of its key before it',
    [
      [0, T + 9, 1],
      [1, T + 1, 1],
      [0, NONE, 1],
      [0, T, 1],
    ],
    [3, 1, 0, 2],
  ],
])('%s', (_, rows, expected) => {
  const backlog = new Backlog(memorySpool, false);
  for (const [x, [key, time, input]] of rows.entries()) backlog.add({ ...createFix(), key, x, time }, input);
  expect(Array.from(backlog.take(), ({ x }) => x)).toEqual(expected);
});
