import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { sameBox, sameVertices } from '../support/agree.js';
import { dataFile, generated, HULLSTREAM, lastRecord, race, shell } from '../support/measure.js';
import { faster, within } from '../support/rows.js';

export const PIPELINE = '`ndjson` + RxJS + `d3-polygon`';
export const DUCKDB = 'DuckDB, one thread, min and max only';

export const title = 'Reading: whole processes, one thread';

export function* rows() {
  const disc = generated('disc', 5e6);
  const [piped, pipeline] = race(`cat ${disc} | ${HULLSTREAM}`, `cat ${disc} | node peers/rxjs-d3.js x y`);
  sameVertices(lastRecord(piped.result).hull, JSON.parse(pipeline.result));
  yield faster('5M NDJSON points of a disc, through a pipe', PIPELINE, piped, pipeline);

  const plain = dataFile('disc.qhull', `(echo 2; echo 5000000; sed -E 's/.*:(.*),.*:(.*)}/\\1 \\2/' ${disc})`);
  const [ours, qhull, duckdb] = race(
    `${HULLSTREAM} ${disc} --threads 1`,
    `qconvex Fx < ${plain}`,
    `node peers/duckdb.js ${disc} x y 1`,
  );
  const { hull } = lastRecord(ours.result);
  const lines = readFileSync(plain, 'latin1').split('\n');
  const indices = qhull.result.trim().split('\n').slice(1);
  sameVertices(
    hull,
    indices.map((index) => lines[Number(index) + 2].split(' ').map(Number)),
  );
  sameBox(hull, JSON.parse(duckdb.result));
  yield faster('The same from a file', '`qconvex Fx`', ours, qhull);
  yield faster('The same from a file', DUCKDB, ours, duckdb);

  for (const format of ['ndjson', 'csv']) {
    const fleet = generated('fleet', 5e6, format);
    const [globe, scan] = race(`${HULLSTREAM} ${fleet} --threads 1`, `node peers/duckdb.js ${fleet} lon lat 1`);
    sameBox(lastRecord(shell(`${HULLSTREAM} ${fleet} --planar`).stdout).hull, JSON.parse(scan.result));
    yield faster(`5M GPS records, ${format.toUpperCase()}`, DUCKDB, globe, scan);
  }

  const drift = dataFile(
    'drift.ndjson',
    `awk -F'[:,}]' '{ printf "{\\"x\\":%.17g,\\"y\\":%.17g}\\n", $2 + NR / 1e3, $4 + NR / 3e3 }' ${disc}`,
  );
  const shapes = dataFile('shapes.ndjson', `sed -E '2~3s/\\{(.*),(.*)\\}/{\\2, \\1}/; 3~7s/\\}/,"ok":true}/' ${disc}`);
  const [steady, drifting, mixed, general] = race(
    ...[disc, drift, shapes, `${disc} --no-simd`].map((input) => `${HULLSTREAM} ${input} --threads 1`),
  );
  for (const other of [mixed, general]) assert.equal(other.result, steady.result);
  sameBox(lastRecord(drifting.result).hull, JSON.parse(shell(`node peers/duckdb.js ${drift} x y 2`).stdout));
  yield within('5M points of a disc that drifts', 'The still disc', drifting, steady);
  yield within('The disc in four shapes of line', 'One shape', mixed, steady);
  yield within('The disc with `--no-simd`', 'With the scanner', general, steady);
}
