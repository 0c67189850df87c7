import { afterEach, expect, test, vi } from 'vitest';
import { SpeedGuard } from '../../../src/input/speed-guard.ts';
import { read } from '../../support/reading.js';

afterEach(() => vi.useRealTimers());

/** It allows one unit a second. Keys are numbered from `first`. */
function guardOf(silence = Number.POSITIVE_INFINITY, first = 0) {
  const verdicts = [];
  const guard = new SpeedGuard(1, silence, {
    accept: (_key, { point }) => verdicts.push(point[0]),
    refuse: (_cause, { line }) => verdicts.push(`no ${line}`),
    nameOf: (key) => 'ab'[key - first],
  });
  const offer = (name, x, seconds) =>
    guard.offer(first + 'ab'.indexOf(name), { point: [x, 0], time: 1000 * seconds }, false, {
      input: 'in',
      line: x,
      text: '',
    });
  return { guard, offer, verdicts };
}

test('a fix at the very limit passes, and a faster one does not', () => {
  const { offer, verdicts } = guardOf();
  for (const [x, seconds] of [
    [0, 0],
    [5, 5],
    [7, 6],
  ])
    offer('a', x, seconds);
  expect(verdicts).toEqual([0, 5, 'no 7']);
});

test('a key that has been silent for long enough starts afresh, also over a restart', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const before = guardOf(1000);
  for (const name of 'ab') for (const x of [0, 1]) before.offer(name, x, x);
  const after = guardOf(1000);
  after.guard.restore(before.guard.save());
  vi.advanceTimersByTime(1000);
  for (const { offer } of [before, after]) for (const x of [900, 901]) offer('a', x, x - 898);
  expect([before.verdicts.slice(4), after.verdicts]).toEqual([
    [900, 901],
    [900, 901],
  ]);
  expect(after.guard.save().map(({ key }) => key)).toEqual(['a']);
});

test('last fixes and first fixes are saved by the names of their keys, also through a run that hears nothing', () => {
  const [first, second, third] = [guardOf(), guardOf(), guardOf(undefined, 5)];
  for (const [name, x] of [
    ['a', 0],
    ['a', 1],
    ['b', 50],
  ])
    first.offer(name, x, x);
  second.guard.restore(JSON.parse(JSON.stringify(first.guard.save())));
  third.guard.restore(JSON.parse(JSON.stringify(second.guard.save())));
  third.offer('a', 900, 2);
  third.offer('b', 51, 51);
  expect(third.verdicts).toEqual(['no 900', 50, 51]);
});

test.each([
  [2, {}, true],
  [3, { key: 'id' }, false],
  [20, {}, false],
])('with one fix in %d far off and %j, a key is suggested: %s', async (every, options, isSuggested) => {
  const rows = Array.from(
    { length: 60 },
    (_, i) => `a,${1770000000 + i},${i % every === every - 1 ? 9000 + 100 * i : i},0\n`,
  );
  const { notices } = await read(`id,time,x,y\n${rows.join('')}`, { maxSpeed: 5, ...options });
  expect(notices.some((notice) => notice.includes('give { key }'))).toBe(isSuggested);
});
