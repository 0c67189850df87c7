import { appendFileSync, copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND, folder, hullstream, launch, ndjson, start } from '../support/command.js';
import { box } from '../support/engine.js';
import { savedCount, truth } from '../support/state.js';

test.each(['--window 7', '--window 9 --step 4', '--window 25s --step 10s', '--gap 6s', '--max-vertices 5'])(
  'three runs with %s end as one',
  (flags) => {
    const lines = hullstream('generate fleet 150 --vehicles 3')
      .stdout.split(/(?<=\n)/)
      .filter((_, i) => i % 31 > 4);
    const all = `--key id --emit final ${flags}`;
    const state = folder()('state');
    const records = [0, 40, 80].flatMap(
      (at) => hullstream(`${all} --state ${state}`, lines.slice(at, at < 80 ? at + 40 : undefined).join('')).records,
    );
    expect(truth(records)).toEqual(truth(hullstream(all, lines.join('')).records));
  },
);

test('a file is followed through truncation, and through rotation while no run is up', async () => {
  const path = folder({ feed: 'x,y\n0,0\n4,' });
  const follow = () => start(`${path('feed')} --follow --state ${path('state')} --emit 20ms`);
  const first = follow();
  await first.awaits({ count: 1 });
  await first.stop();
  appendFileSync(path('feed'), '0\n');
  renameSync(path('feed'), path('feed.1'));
  writeFileSync(path('feed'), 'y,x\n3,0\n');
  const second = follow();
  await second.awaits({ count: 3, area: 6 });
  writeFileSync(path('feed'), '3,4\n1,1\n2,2\n');
  await second.awaits({ count: 6, area: 12 });
});

test('a key that is outside stays so, and its dwell goes on', () => {
  const path = folder({ fence: hullstream('', '[0,0]\n[4,0]\n[0,3]\n').stdout });
  const alertsAt = (t) =>
    hullstream(
      `--fence ${path('fence')} --dwell 10s --time-unit s --only alert --state ${path('state')}`,
      `{"t":${t},"x":9,"y":0}\n`,
    ).records.length;
  expect([0, 5, 10, 30].map(alertsAt)).toEqual([0, 0, 1, 0]);
});

test('a state of version 1 opens whole', () => {
  const path = folder()('state');
  copyFileSync('fixtures/state-1.json', path);
  const rest = readFileSync('fixtures/boats.csv', 'utf8').split('\n').toSpliced(1, 7).join('\n');
  const { records } = hullstream(`--key id --window 1h --emit final --state ${path}`, rest);
  const whole = hullstream('fixtures/boats.csv --key id --window 1h').records;
  expect(truth(records)).toEqual(truth(whole.filter(({ start }) => !start?.includes('T08'))));
});

test.each([
  ['damaged', (text) => text.replace('"count":1', '"count":2'), '', 'damaged'],
  ['cut short', (text) => text.slice(0, -9), '', 'damaged'],
  ['foreign', () => '{"version":1}', '', 'not a state file'],
  ['newer', (text) => text.replace('"version":3', '"version":4'), '', 'upgrade'],
  ['made with other keys', (text) => text, '--key 1', 'no --key'],
  ['made without --percent', (text) => text, '--percent 90', 'without --percent'],
  ['made without --origins', (text) => text, '--origins', 'without --origins'],
  ['made in the plane', (text) => text, '--geo', 'cannot mix'],
])('a state that is %s is refused and left as it is', (_, change, flags, message) => {
  const path = folder()('state');
  hullstream(`--state ${path}`, '[1,2]');
  const text = change(readFileSync(path, 'utf8'));
  writeFileSync(path, text);
  expect(hullstream(`--state ${path} ${flags}`, '[3,4]')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(path, 'utf8')).toBe(text);
});

test('a state in use is refused', async () => {
  const path = folder()('state');
  const run = start(`--state ${path} --emit change`);
  run.write('[1,2]\n');
  await run.awaits({ count: 1 });
  expect(hullstream(`--state ${path}`, '[3,4]').stderr).toContain(`process ${run.child.pid} is using it`);
});

test('when there is no room for a save, the last good state stands', async () => {
  const path = folder();
  hullstream(`--state ${path('state')}`, '[0,0]');
  const run = launch('bash', [
    '-c',
    'trap "" XFSZ; ulimit -f 1; exec "$@"',
    '',
    process.execPath,
    COMMAND,
    '--state',
    path('state'),
  ]);
  run.child.stdin.end(hullstream('generate circle 500').stdout);
  expect(await run.exited).toBe(1);
  expect(run.stderr).toContain('cannot save --state');
  expect(savedCount(path('state'))).toBe(1);
});

const minutes = (from, to) =>
  ndjson(Array.from({ length: to - from }, (_, i) => ({ time: 1.7e12 + 60_000 * (from + i), x: i, y: 1 })));

test('the windows that were let go stay so in the next run, and no others', () => {
  const flags = `--window 1m --keep-windows 3 --only window --stats --state ${folder()('state')}`;
  hullstream(flags, minutes(0, 10) + minutes(100, 110));
  const { records, stats } = hullstream(flags, minutes(5, 6) + minutes(50, 51) + minutes(101, 102));
  expect([records.length, stats.late]).toEqual([1, 2]);
});

test.each([
  ['state-1-wild.json', '--window 1m'],
  ['state-1-wild-from-file.json', '--window 1m'],
  ['state-1-wild-sessions.json', '--gap 10s'],
])('%s, whose windows a wild time had closed for ever, recovers', (name, windows) => {
  // The release made it of minutes 0 to 60, with one time from 2099 after the first five.
  const path = folder({ state: readFileSync(`fixtures/${name}`) })('state');
  const { records, stats } = hullstream(
    `${windows} --keep-windows 5 --stats --state ${path}`,
    minutes(60, 90) + minutes(0, 1),
  );
  expect(records.filter(({ type }) => type === 'window')).toHaveLength(30);
  expect([stats.late, records.at(-1).count]).toEqual([1, 61 + 31]);
});

test('a state of version 2 opens whole', () => {
  const path = folder({ state: readFileSync('fixtures/state-2.json') })('state');
  const flags = '--key id --window 1d --tz Europe/Copenhagen --last 1h --emit final';
  const late = 'id,time,lat,lon\nTernen,2026-03-14T08:50:00Z,55.72,12.6\n';
  const whole = hullstream(`fixtures/boats.csv ${folder({ late })('late')} ${flags}`).records;
  const { records } = hullstream(`${flags} --state ${path}`, late);
  expect(records).toEqual(
    whole.slice(1).map((record) => (record.type === 'window' ? { ...record, revision: 1 } : record)),
  );
  expect(hullstream(`--key id --window 1d --last 1h --state ${path}`).stderr).toContain(
    '--window 1d --tz Europe/Copenhagen',
  );
});

test.each(['', '--window 5000'])('a tolerance outlives a run without --max-vertices: %s', (windows) => {
  const flags = `${windows} --emit final --state ${folder()('state')}`;
  const tolerances = (more, input) => hullstream(`${flags} ${more}`, input).records.map(({ tolerance }) => tolerance);
  const first = tolerances('--max-vertices 4', hullstream('generate circle 2048').stdout);
  expect(first[0]).toBeGreaterThan(0.2);
  expect(tolerances('', '[0,0]')).toEqual(first);
  expect(tolerances('--max-vertices 4', '[0,0]')).toEqual(first);
});

test('a run that lacks the zones and the origins of its state keeps them for the next', () => {
  const cwd = folder({ zone: JSON.stringify(box(0, 0, 9, 9)), a: '[1,1]\n', b: '[2,2]\n', c: '[20,1]\n' })();
  const run = (flags) => hullstream(`${flags} --state state`, '', { cwd }).records;
  run('a --zone zone --origins');
  expect(run('b')).toEqual([expect.not.objectContaining({ origins: expect.anything() })]);
  expect(run('c --zone zone --origins')).toMatchObject([
    { event: 'exit' },
    { origins: [{ input: 'a' }, { input: 'c' }, { input: 'b' }] },
  ]);
});

test('points of other fields than those of the state bring a warning', () => {
  const run = (header) => hullstream(`--state ${state}`, `${header}\n1,2\n`).stderr;
  const state = folder()('state');
  expect(
    ['rpm,load', 'rpm,load', 'load,rpm'].map(run).map((said) => said.includes('joined with hulls of rpm, load')),
  ).toEqual([false, false, true]);
});

test('on stored input no window is let go, and the state keeps only so many', () => {
  const path = folder({ points: minutes(0, 100_010) + minutes(0, 1) });
  const { stats } = hullstream(`${path('points')} --window 1m --only running --stats --state ${path('state')}`);
  const [{ windows }] = JSON.parse(readFileSync(path('state'), 'utf8')).state.hulls.keys;
  expect([stats.late, windows.length]).toEqual([0, 100_000]);
});
