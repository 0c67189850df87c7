import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { folder, hullstream, ndjson } from '../support/command.js';
import { beyond, cap, rotate } from '../support/globe.js';
import { pts } from '../support/points.js';
import { testWith } from '../support/programs.js';

const SHAPES = {
  town: '2 48, 2.01 48, 2 48.01',
  dateLine: '179 0, -179 0, -179 1, 179 1',
  touchesDateLine: '170 0, -180 0, 175 5',
  startsAtDateLine: '180 0, -170 0, -175 5',
  north: '0 80, 120 80, -120 70',
  south: '10 -80, 180 -85, -120 -70',
  poleAsVertex: '170 60, -170 60, 0 90',
  southPoleAsVertex: '10 -60, 50 -60, 0 -90',
  edgeOverPole: '0 60, 180 70, 90 40',
  edgeOverSouthPole: '20 -60, -160 -70, -70 -40',
  nearPole: '0 60, 179.99999 70, 90 40',
  sliver: '-60 50, 60 50, 0 67.2395237',
  tinySliver: '2 48, 2.01 48, 2.005 48.00000005',
  point: '5 5',
  segment: '170 10, -100 50',
  meridian: '180 10, -180 20',
  overPole: '10 80, -170 70',
  whole: '0 90, 0 -30, 120 -30, -120 -30',
};
const sets = Object.entries(SHAPES).map(([id, text]) => [id, pts(text)]);
for (let seed = 0; seed < cases(36); seed++) {
  const thin = cap(6, [0.01, 3, 40, 88][seed % 4], seed).map(([lon, lat]) => [
    seed % 3 ? lon : 180 * (lon > 0) + lon / 1e7,
    lat,
  ]);
  sets.push([`random${seed}`, thin.map((point) => rotate(point, [170 + seed, ((seed * 37) % 181) - 90], seed))]);
}
const FIXES = ndjson(sets.flatMap(([id, points]) => points.map(([lon, lat]) => ({ id, lon, lat }))));

testWith('ogrinfo').each(['geojson', 'geojsonseq', 'csv', 'wkt'])(
  'GDAL opens %s, and GEOS finds all of it valid',
  (to) => {
    const path = folder()(`hulls.${{ geojsonseq: 'geojsons', wkt: 'csv' }[to] ?? to}`);
    const { stdout } = hullstream(`--key id --to ${to} --measures all --emit final`, FIXES);
    writeFileSync(path, to === 'wkt' ? `id,wkt\n${stdout.replace(/^.+$/gm, '1,"$&"')}` : stdout);
    const sql = 'select count(*) as total, sum(ST_IsValid(geometry) = 1) as valid from hulls';
    const open = /csv|wkt/.test(to) ? ['-oo', 'KEEP_GEOM_COLUMNS=NO'] : [];
    const report = execFileSync('ogrinfo', ['-q', ...open, '-dialect', 'sqlite', '-sql', sql, path], {
      encoding: 'utf8',
    });
    expect(report.match(/(?<== )\d+/g).map(Number)).toEqual([sets.length, sets.length]);
  },
);

test('rings are closed and counter-clockwise, and follow the great circles within 200 m', () => {
  const { features } = JSON.parse(hullstream('--key id --to geojson', FIXES).stdout);
  for (const { geometry, properties } of features.filter(({ properties }) => properties.hull.length > 2)) {
    for (const [ring] of geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates) {
      expect(ring.at(-1)).toEqual(ring[0]);
      expect(ring.every(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90)).toBe(true);
      const edges = ring.slice(1).map((b, i) => [ring[i], b]);
      expect(edges.reduce((sum, [a, b]) => sum + (a[0] - b[0]) * (a[1] + b[1] - 2 * ring[0][1]), 0)).toBeGreaterThan(0);
      const middles = edges.map(([a, b]) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
      const along = middles.filter(([lon, lat]) => Math.abs(lon) < 180 && Math.abs(lat) < 90);
      expect(
        Math.max(...along.map((middle) => Math.abs(beyond(properties.hull, middle)))),
        properties.key,
      ).toBeLessThan(200);
    }
  }
  const typeOf = (key) => features.find(({ properties }) => properties.key === key).geometry.type;
  expect(['town', 'dateLine', 'north', 'point', 'segment'].map(typeOf)).toEqual([
    'Polygon',
    'MultiPolygon',
    'Polygon',
    'Point',
    'MultiLineString',
  ]);
});

test.each(['geojson', 'geojsonseq'])('merge reads %s back, also gzipped', (to) => {
  const packed = gzipSync(hullstream(`--key id --to ${to} --emit final`, FIXES).stdout);
  expect(hullstream('merge', packed).records).toEqual(hullstream('--key id --emit final', FIXES).records);
});

test('merge refuses a mix of plane and globe', () => {
  const both = ['--geo', '--planar'].map((flag) => hullstream(flag, '[1,2]').stdout).join('');
  expect(hullstream('merge', both)).toMatchObject({ status: 1, stderr: expect.stringContaining('cannot mix') });
});

test('no input gives an empty collection, or a header alone', () => {
  expect(JSON.parse(hullstream('--key id --to geojson').stdout)).toEqual({ type: 'FeatureCollection', features: [] });
  expect(hullstream('--key id --to csv').stdout).toBe('type,key,start,end,count,area,perimeter,wkt\n');
});

test('a key stays text in CSV', () => {
  const keys = ['=1+1', '@a', '-2+3', '-7', 'a,"b"', '\x1b[2J'];
  const { stdout } = hullstream('--key id --to csv --measures width', ndjson(keys.map((id) => ({ id, x: 1, y: 2 }))));
  const cells = ["'=1+1", "'@a", "'-2+3", '-7', '"a,""b"""', '\\u001b[2J'];
  expect(stdout).toBe(
    `type,key,start,end,count,area,perimeter,wkt,width\n${cells.map((key) => `running,${key},,,1,0,0,POINT (1 2),0\n`).join('')}`,
  );
});

test('a plot is well-formed, bounded, and shows a key as text', () => {
  const path = folder()('plot.svg');
  const id = '<script>&\u0001';
  const input = ndjson(cap(50_000, 1, 1).map((point) => ({ id, lon: rotate(point, [180, 0])[0], lat: point[1] - 80 })));
  expect(hullstream(['--key', 'id', '--plot', path], input).status).toBe(0);
  const svg = readFileSync(path, 'utf8');
  const texts = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => texts.push(text));
  parser.write(svg).close();
  expect(texts).toEqual(expect.arrayContaining(['<script>&\\u0001', '180°', expect.stringMatching(/^\d+ km$/)]));
  expect(svg.length).toBeLessThan(100_000);
  expect(hullstream('--plot points.csv', '[1,2]').status).toBe(2);
});

test('gzip is unpacked, in several members, and what comes before damage is kept', () => {
  expect(hullstream('', Buffer.concat([gzipSync('x,y\n1,2\n'), gzipSync('3,4\n')])).records[0].count).toBe(2);
  const lines = ndjson(Array.from({ length: 50_000 }, (_, i) => [i, i % 7]));
  const { status, stderr, records } = hullstream('', gzipSync(lines).subarray(0, -200));
  expect([status, records.at(-1).final]).toEqual([1, undefined]);
  expect(records.at(-1).count).toBeGreaterThan(49_000);
  expect(stderr).toContain('stdin: its gzip is damaged');
});
