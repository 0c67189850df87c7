import { expect, test } from 'vitest';
import { TimeZone } from '../../../src/base/time-zone.ts';
import { scaleOf } from '../../../src/plan/calendar.ts';
import { planWindows } from '../../../src/plan/windows.ts';
import { read } from '../../support/reading.js';

/** Reads a table whose lines are parted by bars, and gives its times and what was said of them. */
async function timesOf(table, options = {}) {
  const [header, ...rows] = table.split('|');
  const { times, notices } = await read(`${header},x,y\n${rows.map((row) => `${row},1,2\n`).join('')}`, {
    time: true,
    ...options,
  });
  return { times: times.map((time) => new Date(time).toISOString().slice(0, 19)).join(' '), said: notices.join('\n') };
}

const BOTH = '2024-06-02T00:07:00 2024-06-23T21:45:00';

test.each([
  ['obs_date,obs_time|2024-06-02,7|2024-06-23,2145', {}, 'of the form hhmm;'],
  ['date,time|20240602,700|20240623,214500', {}, 'of the form hhmmss;'],
  ['date,time|2024-06-02,7.0|2024-06-23,2145.0', {}, 'of the form hhmm;'],
  ['Date,Uhr|02-Jun-2024,00:07|23-Jun-2024,21:45', {}, '"Date" and "Uhr" as the time'],
  ['Date,Time,Elapsed time|2024-06-02,00:07,00:00|2024-06-23,21:45,00:10', {}, '"Date" and "Time" as the time'],
  ['day,clock,half|2024-06-02,12:07,am|2024-06-23,9:45,pm', {}, '"half" as the time'],
  ['date,fixed_at|2024-06-02,2024-06-02 00:07|2024-06-23,2024-06-23 21:45', {}, ''],
  ['born,seen|2001-01-01,2024-06-02 00:07|2001-01-01,2024-06-23 21:45', {}, '"seen" as the time'],
  ['a,b|2024-06-02,00:07|2024-06-23,21:45', {}, '"a" and "b" as the time'],
  ['time|00:07 02/06/2024|21:45 23/06/2024', {}, ''],
  ['time|24-06-02 00:07|24-06-23 21:45', { dateOrder: 'ymd' }, ''],
  ['time|45445.004861111|45466.90625', { timeUnit: 'excel' }, ''],
  ['"Date Time, GMT-04:00"|2024-06-01 20:07|2024-06-23 17:45', { assumeTz: 'Asia/Tokyo' }, ''],
  ['Date,Time (UTC+5:30)|2024-06-02,05:37|2024-06-24,03:15', {}, ''],
  ['time_utc|2024-06-02 00:07|2024-06-23 21:45', { tz: 'Asia/Tokyo' }, /^(?!.*assumeTz)/s],
  ['time|2024-06-02 00:07|2024-06-23 21:45', { tz: 'Asia/Tokyo' }, "{ assumeTz: 'Asia/Tokyo' }"],
  ['time|2024-06-02 00:07Z|2024-06-23 21:45Z', { tz: 'Asia/Tokyo' }, /^(?!.*assumeTz)/s],
  ['time|2024-06-02 01:07 CET|Sun Jun 23 23:45:00 CEST 2024', { assumeTz: 'Europe/Paris' }, ''],
  ['time|2024-06-02 01:07 BST|2024-06-23 10:45 PM BST', { assumeTz: 'Europe/London' }, ''],
  ['n,stamp|1,154/24 0007|2,175/24 2145', { timeFormat: '%j/%y %H%M' }, '"stamp" as the time'],
])('%s is read with %j', async (table, options, said) => {
  const result = await timesOf(table, options);
  expect(result.times).toBe(BOTH);
  expect(result.said).toMatch(said);
});

test.each([
  ['date,sunrise,sunset|2024-06-02,04:50,21:45', /3 fields.*'date,sunrise'.*'date,sunset'/],
  ['from,until|2024-06-02 04:50,2024-06-02 21:45', /2 fields.*'from'.*'until'/],
  [`date,time|${'2024-06-02,705|'.repeat(1200)}2024-06-02,10705`, /taken for hhmm.*"10705".*'%Y-%m-%d %H%M%S'/],
  ['time|2025-060 04h05|2025-073 17h30', "{ timeFormat: '%Y-%j %Hh%M' }"],
  ['time|45445.25', /timeUnit: 'excel'/],
])('%s stops the run', (table, message) => expect(timesOf(table)).rejects.toThrow(message));

test.each([
  ['time|25/03/01|25/03/02', "{ dateOrder: 'ymd' }"],
  ['time|2025090106|2025090112', "{ timeFormat: '%Y%m%d%H' }"],

  ['time|2024-06-02 01:07|2024-06-02 01:07 PDT', '{ assumeTz } must name a zone'],
  ['date,time|2024-06-02,01:07|2024-06-02,', 'it has no time'],
])('%s brings a warning with %s', async (table, said) =>
  expect((await timesOf(table, { time: table.split('|')[0] })).said).toContain(said),
);

test('a short date that cannot start with its year brings no warning', async () => {
  expect((await timesOf('time|25/03/99|26/03/99')).said).not.toContain('dateOrder');
});

test("a gateway's counter deep in a message is no time", async () => {
  const uplink = {
    received_at: '2024-06-02T00:07:00Z',
    uplink: { position: { lat: 52, lon: 4 }, settings: { timestamp: 2463457000 } },
  };
  expect((await read(`${JSON.stringify(uplink)}\n`, { time: true })).times).toEqual([Date.parse(uplink.received_at)]);
});

test('only IANA names are zones', () => {
  for (const name of ['BST', 'ist', 'PST', '+01:00', 'SystemV/EST5'])
    expect(() => new TimeZone('tz', name)).toThrow('IANA name');
  expect(['GMT', 'utc', 'Japan'].map((name) => new TimeZone('tz', name).offsetAt(0) / 3_600_000 + 0)).toEqual([
    0, 0, 9,
  ]);
});

test.each([
  ['8h', 'America/New_York', '2025-03-09T06:00Z', '03-09T05:00 03-09T12:00'],
  ['8h', 'America/New_York', '2025-11-02T06:30Z', '11-02T04:00 11-02T13:00'],
  ['2h', 'Europe/Berlin', '2025-03-30T01:30Z', '03-30T01:00 03-30T02:00'],
  ['1h', 'Asia/Kolkata', '2025-01-01T00:00Z', '12-31T23:30 01-01T00:30'],
  ['1h', 'Europe/Berlin', '2025-10-26T01:10Z', '10-26T01:00 10-26T02:00'],
  ['30m', 'Asia/Kathmandu', '2025-01-01T00:00Z', '12-31T23:45 01-01T00:15'],
  ['24h', 'Pacific/Honolulu', '2025-01-01T00:00Z', '12-31T10:00 01-01T10:00'],
  ['7h', 'Asia/Tokyo', '1970-01-01T08:00Z', '01-01T07:00 01-01T14:00'],
])('a window of %s in %s holds %s', (window, tz, time, edges) => {
  const { calendar, step } = planWindows({ window, tz });
  const { unitOf, startOf } = scaleOf(calendar);
  const number = Math.floor(unitOf(Date.parse(time)) / step);
  expect([number, number + 1].map((each) => new Date(startOf(each * step)).toISOString().slice(5, 16)).join(' ')).toBe(
    edges,
  );
});
