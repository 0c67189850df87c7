import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually, folder, hullstream, parseLines, start } from '../support/command.js';

const POINTS = 'lon,lat\n1,1\n4,1\n1,3\n';

function inFolder(files) {
  const path = folder({ 'in.csv': POINTS, ...files });
  return {
    path,
    run: (flags, input) => hullstream(flags, input, { cwd: path() }),
    textOf: (name) => readFileSync(path(name), 'utf8'),
  };
}

test.each([
  ['out.GeoJSON', '--to geojson'],
  ['out.csv', '--to csv'],
  ['out.txt', '--to table'],
  ['out.csv --to wkt', '--to wkt'],
  ['out', ''],
])('--output %s has what stdout would with "%s"', (output, flags) => {
  const { path, run, textOf } = inFolder();
  const [name] = output.split(' ');
  expect(run(`in.csv --output ${output}`)).toMatchObject({ status: 0, stdout: '' });
  expect(textOf(name)).toBe(run(`in.csv ${flags}`).stdout);
  expect(readdirSync(path())).toEqual(['in.csv', name]);
});

test.each([
  ['in.csv --output ./in.csv', 'would overwrite an input'],
  ['--output other.csv in.csv', 'no earlier result'],
  ['in.csv --output a.ndjson --rejects a.ndjson', '--rejects'],
  ['in.csv --output out.xlsx', 'no format goes by'],
])('%s is refused, and harms nothing', (flags, message) => {
  const { run, textOf } = inFolder({ 'other.csv': POINTS });
  expect(run(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect([textOf('in.csv'), textOf('other.csv')]).toEqual([POINTS, POINTS]);
});

test.each([
  ['a.csv', 'lat,lon,hdop\n1,2,3\n', 'in.csv'],
  ['a.csv', '1,2\n', ''],
  ['a.csv', 'id,time,count,x,y\na,1,1,1,2\n', '--key id'],
  ['a.ndjson', '{"type":"window","x":1,"y":2}\n', ''],
  ['a.geojson', '{"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[1,2]}}', ''],
  ['a.txt', 'time  x  y\n1  2  3\n', ''],
])('%s with %j may be an input, and is kept', (name, data, flags) => {
  const { run, textOf } = inFolder({ [name]: data });
  expect([run(`--output ${name} ${flags}`, POINTS).status, textOf(name)]).toEqual([2, data]);
});

test.each([
  '--output a.ndjson',
  '--output a.geojson --key lat --window 2',
  '--output a.geojsons --percent 90',
  '--output a.wkt',
  '--output a.csv --key lat --columns lat,area_ha',
  '--output a.txt --key lat --window 2',
  'slope --output a.txt',
])('%s replaces its own earlier result', (flags) => {
  const { run } = inFolder();
  expect([run(flags, POINTS).status, run(flags, POINTS).status]).toEqual([0, 0]);
});

test('a feed without an end gets a table as it comes, and is told that CSV waits', async () => {
  const { path } = inFolder();
  const [table, csv] = ['table', 'csv'].map((to) => start(`${path('in.csv')} --follow --to ${to}`));
  await eventually(() => expect(table.stdout).toContain('km²'));
  await csv.says(/held until the run ends; --emit 1s/);
});

test('a run that fails keeps the earlier result, and its own records beside it', () => {
  const { run, textOf } = inFolder({ 'bad.csv': `${POINTS}x,1\n`, 'out.ndjson': 'earlier' });
  expect(run('bad.csv --strict --output out.ndjson').status).toBe(1);
  expect(textOf('out.ndjson')).toBe('earlier');
  expect(parseLines(textOf('out.ndjson.hullstream-partial'))).toMatchObject([{ count: 3 }]);
});

test("a feed's records are in the file as they come, and with a state after those of the last run", async () => {
  const { path, run, textOf } = inFolder();
  const flags = '--window 1 --only window --state state --output out.ndjson';
  const first = start(flags, { cwd: path() });
  first.write('[1,1]\n');
  await eventually(() => expect(parseLines(textOf('out.ndjson'))).toHaveLength(1));
  await first.stop();
  run(flags, '[2,2]\n');
  expect(parseLines(textOf('out.ndjson')).map(({ start }) => start)).toEqual([0, 1]);
});
