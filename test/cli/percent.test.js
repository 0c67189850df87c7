import { expect, test } from 'vitest';
import { folder, hullstream, ndjson, start } from '../support/command.js';
import { oracleHull } from '../support/oracle.js';
import { nearestInPlane } from '../support/percent.js';
import { makePoints } from '../support/points.js';

// A pause of an hour comes after each thousand.
const FIXES = makePoints('grid', 3000).map(([x, y], i) => ({
  id: 'abc'[i % 3],
  time: 1.7e12 + 1000 * i + 3.6e6 * Math.floor(i / 1000),
  x: i % 97 === 0 ? 50 * x : x,
  y,
}));

function fixesOf({ key, start, end }, flags) {
  const own = FIXES.filter(({ id }) => id === key);
  if (start === undefined) return own;
  if (typeof start === 'number') return own.slice(start, end);
  const last = Date.parse(end) - (flags.includes('--gap') ? 0 : 1);
  return own.filter(({ time }) => time >= Date.parse(start) && time <= last);
}

test.each(['', '--window 10m', '--window 10m --step 4m', '--window 300 --step 200', '--gap 5m', '--window 1mo'])(
  'each record is the percent hull of its own points: %s',
  (flags) => {
    const { records } = hullstream(`--key id --emit final ${flags} --percent 95,50`, ndjson(FIXES));
    const plain = hullstream(`--key id --emit final ${flags}`, ndjson(FIXES)).records;
    const expected = plain.flatMap(({ type, key, start, end, count }) =>
      [95, 50].map((percent) => {
        const points = fixesOf({ key, start, end }, flags).map(({ x, y }) => [x, y]);
        const kept = nearestInPlane(points, percent);
        return { type, key, count, percent, kept: kept.length, hull: oracleHull(kept) };
      }),
    );
    expect(records).toMatchObject(expected);
  },
);

const GLITCHED = '[0,0]\n[4,0]\n[4,3]\n[0,3]\n[2,1]\n[30,1]\n';

test('a late point revises each percent of its window', async () => {
  const run = start('--window 1m --percent 50,100 --only window');
  const fix = (seconds, x) => ({ time: 1.8e12 + 1000 * seconds, x, y: 0 });
  run.write(ndjson([fix(0, 0), fix(1, 1), fix(70, 0)]));
  await run.awaits({ revision: 0, count: 2, percent: 100 });
  run.write(ndjson([fix(2, 9)]));
  await run.awaits({ revision: 1, count: 3, percent: 50, kept: 2 });
  await run.awaits({ revision: 1, count: 3, percent: 100, kept: 3 });
});

test("a fence is a key's largest percent, so it leaves a glitch out", () => {
  const path = folder({ fence: hullstream('--percent 90,20 --emit final', GLITCHED).stdout });
  const { records } = hullstream(`--fence ${path('fence')} --only alert`, '[0,3]\n[10,1]\n');
  expect(records).toMatchObject([{ event: 'exit', point: [10, 1] }]);
});

test('merge refuses percent hulls, since they do not add up', () => {
  const { status, stderr } = hullstream('merge', hullstream('--percent 90', GLITCHED).stdout);
  expect([status, stderr]).toEqual([1, expect.stringContaining('percent')]);
});

test('past --max-points the run stops, and names the cure', () => {
  const { status, stderr } = hullstream('--percent 90 --max-points 5', GLITCHED);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/more than 5 points.*raise --max-points/)]);
});

test.each([
  ['--percent 0', /--percent takes/],
  ['--max-points 5', /--max-points.*--percent/],
])('%s is refused by name', (flags, message) =>
  expect(hullstream(flags, GLITCHED, { cwd: folder()() })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
);

test('axes of very different sizes bring a warning', () => {
  const stderrFor = (scale) =>
    hullstream('--percent 99', ndjson(makePoints('box', 200).map(([x, y]) => [scale * x, y]))).stderr;
  expect(stderrFor(30)).toMatch(/x spreads \d+ times as far as y.*--where/);
  expect(stderrFor(3)).toBe('');
});
