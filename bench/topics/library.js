import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import monotoneChain from 'monotone-chain-convex-hull';
import { from, scan } from 'rxjs';
import { bufferPoints, runningHull, scanHull, throwAway, toHull } from '../../dist/operators/index.js';
import { toPoints } from '../../dist/src/geometry/points.js';
import { convexHull } from '../../dist/src/index.js';
import { sameArea } from '../support/agree.js';
import { race } from '../support/measure.js';
import { faster, within } from '../support/rows.js';
import { sampleCoordinates } from '../support/samples.js';

export const title = 'The library: points in memory';

const peer = monotoneChain.default ?? monotoneChain;

function* functions() {
  for (const [shape, size] of [
    ['disc', 10],
    ['disc', 100],
    ['box', 1e6],
    ['disc', 1e6],
    ['circle', 1e6],
  ]) {
    const points = toPoints(sampleCoordinates(shape, 1e6));
    const sets = Array.from({ length: 1e6 / size }, (_, i) => points.slice(i * size, (i + 1) * size));
    const last = (hullOf) => () => sets.reduce((_, set) => hullOf(set), []);
    // The peer sorts its input in place, so it gets the original order each time.
    const [ours, theirs] = race(
      last(convexHull),
      last((set) => peer(set.slice())),
    );
    sameArea(ours.result, theirs.result);
    const work = size < 1e6 ? `${sets.length.toLocaleString('en')} calls with ${size} points` : '1M points';
    yield faster(`\`convexHull\`, ${work} of a ${shape}`, '`monotone-chain-convex-hull`', ours, theirs);
  }
}

function lastOf(values) {
  let last;
  values.subscribe((value) => {
    last = value;
  });
  return last;
}

function* operators() {
  const disc = sampleCoordinates('disc', 1e7);
  const ids = Array.from({ length: 1000 }, (_, i) => `bus-${i}`);
  const fixes = Array.from({ length: 1e6 }, (_, i) => ({
    id: ids[i % 1000],
    lon: 5 + disc[2 * i] / 50,
    lat: 52 + disc[2 * i + 1] / 80,
  }));
  const [keyed, bare] = race(
    () => lastOf(from(fixes).pipe(runningHull({ key: 'id' }))).count,
    () => lastOf(from(fixes).pipe(scan((sum, { lon }) => sum + lon, 0))),
  );
  assert.equal(keyed.result, 1000);
  yield within(
    '`runningHull`, 1M positions of 1,000 keys, one object at a time',
    'A `scan` that sums their longitudes',
    keyed,
    bare,
  );

  const batches = Array.from({ length: 2500 }, (_, i) => disc.subarray(8000 * i, 8000 * (i + 1)));
  const [stages, whole] = race(
    () => lastOf(from(batches).pipe(throwAway(), bufferPoints(), toHull(), scanHull())),
    () => lastOf(from(batches).pipe(runningHull())).hull,
  );
  assert.deepEqual(stages.result, whole.result);
  yield within('The four stages, 10M points of a disc in batches of 4,000', '`runningHull`', stages, whole);
}

function bundle() {
  const contents =
    "import { Subject } from 'rxjs'; import { runningHull } from 'hullstream/operators'; export default new Subject().pipe(runningHull());";
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: '..' },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const kilobytes = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
  return ['An app with only `runningHull` and RxJS, minified and gzipped', '', `${kilobytes.toFixed(0)} kB`, '', ''];
}

export function* rows() {
  yield* functions();
  yield* operators();
  yield bundle();
}
