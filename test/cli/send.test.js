import { closeSync, existsSync, openSync } from 'node:fs';
import { createServer } from 'node:http';
import { lastValueFrom, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { readHulls } from '../../operators/node/index.ts';
import { eventually, folder, hullstream, start } from '../support/command.js';
import { listening } from '../support/network.js';

/** `statusOf` gets the number of the try, from 0. */
async function webhook(statusOf) {
  const tries = [];
  const server = createServer(async (request, response) => {
    const status = statusOf(tries.length);
    tries.push({ status, headers: request.headers, record: JSON.parse((await request.toArray()).join('')) });
    response.writeHead(status).end();
  });
  return { tries, url: `http://127.0.0.1:${await listening(server)}/secret-path?token=secret` };
}

const POINTS = '[0,0]\n[4,0]\n[0,3]\n';

test('records arrive in order through failures, each under one key', async () => {
  const { tries, url } = await webhook((turn) => [503, 429, 200, 500][turn] ?? 204);
  const options = { window: 1, only: 'window', send: url, httpHeader: 'Authorization: Bearer secret' };
  const records = await lastValueFrom(readHulls(folder({ POINTS })('POINTS'), options).pipe(toArray()));
  expect(tries.filter(({ status }) => status < 300).map(({ record }) => record)).toEqual(records);
  const ids = tries.map(({ headers }) => headers['idempotency-key']);
  expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 0, 0, 3, 3, 5]);
  expect(tries[0].headers).toMatchObject({ authorization: 'Bearer secret', 'content-type': 'application/json' });
});

test.each([
  [422, 4, 'it refused 1 record'],
  [401, 1, 'HTTP 401; check the URL'],
])('HTTP %i is reported without secrets, and the status is 1', async (status, count, message) => {
  const { tries, url } = await webhook((turn) => (turn === 0 ? status : 200));
  const run = start(`${folder({ POINTS })('POINTS')} --window 1 --send ${url}`);
  expect([await run.exited, tries.length]).toEqual([1, count]);
  expect(run.stderr).toContain(message);
  expect(run.stderr).not.toContain('secret');
});

test('the state waits for a receiver that is down, so a restart sends what it missed', async () => {
  let status = 503;
  const { tries, url } = await webhook(() => status);
  const path = folder({ POINTS });
  const flags = `${path('POINTS')} --follow --window 1 --only window --state ${path('state')} --send ${url}`;
  const first = start(flags);
  await first.says(/trying again/);
  expect([await first.stop(), existsSync(path('state'))]).toEqual([1, false]);
  expect(first.stderr).toContain('3 records had not arrived');
  status = 200;
  start(flags);
  await eventually(() => expect(tries.filter((attempt) => attempt.status === 200)).toHaveLength(3));
});

test.runIf(existsSync('/dev/full'))('the state does not get ahead of a stdout that fails', () => {
  const [path, full] = [folder(), openSync('/dev/full', 'w')];
  const { status } = hullstream(`--window 1 --state ${path('state')}`, POINTS, { stdio: ['pipe', full, 'pipe'] });
  closeSync(full);
  expect([status, existsSync(path('state'))]).toEqual([1, false]);
});

test('a full queue slows the input', async () => {
  const { url } = await webhook(() => 503);
  const run = start(`--window 1 --send ${url} --stats`);
  run.write('[1,1]\n'.repeat(1e6));
  await run.says(/trying again/);
  await run.stop();
  expect(JSON.parse(run.stderr.trim().split('\n').at(-1)).points).toBeLessThan(5e5);
});

test.each([
  ['--send ftp://host', '--send takes http'],
  ['--tls-ca ca.pem', '--tls-ca is for'],
  ['--client-id a', '--client-id is for an MQTT input'],
  ['--send http://127.0.0.1:1 --http-header secret', "takes 'NAME: VALUE'"],
])('%s is refused', (flags, message) =>
  expect(hullstream(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
);

test('a config gives inputs and options, and flags override it', () => {
  const config = {
    input: 'in.csv',
    key: ['id'],
    to: 'csv',
    where: ['x < 9'],
    bbox: [0, 0, 50, 50],
    quotes: false,
    stats: false,
  };
  const path = folder({
    'in.csv': 'id,x,y\na,1,1\na,9,9\na,1,99\n',
    good: JSON.stringify(config),
    bad: '{"max-keys":5}',
  });
  expect(hullstream('--config good --to ndjson', '', { cwd: path() }).records).toMatchObject([{ key: 'a', count: 1 }]);
  expect(hullstream(`--config ${path('bad')}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('write "maxKeys"'),
  });
});

test('what was written is sent, though the reader of stdout has left', async () => {
  const { tries, url } = await webhook(() => 200);
  const run = start(`--window 1 --only window --send ${url}`);
  run.child.stdout.destroy();
  run.write('[1,1]\n'.repeat(200));
  expect([await run.exited, tries.length]).toEqual([0, 200]);
});
