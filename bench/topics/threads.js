import assert from 'node:assert/strict';
import { sameArea, sameBox } from '../support/agree.js';
import { generated, HULLSTREAM, lastRecord, race, shell } from '../support/measure.js';
import { faster } from '../support/rows.js';
import { PIPELINE } from './reading.js';

export const title = 'Two cores: whole processes, with default flags';

export function* rows() {
  for (const [shape, work, fields] of [
    ['disc', '5M NDJSON points of a disc', 'x y'],
    ['fleet', '5M NDJSON GPS records', 'lon lat'],
  ]) {
    const file = generated(shape, 5e6);
    const ours = `${HULLSTREAM} ${file}`;
    const [two, one, pipeline, duckdb] = race(
      ours,
      `${ours} --threads 1`,
      `node peers/rxjs-d3.js ${fields} < ${file}`,
      `node peers/duckdb.js ${file} ${fields} 2`,
    );
    assert.equal(two.result, one.result);
    const { hull } = lastRecord(shell(`${ours} --planar`).stdout);
    sameArea(hull, JSON.parse(pipeline.result));
    sameBox(hull, JSON.parse(duckdb.result));
    yield faster(work, PIPELINE, two, pipeline);
    yield faster('The same', 'DuckDB, two threads, min and max only', two, duckdb);
    yield faster('The same', '`--threads 1`', two, one);
  }

  const file = generated('fleet', 5e6);
  const read = (times, threads) => `${HULLSTREAM} ${`${file} `.repeat(times)} --threads ${threads}`;
  const [two, one, apart] = race(read(4, 2), read(4, 1), `${read(2, 1)} & ${read(2, 1)}; wait`);
  assert.equal(two.result, one.result);
  yield faster('20M NDJSON GPS records in four files', '`--threads 1`', two, one);
  yield faster('Two processes with half each, which shows what the second core is worth', '`--threads 1`', apart, one);
}
