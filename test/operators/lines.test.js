import { describe, expect, test } from 'vitest';
import { bisect, slope } from '../../operators/index.ts';
import { hullstream } from '../support/command.js';
import { behavesAsAnOperator, marbles } from '../support/marbles.js';

describe('slope', () => behavesAsAnOperator(slope, { type: 'slope', count: 0, slope: null, intercept: null }));
describe('bisect', () => behavesAsAnOperator(() => bisect({ by: 'team', window: 2 })));

test('a window is written when its clock passes, and again after a late point', () =>
  marbles(({ cold, expectObservable }) => {
    const at = (time, x, y) => ({ time, x, y });
    const source = cold('ab-cd', { a: at(0, 0, 0), b: at(1, 1, 2), c: at(6000, 0, 0), d: at(2, 2, 2) });
    const window = (revision, value) =>
      expect.objectContaining({ start: new Date(0).toISOString(), revision, slope: value });
    expectObservable(source.pipe(slope({ window: '5s' })), '^ 2s !').toBe('---x 1000ms y', {
      x: window(0, 2),
      y: window(1, 1),
    });
  }));

const TABLE = 'match,team,t,x,y\n1,a,0,0,1\n1,b,1,5,3\n2,a,2,0,0\n1,a,60,1,1\n1,b,61,2,2\n';

test('keys, guards and windows work as for hulls', () => {
  expect(hullstream('slope --key match --window 2 --where t<61', TABLE).records).toEqual([
    { type: 'slope', key: '1', start: 0, end: 2, revision: 0, count: 2, slope: 0.4, intercept: 1 },
    { type: 'slope', key: '2', start: 0, end: 1, revision: 0, count: 1, slope: null, intercept: null },
    { type: 'slope', key: '1', start: 2, end: 3, revision: 0, count: 1, slope: null, intercept: null },
  ]);
});

test('a window without two groups fails the run, and costs the others nothing', () => {
  const { status, records, stderr } = hullstream('bisect --by team --key match --window 1m --time-unit s', TABLE);
  expect([status, records.map(({ line }) => `${line}`)]).toEqual([1, ['0,1,5,3', '1,1,2,2']]);
  expect(stderr).toContain('key "2", window 1970-01-01T00:00:00.000Z: --by must give two groups, and gives 1 (a)');
});

test('past the limit old windows are let go, and one that is too large is refused', () => {
  expect(hullstream('slope --max-points 3 --window 1m --time-unit s --emit final', TABLE).records).toHaveLength(2);
  expect(hullstream('slope --max-points 3 --window 1m --time-unit s', `${TABLE}1,a,5,9,9\n`).status).toBe(1);
  expect(hullstream('slope --max-points 3', TABLE)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('--max-points'),
  });
});
