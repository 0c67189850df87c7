import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folder, hullstream } from '../support/command.js';

// Threads start only for tens of megabytes, so each row carries a long note.
const NOTE = 'n'.repeat(1000);
const [HEADER, ...ROWS] = hullstream('generate fleet 52000 --vehicles 40 --to csv').stdout.trim().split('\n');
const table = (change = (row) => `${row},${NOTE}`, rows = ROWS) => `${HEADER},note\n${rows.map(change).join('\n')}`;
const dirty = (row, i) =>
  i % 9001 === 9000 ? 'a,b,c,d,e,f' : i % 20_011 === 20_010 ? `bus-1,,0,0,1,${NOTE}` : `${row},${NOTE}`;

/** Checks that three threads give what one does, and says whether another thread's work was taken. */
function agree(files, flags) {
  const path = folder(files);
  const [one, three] = [1, 3].map((threads) => {
    const inputs = Object.keys(files).map(path).join(' ');
    const { status, stdout, stderr, stats } = hullstream(
      `${inputs} ${flags.replace('REJECTS', path('rejects'))} --threads ${threads} --stats`,
    );
    const { scanned, survivors, seconds, ...counts } = stats;
    const rejects = flags.includes('REJECTS') && readFileSync(path('rejects'), 'utf8');
    return { same: { status, stdout, said: stderr.split('\n').slice(0, -2), counts, rejects }, survivors };
  });
  expect(three.same).toEqual(one.same);
  // Each thread filters for itself.
  return { ...one.same, shared: three.survivors !== one.survivors };
}

test.each([
  '',
  '--key id',
  '--key id --window 10m',
  '--window 25m --step 10m --planar',
  '--key id --gap 16s --where speed>6',
])('with %s, threads give the output, counts and line numbers of one', (flags) =>
  expect(agree({ a: table(dirty) }, flags)).toMatchObject({ status: 0, shared: true }),
);

test('every skipped record is listed with its line', () => {
  const { rejects, shared } = agree({ a: table(dirty) }, '--where speed>5 --rejects REJECTS');
  expect([rejects.includes('"line":45006,'), shared]).toEqual([true, true]);
});

test('a split inside a quoted cell changes nothing, even where its lines look like rows', () => {
  const { counts } = agree({ a: table((row) => `${row},"${NOTE}\nx,2026-01-01,9,9,1,n\n"`) }, '--key id');
  expect(counts.points).toBe(52_000);
});

test('a quoted cell that seems to hold rows makes no key in a thread that looks at the start of the file', () => {
  const cell = `"${'x,2026-01-01,9,9,1,n\n'.repeat(50)}end"`;
  const { stdout } = agree({ a: table((row) => `${row},${cell}`) }, '--key id --window 1h --measures width');
  expect(stdout).not.toContain('"key":"x"');
});

test('keys that first come late, and in another order in each piece, keep their order', () => {
  const late = (row, i) => `${i > 9000 && i % 3 === 0 ? `n${(i * i) % 211}` : ''}${row},${NOTE}`;
  for (const flags of ['', '--to csv'])
    expect(agree({ a: table(late) }, `--key id --window 10m ${flags}`.trim())).toMatchObject({
      status: 0,
      shared: true,
    });
});

test.each([
  ['--strict', (row, i) => (i === 45_000 ? 'a,b,c,d,e,f' : `${row},${NOTE}`)],
  ['--key id --max-keys 40', (row, i) => `${i === 45_000 ? 'new' : ''}${row},${NOTE}`],
])('%s stops at the same record', (flags, change) => {
  expect(agree({ a: table(change) }, flags)).toMatchObject({ status: 1, counts: { points: 45_000 } });
});

test('several files of several kinds are shared out', () => {
  const part = (from, to) => table(dirty, ROWS.slice(from, to));
  const files = {
    a: part(0, 18_000),
    b: gzipSync(part(18_000, 20_000)),
    c: part(20_000, 36_000),
    d: '[{"lon":5,"lat":52}]',
    e: part(36_000),
  };
  expect(agree(files, '')).toMatchObject({ status: 0, shared: true });
  expect(agree(files, '--key @source').status).toBe(0);
});
