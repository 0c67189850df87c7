import { expect, test } from 'vitest';
import { Changes } from '../../../../src/engine/records/changes.ts';
import { iso } from '../../../support/windows.js';

const session = (key, start, end, count) => ({
  type: 'window',
  key,
  start: iso(start),
  end: iso(end),
  revision: 0,
  count,
});

test('only what has changed is given, and a session names those that it has absorbed', () => {
  const changes = new Changes();
  const first = [
    session('a', 0, 1, 2),
    session('b', 5, 5, 1),
    session('a', 10, 11, 2),
    session('a', 20, 20, 1),
    session('a', 40, 40, 1),
  ];
  expect(changes.of(first)).toEqual(first);
  expect(changes.of(first)).toEqual([]);
  expect(changes.of([session('a', 0, 11, 5), first[1], session('a', 19, 20, 2), first[4]])).toEqual([
    { ...session('a', 0, 11, 5), revision: 1, replaces: [iso(10)] },
    { ...session('a', 19, 20, 2), replaces: [iso(20)] },
  ]);
  expect(changes.of([session('a', 0, 20, 8), first[1], first[4]])).toEqual([
    { ...session('a', 0, 20, 8), revision: 2, replaces: [10, 19, 20].map(iso) },
  ]);
});
