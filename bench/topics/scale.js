import assert from 'node:assert/strict';
import { generated, HULLSTREAM, lastRecord, peakMegabytes, race, shell, WEIGHED } from '../support/measure.js';
import { memory, within } from '../support/rows.js';

export const title = 'Memory and growth';

function peak(feed, count) {
  const { stdout, stderr } = shell(`${feed} | ${WEIGHED}`);
  assert.equal(lastRecord(stdout).count, count);
  return peakMegabytes(stderr);
}

export function* rows() {
  const disc = generated('disc', 5e6);
  const few = peak(`cat ${disc}`, 5e6);
  const many = peak(`cat ${`${disc} `.repeat(10)}`, 5e7);
  const sizes = [many, few].map((megabytes) => `${megabytes.toFixed(0)} MB`);
  yield ['Peak memory, 50M piped points', '5M points', ...sizes, `${(many / few).toFixed(2)}× the memory`];
  const line = `(echo '[0,0]'; head -c 1000000000 /dev/zero | tr '\\0' 7; echo; echo '[1,1]')`;
  yield memory('Peak memory, one line of 1 GB', peak(line, 2));

  const [large, small] = race(...[2e6, 2e5].map((count) => `${HULLSTREAM} ${generated('circle', count)}`));
  assert.deepEqual(
    [large, small].map(({ result }) => lastRecord(result).area.toFixed(6)),
    ['3.141593', '3.141593'],
  );
  yield within('2M points on a circle', '200,000 points', large, small);
}
