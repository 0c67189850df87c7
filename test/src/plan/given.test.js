import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { asFlags } from '../../../src/base/errors.ts';
import { checkCombination, checkWorker, firstInNeedOfOrder } from '../../../src/plan/given.ts';
import { ROWS } from '../../../src/plan/options.ts';

test('a row names only options that have rows', () => {
  const names = ROWS.map(({ name }) => name);
  expect(
    ROWS.flatMap(({ needs = [], excludes = [] }) => [...needs, ...excludes]).filter((name) => !names.includes(name)),
  ).toEqual([]);
});

test.each([
  [{ reorder: '1s' }, '{ reorder } needs { fence } or { zone }'],
  [{ check: true, zone: 'z' }, '{ check } needs { fence }'],
  [{ geo: true, planar: true }, 'give { geo } or { planar }, not both'],
])('%j is refused', (options, message) => expect(() => checkCombination(options)).toThrow(message));

test('a switch that is off is not given, and other headings are not looked at', () => {
  expect(() => checkCombination({ check: false, geo: false, planar: true })).not.toThrow();
  expect(() => checkCombination({ step: 1 }, ['Hulls'])).not.toThrow();
});

test.each([
  [{ window: '5m', last: '1h', keepWindows: 5 }, undefined],
  [{ window: '5' }, 'a { window } of points'],
  [{ zone: 'z' }, '{ zone }'],
  [{ origins: true }, '{ origins }'],
])('of %j, what needs order is %s', (options, name) => expect(firstInNeedOfOrder(options)).toBe(name));

test('a worker takes no option that shows records', () =>
  expect(() => checkWorker({ to: 'csv' })).toThrow('takes no { to }'));

test('the manual lists just the options that depend on order', () => {
  const section = /## What depends on order\n(.*)/s.exec(readFileSync('docs/windows.md', 'utf8'))[1];
  const listed = section.split('\n').flatMap((line) => line.split('|')[1]?.match(/--[a-z][a-z-]*/g) ?? []);
  expect(listed.sort()).toEqual(
    ROWS.filter(({ order }) => order)
      .map(({ name }) => asFlags(`{ ${name} }`))
      .sort(),
  );
});
