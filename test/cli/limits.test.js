import { expect, test } from 'vitest';
import { folder, hullstream } from '../support/command.js';

const EVERYWHERE = ['1,1', '120,0', '-120,0', '0,89', '0,-89'];

test('a huge key costs only its record', () => {
  const { records, stderr } = hullstream('--key id', `id,x,y\n${'k'.repeat(900_000)},1,2\na,3,4\n`);
  expect(records).toMatchObject([{ key: 'a' }]);
  expect(stderr).toMatch(/900000 characters, and a key at most 8192/);
});

test.each([['--window'], ['--from'], ['--key'], ['--threads'], []])(
  'control characters after %s do not reach the terminal',
  (...flag) => {
    const { status, stderr } = hullstream([...flag, flag.length ? '\x1b[2J\x9b' : '--\x1b[2J'], 'x,y\n1,2\n');
    expect(status).toBe(2);
    expect(stderr.trimEnd()).not.toMatch(/[^\P{Cc}\n]/u);
  },
);

test('a warning about a key names it', () => {
  const { stderr } = hullstream('--key id', `id,lon,lat\nb,1,1\n${EVERYWHERE.map((row) => `stray,${row}\n`).join('')}`);
  expect(stderr).toContain('key "stray": the points fit no hemisphere');
});

test("planar hulls as GeoJSON keep the input's crs, or bring a warning", () => {
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::28992' } };
  const features = [{ type: 'Feature', properties: {}, geometry: { type: 'Point', coordinates: [15, 46] } }];
  const kept = hullstream('--to geojson', JSON.stringify({ type: 'FeatureCollection', crs, features }));
  expect(JSON.parse(kept.stdout).crs).toEqual(crs);
  expect(kept.stderr).toBe('');
  expect(hullstream('--to geojson', 'x,y\n1,2\n').stderr).toContain('maps will read their GeoJSON as degrees');
  expect(hullstream('--to geojson', 'lon,lat\n1,2\n').stderr).toBe('');
});

test('the guard of memory goes by the heap that Node was given for old objects', () => {
  const zone = folder({ zone: ' '.repeat(2e7) })('zone');
  const { status, stderr } = hullstream(`--zone ${zone}`, '[1,1]', {
    env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=200' },
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining("Node's 200 MB of heap")]);
});
