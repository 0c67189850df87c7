import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { folder, hullstream } from '../support/command.js';
import { makePoints } from '../support/points.js';

/** Places repeat often, so that it matters which record was the first. There is a pause after each 5,000. */
const fixes = (keys) =>
  makePoints('disc', 20_000).map(([x, y], i) => ({
    id: `k${i % keys}`,
    time: new Date(1.7e12 + 1000 * i + 3.6e6 * Math.floor(i / 5000)).toISOString(),
    lon: (5000 + Math.round(9 * x)) / 1000,
    lat: Math.round(9 * y) / 1000,
  }));
const table = (rows) => `id,time,lon,lat\n${rows.map((row) => `${Object.values(row)}\n`).join('')}`;

function isIn({ time }, place, { start, end }, flags) {
  if (typeof start === 'number') return place >= start && place < end;
  return start === undefined || (time >= start && (time < end || (time === end && flags.includes('--gap'))));
}

test.each([
  [1, ''],
  [1, '--planar --no-simd'],
  [3, '--window 1h'],
  [3, '--window 1h --step 20m --planar'],
  [3, '--window 900 --step 400'],
  [3, '--gap 10m'],
  [3, '--max-speed 1e9'],
  [400, '--window 2h'],
])('with %i keys, each corner names the first record of its hull that gave it: %s', (keys, flags) => {
  const rows = fixes(keys);
  const path = folder({ a: table(rows.slice(0, 300)), b: table(rows.slice(300)) });
  const all = `a b ${keys > 1 ? '--key id' : ''} --time time ${flags}`;
  const { records } = hullstream(`${all} --origins`, '', { cwd: path() });
  expect(records.map(({ origins, ...rest }) => rest)).toEqual(hullstream(all, '', { cwd: path() }).records);
  for (const record of records) {
    const first = Number((record.key ?? 'k0').slice(1));
    const originOf = ([lon, lat]) => {
      for (let i = first, place = 0; i < rows.length; i += keys, place++) {
        if (rows[i].lon !== lon || rows[i].lat !== lat || !isIn(rows[i], place, record, flags)) continue;
        return { input: i < 300 ? 'a' : 'b', line: i < 300 ? i + 2 : i - 298, time: rows[i].time };
      }
    };
    expect(record.origins).toEqual(record.hull.map(originOf));
  }
});

test('lines count comments, blanks and skipped records', () => {
  const { records } = hullstream('--origins', 'x,y\n0,0\n\nbad,1\n4,0\n0,0\n0,3\n');
  expect(records.at(-1).origins).toEqual([2, 5, 7].map((line) => ({ input: 'stdin', line })));
});

test('in Parquet, the line is the row', () => {
  const columnData = [
    { name: 'x', data: [0, 1, 4, 0], type: 'DOUBLE' },
    { name: 'y', data: [0, 1, 0, 3], type: 'DOUBLE' },
  ];
  const path = folder({ 'a.parquet': Buffer.from(parquetWriteBuffer({ columnData })) })('a.parquet');
  expect(hullstream(`${path} --origins`).records[0].origins.map(({ line }) => line)).toEqual([1, 3, 4]);
});

test('a thinned hull names records that hold its corners', () => {
  const points = makePoints('circle', 20_000);
  const path = folder({ points: points.map((point) => `[${point}]\n`).join('') })('points');
  const [{ hull, origins }] = hullstream(`${path} --origins --max-vertices 16`).records;
  expect(origins.map(({ line }) => points[line - 1])).toEqual(hull);
});

test('merge says that it leaves origins out', () =>
  expect(hullstream('merge', hullstream('--origins', '[0,0]\n').stdout).stderr).toContain('origins'));
