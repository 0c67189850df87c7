import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { sameArea } from '../support/agree.js';
import { feed, generated, HULLSTREAM, peakMegabytes, race, shell, WEIGHED } from '../support/measure.js';
import { faster, memory } from '../support/rows.js';

export const title = 'Many keys and windows on the globe: whole processes, with default flags';

const [OURS, THEIRS] = ['data/ours.ndjson', 'data/theirs.ndjson'];
const WINDOWS = [
  ['1h', '1 HOUR'],
  ['5m', '5 MINUTE'],
];

/** The files are too long for one string. */
function* recordsIn(path) {
  const bytes = readFileSync(path);
  for (let start = 0, end = bytes.indexOf(10); end >= 0; start = end + 1, end = bytes.indexOf(10, start))
    yield JSON.parse(bytes.toString('utf8', start, end));
}

/** ClickHouse works in the plane, and rounds. */
function checkAgainstPeer(command) {
  shell(`${command} --planar --only window > ${OURS}`);
  const ours = new Map();
  for (const { key, start, count, hull } of recordsIn(OURS)) ours.set(`${key} ${Date.parse(start)}`, { count, hull });
  for (const { id, start, count, hull } of recordsIn(THEIRS)) {
    const name = `${id} ${Date.parse(`${start}Z`)}`;
    const own = ours.get(name);
    assert.equal(own.count, Number(count));
    sameArea(
      ...[own.hull, hull[0].slice(1)].map((ring) => ring.map(([x, y]) => [x - own.hull[0][0], y - own.hull[0][1]])),
      2,
    );
    ours.delete(name);
  }
  assert.equal(ours.size, 0);
}

function againstPeer(work, file, window, interval, keyType = 'String') {
  const command = `${HULLSTREAM} ${file} --key id --window ${window}`;
  const peer = `node peers/clickhouse.js ${file} '${interval}' ${THEIRS} ${keyType}`;
  const [ours, theirs] = race(`${command} > ${OURS}`, peer);
  checkAgainstPeer(command);
  return faster(`${work}, \`--window ${window}\``, 'ClickHouse, planar', ours, theirs);
}

function peak(input, flags, finals) {
  const { stdout, stderr } = shell(`${WEIGHED} ${input} --key id ${flags} | grep -c '"final":true'`);
  assert.equal(Number(stdout), finals);
  return peakMegabytes(stderr);
}

export function* rows() {
  const inputs = [
    ['`generate fleet`', generated('fleet', 5e6, 'csv')],
    ['scattered over discs', feed('scattered', 5e6)],
  ];
  for (const [window, interval] of WINDOWS) {
    for (const [name, file] of inputs)
      yield againstPeer(`5M CSV records of 1,000 keys, ${name}`, file, window, interval);
  }
  const trips = 'trips in random order, of 20,000 customers over 79 months';
  yield againstPeer(`6M ${trips}`, feed('dropOffs', 6e6), '1mo', '1 MONTH', 'UInt32');
  const more = feed('dropOffs', 3e7);
  shell(`node peers/clickhouse.js ${more} '1 MONTH' ${THEIRS} UInt32`);
  checkAgainstPeer(`${HULLSTREAM} ${more} --key id --window 1mo`);
  yield memory('Peak memory, 30M such trips', peak(more, '--window 1mo', 20_000));

  yield memory('Peak memory, 1M keys of 3 points, `--window 1h`', peak(feed('threes', 3e6), '--window 1h', 1e6));
  const [many, few] = [2e6, 5e5].map((keys) =>
    peak(feed('trips', 5 * keys), '--window 5m --expire 1h --max-keys 20000', keys),
  );
  yield [
    'Peak memory, 2M keys that come and go, `--window 5m --expire 1h --max-keys 20000`',
    '500,000 keys',
    ...[many, few].map((megabytes) => `${megabytes.toFixed(0)} MB`),
    `${(many / few).toFixed(2)}× the memory`,
  ];
}
