import { expect, test } from 'vitest';
import { folder, hullstream, ndjson, onTerminal } from '../support/command.js';
import { makePoints } from '../support/points.js';

const BOATS = 'fixtures/boats.csv --key id';
const linesOf = (flags, input) => hullstream(flags, input).stdout.trimEnd().split('\n');

test('a table has a heading for each type of record, units, and times in the zone of the windows', () => {
  expect(linesOf(`${BOATS} --window 1d --tz Asia/Tokyo --to table`)).toMatchInlineSnapshot(`
    [
      "id      start (Asia/Tokyo)  end         count      area  perimeter",
      "Måsen   2026-03-14          2026-03-15      5  5.88 km²    10.1 km",
      "Ternen  2026-03-14          2026-03-15      5  7.59 km²    11.6 km",
      "",
      "id      count      area  perimeter",
      "Måsen       5  5.88 km²    10.1 km",
      "Ternen      5  7.59 km²    11.6 km",
    ]
  `);
});

test('fifty keys with windows fit in 80 columns', () => {
  const fleet = hullstream('generate fleet 20000 --vehicles 50').stdout;
  const lines = linesOf('--key id --window 1h --to table', fleet);
  expect(lines.filter((line) => line.startsWith('bus-49 ')).length).toBeGreaterThan(1);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
});

test('wide letters keep the columns straight, and a key cannot steer the terminal', () => {
  const fixes = ['東京', 'abcd', '\x1b[2J\n'].map((id) => ({ id, x: 1, y: 1 }));
  const lines = linesOf('--key id --to table', ndjson(fixes));
  expect(lines).toHaveLength(4);
  expect(lines[1].replace('東京', 'abcd')).toBe(lines[2]);
  expect(lines.join()).not.toMatch(/\p{Cc}/u);
});

test('columns are fields, paths, fields of the key, and areas in other units', () => {
  const [{ area, centroid }] = hullstream(`${BOATS} --measures centroid`).records;
  const [header, row] = linesOf(`${BOATS} --measures centroid --to csv --columns id,centroid.1,area_ha,area_km2,wkt`);
  expect(header).toBe('id,centroid.1,area_ha,area_km2,wkt');
  expect(row).toContain(`Måsen,${centroid[1]},${area / 1e4},${area / 1e6},"POLYGON`);
});

test('start_local is in the zone of the months, also after overlap', () => {
  const flags = `${BOATS} --window 1mo --tz Europe/Vienna --only window`;
  const shown = '--to csv --columns start_local';
  expect(linesOf(`${flags} ${shown}`)[1]).toBe('2026-03-01 00:00:00');
  const windows = hullstream(flags).stdout;
  const twins = windows + windows.replaceAll('"key":"', '"key":"twin of ');
  expect(linesOf(`overlap --tz Europe/Vienna ${shown}`, twins)[1]).toBe('2026-03-01 00:00:00');
  expect(hullstream('overlap --tz Europe/Vienna', twins).status).toBe(2);
});

test.each([
  ['--to csv --columns size', 'no record has "size"'],
  ['--to csv --columns width', 'needs --measures width'],
  ['--to csv --planar --columns area_ha', 'area_ha'],
  ['--columns count', 'needs --to csv or --to table'],
])('%s is refused', (flags, message) =>
  expect(hullstream(`${BOATS} ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
);

test.runIf(process.platform === 'linux').each([
  ['fixtures/boats.csv', /--key id gives one.*--to table is for people/s, /a few points/],
  ['STRAY --to table', /due to a few points.*--origins.*--percent 95/, /--key|for people/],
  ['STRAY --to table --quiet', /area/, /hullstream:/],
])('on a terminal, %s has its hints', async (flags, wanted, unwanted) => {
  const path = folder({ stray: ndjson([...makePoints('disc', 300), [90, 90]]) });
  const run = onTerminal(`hullstream ${flags.replace('STRAY', path('stray'))}`);
  await run.exited;
  expect(run.stdout).toMatch(wanted);
  expect(run.stdout).not.toMatch(unwanted);
});

test('a script gets no hints', () => expect(hullstream('fixtures/boats.csv').stderr).toBe(''));

test('origins that follow each other are shown as a range', () =>
  expect(linesOf('--origins --to table', '[0,0]\n[4,0]\n[4,3]\n[1,1]\n[0,3]\n')[1]).toMatch(/stdin:1-3,5$/));
