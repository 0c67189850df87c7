import { describe, expect, test } from 'vitest';
import { pts } from '../../support/points.js';
import { read } from '../../support/reading.js';

describe.each([true, false])('with simd: %s', (simd) => {
  const guarded = (rows, options, header = 'lon,lat') =>
    read(`${header}\n${rows.replaceAll(' ', '\n')}\n`, { simd, ...options });
  const tracked = (rows, options) => guarded(rows, { maxSpeed: 10, timeUnit: 's', ...options }, 'id,t,x,y');

  test('longitudes past 180 are wrapped, and positions out of range are invalid', async () => {
    const { points, skips } = await guarded('1,1 190.1,5 360,5 361,5 -181,5 48,120');
    expect(points).toEqual(pts('1 1, -169.9 5, 0 5'));
    expect(skips.map(({ reason, cause }) => `${reason} ${cause.includes('swapped')}`)).toEqual([
      'invalid false',
      'invalid false',
      'invalid true',
    ]);
  });

  test('(0, 0) is no fix on the globe, and is reported once', async () => {
    const { skipped, notices } = await guarded('1,1 0,0 0,1 -0,0.0', { strict: true });
    expect(skipped).toEqual(['3 no-position', '5 no-position']);
    expect(notices.filter((notice) => notice.includes('{ keepZero }'))).toHaveLength(1);
    for (const option of ['keepZero', 'planar'])
      expect((await guarded('1,1 0,0', { [option]: true })).skipped).toEqual([]);
  });

  test('a box may cross the date line, however it is written', async () => {
    for (const bbox of [
      [170, 0, -170, 5],
      [170, 0, 190, 5],
    ]) {
      expect((await guarded('1,1 175,1 185,5 -180,1 175,6', { bbox })).skipped).toEqual(['2 filtered', '6 filtered']);
    }
    await expect(guarded('1,1', { bbox: [2, 0, 1, 5], planar: true })).rejects.toThrow('minx');
  });

  test('a spike is skipped for its own key alone', async () => {
    expect((await tracked('a,0,0,0 b,0,900,0 a,1,5,0 b,1,905,0 a,2,900,0 a,3,9,0', { key: 'id' })).skipped).toEqual([
      '6 filtered',
    ]);
  });

  test('bad first fixes neither enter nor lock out the good ones', async () => {
    expect(await tracked('a,0,900,0 a,0,900,0 a,1,-900,0 a,2,0,0 a,3,5,0')).toMatchObject({
      points: pts('0 0, 5 0'),
      skipped: ['2 filtered', '3 filtered', '4 filtered'],
    });
  });

  test('a good first fix outlasts a bad second, and a lone one is never confirmed', async () => {
    expect((await tracked('a,0,0,0 a,1,900,0 a,2,5,0 b,0,1,1', { key: 'id' })).skipped).toEqual([
      '3 filtered',
      '5 filtered',
    ]);
  });

  test('speed on the globe is in metres a second, also over the date line', async () => {
    const rows = 'a,0,179.99995,1 a,2,-179.99995,1 a,3,-179.9998,1';
    expect((await tracked(rows, { geo: true })).skipped).toEqual(['4 filtered']);
  });
});

test.each([
  ['<', [1]],
  ['<=', [1, 2]],
  ['>', [3]],
  ['>=', [2, 3]],
])('%s takes or leaves the very value, of a number and of a time', async (comparison, expected) => {
  const text = `x,y,day\n${[1, 2, 3].map((x) => `${x},0,2026-01-0${x}\n`).join('')}`;
  for (const where of [`x ${comparison} 2`, `day ${comparison} 2026-01-02`])
    expect((await read(text, { where })).points.map(([x]) => x)).toEqual(expected);
});
