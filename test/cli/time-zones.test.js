import { expect, test } from 'vitest';
import { hullstream } from '../support/command.js';

const startOf = (time, flags) => {
  const input = `time,x,y\n${`"${time}",1,2\n`.repeat(50)}`;
  const { records, stderr } = hullstream(`--window 1s --only window --assume-tz America/Denver ${flags}`, input);
  return [records.map(({ start, count }) => `${start.slice(0, 19)} ${count}`).join(), stderr.includes('twice')];
};

test.each(
  [
    ['2026-07-01T10:30:00', '2026-07-01T16:30:00'],
    ['2026-01-01 10:30:00.5', '2026-01-01T17:30:00'],
    ['1 Jul 2026 10:30 PM', '2026-07-02T04:30:00'],
    ['2026-07-01', '2026-07-01T06:00:00'],
    ['20260701T103000', '2026-07-01T16:30:00'],
    ['2026-03-08T02:30:00', '2026-03-08T09:30:00'],
    ['2026-11-01T01:30:00', '2026-11-01T07:30:00', true],
    ['2026-07-01T10:30:00Z', '2026-07-01T10:30:00'],
    ['2026-07-01T10:30:00+02:00', '2026-07-01T08:30:00'],
    ['Wed, 01 Jul 2026 10:30:00 GMT', '2026-07-01T10:30:00'],
    ['1782901800', '2026-07-01T10:30:00'],
  ].map(([time, wanted, warns = false]) => [time, wanted, warns]),
)('in Denver, %s is %s in UTC, with the scanner and without', (time, wanted, warns) => {
  for (const flags of ['', '--no-simd']) expect(startOf(time, flags)).toEqual([`${wanted} 50`, warns]);
});

test('the times of --where are in the assumed zone too', () => {
  const input = 'time,x,y\n2026-07-01T15:00:00Z,1,1\n2026-07-01T17:00:00Z,2,2\n';
  const [{ hull }] = hullstream(['--where', 'time > 2026-07-01 10:00', '--assume-tz', 'America/Denver'], input).records;
  expect(hull).toEqual([[2, 2]]);
});

test('@arrival is the time even of records that have one', () => {
  const [{ start }] = hullstream('--window 1s --time @arrival', 'time,x,y\n2001-01-01,1,2\n').records;
  expect(Date.now() - Date.parse(start)).toBeLessThan(60_000);
});
