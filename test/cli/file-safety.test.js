import { appendFileSync, linkSync, readdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { folder, hullstream, start } from '../support/command.js';

const TABLE = 'x,y\n0,0\n4,0\n0,3\n';
const REJECT = '{"input":"a","line":1,"reason":"invalid","cause":"c","text":"t"}\n';

test.each([
  ['--rejects a.csv b.csv', 2],
  ['b.csv --fence fence.svg --plot fence.svg', 2],
  ['b.csv --zone fence.svg --state fence.svg', 2],
  ['b.csv --plot link.svg', 2],
  ['b.csv --state new --rejects ./new', 2],
  ['b.csv --state mine', 1],
  ['b.csv --key typo --rejects old --plot old.svg', 2],
])('%s changes no file', (flags, status) => {
  const files = {
    'a.csv': TABLE,
    'b.csv': TABLE,
    'fence.svg': '[[0,0],[9,0],[0,9]]',
    'mine.lock': 'mine\n',
    old: REJECT,
    'old.svg': '<svg/>',
  };
  const path = folder(files);
  linkSync(path('b.csv'), path('link.svg'));
  expect(hullstream(flags, '', { cwd: path() }).status).toBe(status);
  const found = readdirSync(path()).map((name) => [name, readFileSync(path(name), 'utf8')]);
  expect(Object.fromEntries(found)).toEqual({ ...files, 'link.svg': TABLE });
});

test('a run that reads replaces earlier rejects, and leaves the neighbours of its state', () => {
  const path = folder({ old: REJECT, 'track.new': TABLE });
  for (const flags of ['--rejects old', '--state track'])
    expect(hullstream(`track.new ${flags}`, '', { cwd: path() }).status).toBe(0);
  expect(['old', 'track.new'].map((name) => readFileSync(path(name), 'utf8'))).toEqual(['', TABLE]);
});

test('the lock of another container holds for as long as it is touched', async () => {
  const path = folder({ 'state.lock': '1 500 elsewhere\n' });
  const timer = setInterval(() => utimesSync(path('state.lock'), new Date(), new Date()), 100);
  onTestFinished(() => clearInterval(timer));
  const second = start(`--state ${path('state')}`);
  expect([await second.exited, second.stderr]).toEqual([1, expect.stringContaining('another container')]);
  clearInterval(timer);
  const longAgo = new Date(Date.now() - 9000);
  utimesSync(path('state.lock'), longAgo, longAgo);
  expect(hullstream(`--state ${path('state')}`, TABLE).status).toBe(0);
});

test('files that were rotated while no run was up are read in turn, and a packed one is named', async () => {
  const path = folder({ log: TABLE });
  const flags = `${path('log')} --follow --state ${path('state')} --emit change`;
  const first = start(flags);
  await first.awaits({ count: 3 });
  await first.stop();
  appendFileSync(path('log'), '1,1\n');
  renameSync(path('log'), path('log.3'));
  for (const [i, name] of ['log.2.gz', 'log.1', 'log'].entries()) {
    writeFileSync(path(name), `${5 + i},5\n`);
    utimesSync(path(name), new Date(), new Date(Date.now() + 1000 * (i + 1)));
  }
  const second = start(flags);
  await second.awaits({ count: 6 });
  expect(second.stderr).toMatch(/log.2.gz was rotated out unread, and it is packed.*log.1 was rotated out/s);
});

test.each([
  ['A.CSV', 'b.csv', 'x,y\n1,2\n'],
  ['a.csv', 'B.TSV', 'x,y\n1,2\n'],
  ['a.ndjson', 'b.jsonl', '[1,2]\n'],
  ['a.csv', 'b.csv.gz', 'x,y\n1,2\n'],
  ['a.csv', 'b.csv', 'key,count\n1,2\n'],
  ['a.csv', 'b.csv', 'key,start,end,area\n1,2,3,4\n'],
])('--output %s beside %s keeps %j', (output, input, content) => {
  const path = folder({ [output]: content, [input]: 'x,y\n1,2\n' });
  expect(hullstream(`--output ${path(output)} ${path(input)}`).status).toBe(2);
  expect(readFileSync(path(output), 'utf8')).toBe(content);
});

test.each([
  ['--columns key,count', '--columns key,count'],
  ['--columns id,count,area', '--columns id,count,area,wkt'],
  ['--columns id,perimeter', ''],
])('a result of %j is replaced by one of %j', (first, second) => {
  const path = folder({ 'in.csv': 'id,x,y\n7,1,2\n' });
  const statuses = [first, second].map(
    (flags) => hullstream(`${path('in.csv')} --key id --output ${path('out.csv')} ${flags}`).status,
  );
  expect(statuses).toEqual([0, 0]);
});
