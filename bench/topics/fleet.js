import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { sameArea } from '../support/agree.js';
import { feed, generated, HULLSTREAM, peakMegabytes, race, recordsOf, shell, WEIGHED } from '../support/measure.js';
import { faster, memory } from '../support/rows.js';

export const title = 'Many keys and windows on the globe: whole processes, with default flags';

const [OURS, THEIRS] = ['data/ours.ndjson', 'data/theirs.ndjson'];
const WINDOWS = [
  ['1h', '1 HOUR'],
  ['5m', '5 MINUTE'],
];

const readRecords = (path) => recordsOf(readFileSync(path, 'utf8'));

/** ClickHouse works in the plane, and rounds. */
function checkAgainstPeer(command) {
  shell(`${command} --planar --only window > ${OURS}`);
  const ours = new Map(readRecords(OURS).map((record) => [`${record.key} ${Date.parse(record.start)}`, record]));
  const theirs = readRecords(THEIRS);
  assert.equal(ours.size, theirs.length);
  for (const { id, start, count, hull } of theirs) {
    const own = ours.get(`${id} ${Date.parse(`${start}Z`)}`);
    assert.equal(own.count, Number(count));
    sameArea(
      ...[own.hull, hull[0].slice(1)].map((ring) => ring.map(([x, y]) => [x - own.hull[0][0], y - own.hull[0][1]])),
      2,
    );
  }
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
    for (const [name, file] of inputs) {
      const command = `${HULLSTREAM} ${file} --key id --window ${window}`;
      const [ours, theirs] = race(`${command} > ${OURS}`, `node peers/clickhouse.js ${file} '${interval}' ${THEIRS}`);
      checkAgainstPeer(command);
      yield faster(`5M CSV records of 1,000 keys, ${name}, \`--window ${window}\``, 'ClickHouse, planar', ours, theirs);
    }
  }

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
