import { expect, test } from 'vitest';
import { read } from '../../support/reading.js';

const table = (...times) => `time;x;y\n${times.map((time) => `${time};1;2\n`).join('')}`;

test.each([
  '2026-03-14T15:09:26Z',
  '2026-03-14 15:09:26',
  '2026-03-14T20:39:26.000+05:30',
  '2026.03.14 15:09:26 UTC',
  '14/03/2026 15:09:26',
  '3/14/26 3:09:26 PM',
  '14-Mar-2026 15:09:26',
  'Sat, 14 Mar 2026 15:09:26 GMT',
  '20260314T150926Z',
  '1773500966',
  '1773500966.0009',
  '1773500966000',
  '1773500966000999',
  '1773500966000999999',
])('%s is read by both tiers', async (text) => {
  expect((await read(table(text, text), { time: true })).times).toEqual([1773500966000, 1773500966000]);
});

test('a record whose time cannot be read is skipped and reported', async () => {
  const { times, skipped } = await read(table('2026-01-01', '2026-02-30', '', 'soon'), { time: true });
  expect(times).toEqual([Date.UTC(2026, 0, 1)]);
  expect(skipped).toEqual(['3 invalid', '4 invalid', '5 invalid']);
});

test('a later date settles the order of the earlier ones', async () => {
  expect((await read(table('01/02/2026', '13/02/2026'), { time: true })).times[0]).toBe(Date.UTC(2026, 1, 1));
});

test('a date and a time of day may be two columns', async () => {
  const { times } = await read('date,time,x,y\n2026-01-01,00:00:05,1,2\n', { time: 'date,time' });
  expect(times).toEqual([Date.UTC(2026, 0, 1, 0, 0, 5)]);
});

test.each([
  [table('01/02/2026'), /{ dateOrder: 'dmy' }/],
  [table('12', '13'), /{ timeUnit: 's' }/],
  ['start_time,end_time,x,y\n1,2,3,4\n', /{ time: 'start_time' } or { time: 'end_time' }/],
  ['x,y\n1,2\n', /no time.*{ time }/],
])('%j stops the run and names the flag', async (text, message) => {
  await expect(read(text, { time: true })).rejects.toThrow(message);
});
