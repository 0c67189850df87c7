import { zipSync } from 'fflate';
import { concat, from, lastValueFrom, NEVER, of, take, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { parsePoints, zoneAlerts } from '../../operators/index.ts';
import { folder, hullstream } from '../support/command.js';
import { at, box } from '../support/engine.js';

const zone = box(0, 0, 10, 10, { name: 'yard' });
const log = (...rows) =>
  `time,x,y\n${rows.map(([seconds, x]) => `${seconds === '' ? '' : at(seconds)},${x},1\n`).join('')}`;
const inFolder = (files) => {
  const cwd = folder({ zone: JSON.stringify(zone), ...files })();
  return (flags, input) => hullstream(flags, input, { cwd });
};

test('adding a zone changes no hull, though --time names a field that some records lack', () => {
  const run = inFolder({ log: log([0, 1], ['', 20], [2, 3]) });
  expect(run('log --time time --zone zone').records).toMatchObject([
    { event: 'enter' },
    { event: 'exit' },
    { event: 'enter' },
    { count: 3 },
  ]);
});

test('times that cannot be read without help bring a warning with the flag', () => {
  const { status, stderr } = inFolder({ log: 'date,x,y\n02/01/2026,1,1\n01/01/2026,20,1\n' })('log --zone zone');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/judged as they come.*--date-order/)]);
});

test('runs that each start at zero stay apart as members of an archive, and as one file named twice', () => {
  const text = 't,x,y\n0,20,1\n1,1,1\n2,21,1\n';
  const run = inFolder({ log: text, 'logs.zip': zipSync({ 'a.csv': Buffer.from(text), 'b.csv': Buffer.from(text) }) });
  for (const inputs of ['logs.zip', 'log log'])
    expect(run(`${inputs} --zone zone --time t --time-unit s --only alert`).records, inputs).toHaveLength(4);
});

test('--stats counts stale points, and a check that they fail has status 3', () => {
  const { status, stderr, stats } = inFolder({})('--fence zone --check --stats', log([5, 1], [4, 20]));
  expect([status, stats.stale, stderr]).toEqual([3, 1, expect.stringMatching(/the check failed.*at stdin:3/)]);
});

test.each([
  ['empty', ''],
  ['only a header', log()],
  ['mostly blank', log([0, 1], ...Array(200).fill([1, '']), ...Array(100).fill([2, 1]))],
])('a check does not pass an input that is %s beside a good one', (_, bad) => {
  const { status, stderr } = inFolder({ good: log([0, 1]), 'bad.csv': bad })('good bad.csv --fence zone --check');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/bad.csv has .*--check cannot pass/)]);
});

test('files that an app drops are put in order together, though their stream goes on', async () => {
  const files = concat(from([log([3, 2], [2, 20]), log([1, 1])].map((text) => new Blob([text]))), NEVER);
  const alerts = await lastValueFrom(files.pipe(parsePoints({ time: true }), zoneAlerts({ zone }), take(3), toArray()));
  expect(alerts.map(({ point }) => point[0])).toEqual([1, 20, 2]);
});

test('the points of a file that fails are still given', async () => {
  const batches = [];
  const reading = of(new Blob([`${log([1, 1])}oops\n`])).pipe(parsePoints({ time: true, strict: true }));
  await expect(reading.forEach((batch) => void batches.push(batch))).rejects.toThrow('blob:3');
  expect(structuredClone(batches)).toMatchObject([{ coordinates: Float64Array.of(1, 1) }]);
});

test('a check of a long file counts its points, and names the line of the worst', () => {
  const rows = Array.from({ length: 500 }, (_, i) => [1000 - i, i === 300 ? 20 : i % 5 === 0 ? '' : 1]);
  const { status, records } = inFolder({ log: log(...rows) })('log --fence zone --check --only check');
  expect([status, records[0].count, records[0].worst.line]).toEqual([3, 401, 302]);
  const blanks = Array(200).fill([1, '']);
  expect(inFolder({ log: log(...Array(400).fill([1, 1]), ...blanks) })('log --fence zone --check').status).toBe(0);
});

test('a fix that the speed guard has held is judged under its own place, also in a later run', () => {
  const run = inFolder({ early: log([0, 50]), late: log([600, 5], [1200, 6]) });
  const flags = '--max-speed 1 --fence zone --check --only check';
  expect(run(`early ${flags} --state state`).status).toBe(1);
  for (const inputs of ['early late', 'late --state state'])
    expect(run(`${inputs} ${flags}`).records).toMatchObject([
      { count: 3, pass: false, worst: { input: 'early', line: 2 } },
    ]);
});
