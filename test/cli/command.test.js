import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND, eventually, folder, hullstream, ndjson, onTerminal, parseLines, start } from '../support/command.js';
import { RECTANGLE } from '../support/points.js';

const INPUT = ndjson([[1, 1], ...RECTANGLE]);

test('writes the hull of stdin', () => {
  expect(hullstream('', INPUT)).toMatchObject({
    status: 0,
    stderr: '',
    stdout: '{"type":"running","count":5,"hull":[[0,0],[4,0],[4,3],[0,3]],"area":12,"perimeter":14,"final":true}\n',
  });
});

test('reports a bad line, counts it, and writes it to --rejects', () => {
  const path = folder();
  const { status, stderr, stats } = hullstream(['--stats', '--rejects', path('bad')], `${INPUT}oops\u001b[2J\n`);
  expect(status).toBe(0);
  expect(stderr).toMatch(/stdin:6: skipped: it is not valid JSON/);
  expect(stats).toMatchObject({ records: 6, points: 5, scanned: 4, skipped: { malformed: 1 } });
  expect(parseLines(readFileSync(path('bad'), 'utf8'))).toMatchObject([{ line: 6, text: 'oops\u001b[2J' }]);
});

test('--strict stops at a bad line, and still writes what came before', () => {
  const { status, records } = hullstream('--strict', `${INPUT}oops\n[9,9]\n`);
  expect(status).toBe(1);
  expect(records).toEqual([{ type: 'running', count: 5, hull: RECTANGLE, area: 12, perimeter: 14 }]);
});

test("a user's control characters never reach the terminal", () => {
  const { stderr } = hullstream('', 'a\u001b[2J,b\u009b,c\n1,2,3\n');
  expect(stderr).toContain('a\\u001b[2J, b\\u009b');
});

test.each([
  ['--emit often', 2, /--emit takes a duration/],
  ['--directions 2', 2, /--directions takes a whole number from 3/],
  ['--x a', 2, /--x needs --y/],
  ['--strcit', 2, /Did you mean --strict/],
  ['generate cube 5', 2, /box, disc/],
  ['nowhere.csv', 1, /nowhere.csv: no such file/],
  ['test', 1, /it is a folder/],
])('%s ends with status %i and a cure', (args, status, message) => {
  expect(hullstream(args, INPUT)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});

test('works without WebAssembly', () => {
  const flags = ['--import', 'data:text/javascript,delete globalThis.WebAssembly', COMMAND, '--stats'];
  const { stdout, stderr } = spawnSync(process.execPath, flags, { input: INPUT, encoding: 'utf8' });
  expect(JSON.parse(stdout).hull).toEqual(RECTANGLE);
  expect(JSON.parse(stderr).scanned).toBe(0);
});

test('generate repeats for a seed, and gives the same points in both formats', () => {
  const hullOf = (args) => hullstream('', hullstream(`generate disc 500 ${args}`).stdout).records.at(-1);
  expect(hullOf('--seed 7 --to csv')).toEqual(hullOf('--seed 7'));
  expect(hullOf('--seed 8')).not.toEqual(hullOf('--seed 7'));
});

test.each(['SIGINT', 'SIGTERM'])('%s ends a live input as its end would, less a torn line', async (signal) => {
  const run = start('--emit change');
  run.write('x,y\n0,0\n4,0\n0,3\n9,1');
  await run.awaits({ area: 6 });
  expect(await run.stop(signal)).toBe(0);
  expect(run.records().at(-1)).toMatchObject({ count: 3, final: true });
});

test('a half-read file gets no final record, and status 130', async () => {
  const path = folder({ big: INPUT.repeat(100_000) });
  const run = start([...Array(500).fill(path('big')), '--emit', 'change']);
  await run.awaits({ area: 12 });
  expect(await run.stop()).toBe(130);
  expect(run.stdout).not.toContain('final');
});

test('a reader of stdout that leaves is a quiet success', async () => {
  const run = start('generate box 1e9');
  await eventually(() => expect(run.stdout).not.toBe(''));
  run.child.stdout.destroy();
  expect(await run.exited).toBe(0);
  expect(run.stderr).toBe('');
});

test.runIf(process.platform === 'linux')('a full disk is a failure', () => {
  const full = openSync('/dev/full', 'w');
  expect(hullstream('', INPUT, { stdio: ['pipe', full, 'pipe'] })).toMatchObject({ status: 1 });
  closeSync(full);
});

test('-h fits a terminal of 80 by 24, and names only flags that exist', () => {
  const [short, long] = ['-h', '--help'].map((flag) => hullstream(flag).stdout);
  const lines = short.trimEnd().split('\n');
  expect(lines.length).toBeLessThan(24);
  expect(lines.filter(({ length }) => length > 80)).toEqual([]);
  expect(short.match(/--[\w-]+/g).filter((flag) => !long.includes(`  ${flag} `))).toEqual([]);
});

test.runIf(process.platform === 'linux')('on a terminal, no input brings the help', async () => {
  const run = onTerminal('hullstream');
  expect(await run.exited).toBe(0);
  expect(run.stdout).toMatch(/Usage: hullstream.*--help has every/s);
});

test.runIf(process.platform === 'linux')('on a terminal, long work shows its progress', async () => {
  const run = onTerminal('hullstream generate box 2000 --rate 1000 | hullstream --emit final');
  await run.exited;
  expect(run.stdout).toMatch(/\d+ records, \d+\/s, 0 skipped.*"count":2000/s);
});

test('a flag of one value that is given twice keeps its last, with a warning', () => {
  const twice = 'merge --to csv --where count>0 --where count>1 --to wkt';
  const record = '{"type":"running","count":2,"hull":[[1,2]],"final":true}\n';
  const { stdout, stderr } = hullstream(twice, record);
  expect([stdout, stderr.match(/--\w+ takes one value/g)]).toEqual(['POINT (1 2)\n', ['--to takes one value']]);
  expect(hullstream(`${twice} --quiet`, record).stderr).toBe('');
});
