import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { sameBox } from '../support/agree.js';
import {
  dataFile,
  feed,
  generated,
  HULLSTREAM,
  lastRecord,
  peakMegabytes,
  race,
  shell,
  WEIGHED,
} from '../support/measure.js';
import { digits, faster, memory, time, within } from '../support/rows.js';
import { DUCKDB } from './reading.js';

export const title = 'Files as people have them: whole processes, one thread, on the globe';

const NUMBERS = (x, y) => `columns = {${x}: double, ${y}: double}`;
const csv = (file) => `read_csv('${file}')`;

/** For each: its feed and size, how DuckDB reads it, and the coordinates there. It is told the columns where that is faster. */
const TABLES = {
  'AIS, 17 columns': ['ais', 2e6, csv, 'lon lat'],
  'Movebank, 18 columns with quotes': ['movebank', 1.3e6, csv, `'"location-long"' '"location-lat"'`],
  'Danish AIS, 22 columns': ['danish', 1.4e6, csv, 'longitude latitude'],
  'ADS-B as NDJSON, four lines in five without a position': [
    'adsb',
    1e6,
    (file) => `read_ndjson('${file}', ${NUMBERS('longitude', 'latitude')})`,
    'longitude latitude',
  ],
  'A table with half of its positions blank': ['blanks', 3.7e6, csv, 'lon lat'],
  'A JSON array': [
    'array',
    2e6,
    (file) => `read_json('${file}', format = 'array', ${NUMBERS('lon', 'lat')})`,
    'lon lat',
  ],
};

const OTHERS = {
  GPX: ['gpx', 1.7e6],
  'KML placemarks': ['kml', 1.2e6],
  NMEA: ['nmea', 8e5],
  "NMEA as a phone's logger wraps it": ['phone', 1.1e6],
  'Raw AIS': ['aivdm', 2.9e6],
};

const ours = (file, flags = '') => `${HULLSTREAM} ${file} --threads 1 ${flags}`;
const sized = (work, file) => `${work}, ${Math.round(statSync(file).size / 1e6)} MB`;

/** DuckDB's own reading of GeoJSON is its fastest, and gives geometries that it can only count without an extension. */
function collection() {
  const file = feed('collection', 1.1e6);
  const [globe, duckdb] = race(ours(file), `node peers/duckdb.js "read_json('${file}', geojson = true)" geometry - 1`);
  assert.deepEqual([lastRecord(globe.result).count], JSON.parse(duckdb.result));
  return faster(sized('A FeatureCollection', file), 'DuckDB, one thread, a count only', globe, duckdb);
}

function* tables() {
  for (const [work, [name, count, source, fields]] of Object.entries(TABLES)) {
    const file = feed(name, count);
    const [globe, duckdb] = race(ours(file), `node peers/duckdb.js "${source(file)}" ${fields} 1`);
    sameBox(lastRecord(shell(ours(file, '--planar')).stdout).hull, JSON.parse(duckdb.result));
    yield faster(sized(work, file), DUCKDB, globe, duckdb);
  }
  yield collection();
  const file = feed('danish', 1.4e6);
  const hour = `date_trunc('hour', \\"# Timestamp\\")`;
  const boxes = `(select min(longitude) x, min(latitude) y, max(longitude), max(latitude) from ${csv(file)} group by mmsi, ${hour})`;
  const [windows, duckdb] = race(ours(file, '--key MMSI --window 1h'), `node peers/duckdb.js "${boxes}" x y 1`);
  yield faster('Danish AIS with day-first dates, `--key MMSI --window 1h`', `${DUCKDB} of each`, windows, duckdb);
}

function* others() {
  const fleet = generated('fleet', 5e6);
  for (const [work, [name, count]] of Object.entries(OTHERS)) {
    const file = feed(name, count);
    const [own, ndjson] = race(ours(file), ours(fleet));
    assert.equal(lastRecord(own.result).count, count);
    const ratio = own.seconds / statSync(file).size / (ndjson.seconds / statSync(fleet).size);
    yield [
      sized(work, file),
      sized('GPS records as NDJSON', fleet),
      time(own),
      time(ndjson),
      `${digits(ratio)}× the time for a byte`,
    ];
  }
  const plain = feed('ais', 2e6);
  const packed = dataFile('ais.gz', `gzip < ${plain}`);
  const [unpacking, piped] = race(ours(packed), `gzip -dc ${packed} | ${HULLSTREAM}`);
  assert.deepEqual(lastRecord(unpacking.result), lastRecord(piped.result));
  yield faster('The AIS table, gzipped', 'The same after `gzip -dc`', unpacking, piped);
}

function* smallFiles() {
  const whole = generated('fleet', 2e5, 'csv');
  const split = `split -l 200 -a 3 --filter='(head -1 ${whole}; cat) > $FILE.csv' - data/small/`;
  shell(`mkdir -p data/small && tail -n +2 ${whole} | ${split}`);
  const names = readdirSync('data/small');
  writeFileSync(
    'data/small.zip',
    zipSync(Object.fromEntries(names.map((name) => [name, readFileSync(`data/small/${name}`)]))),
  );
  const [loose, zipped, one] = race(ours('data/small/*.csv'), ours('data/small.zip'), ours(whole));
  for (const [work, many] of [
    ['1,000 CSV files of 200 rows', loose],
    ['Those in a zip', zipped],
  ]) {
    assert.deepEqual(lastRecord(many.result), lastRecord(one.result));
    yield within(work, 'The same rows in one file', many, one);
  }
}

function* parquet() {
  const [table, file] = [generated('fleet', 2e7, 'csv'), 'data/fleet.parquet'];
  if (!existsSync(file)) shell(`node peers/to-parquet.js ${table} ${file}`);
  for (const flags of ['', '--key id --window 1h']) {
    const [columns, rows] = race(ours(file, flags), ours(table, flags));
    assert.equal(columns.result, rows.result);
    yield within(
      `Parquet, 20M rows of id, time, lon and lat${flags && `, \`${flags}\``}`,
      'The same as CSV',
      columns,
      rows,
    );
  }
  const files = [file, feed('kml', 1.2e6), feed('aivdm', 2.9e6)];
  const peaks = files.map((each) => peakMegabytes(shell(`${WEIGHED} ${each}`).stderr));
  yield memory('Peak memory, the most of the Parquet, KML and raw AIS files', Math.max(...peaks));
}

export function* rows() {
  yield* tables();
  yield* others();
  yield* smallFiles();
  yield* parquet();
}
