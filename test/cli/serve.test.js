import { once } from 'node:events';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, hullstream, launch, start } from '../support/command.js';
import { connected, freePort, portOf } from '../support/network.js';

async function request(port, path, headers = {}) {
  const [response] = await once(get({ host: '127.0.0.1', port, path, headers, agent: false }), 'response');
  return { status: response.statusCode, text: (await response.toArray()).join('') };
}

test('the routes are current whatever --emit says, and stay up after the input has ended', async () => {
  const run = start('--serve 0 --emit final');
  const port = await portOf(run);
  run.write('[0,0]\n[4,0]\n[0,3]\nnonsense\n');
  await eventually(async () => expect(JSON.parse((await request(port, '/hulls')).text)).toMatchObject([{ area: 6 }]));
  run.child.stdin.end();
  await run.says(/until Ctrl-C/);
  const { text } = await request(port, '/metrics');
  expect(text).toMatch(/^hullstream_points_total 3$.*^hullstream_skipped_total\{reason="malformed"\} 1$/ms);
  expect((await request(port, '/hulls', { host: 'other.example' })).status).toBe(403);
  expect((await request(port, '/../hullstream.cjs')).status).toBe(404);
  expect(await run.stop()).toBe(0);
});

test('a page that never reads is cut off, and the feed goes on', async () => {
  const run = start('--serve 0 --window 2 --only running');
  const socket = await connected(await portOf(run));
  socket.write('GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n');
  await once(socket, 'readable');
  run.write(hullstream('generate box 300000').stdout);
  await run.awaits({ count: 300_000 });
  await once(socket.resume(), 'close');
});

test('the example serves a fleet', async () => {
  const port = await freePort();
  const { child } = launch('examples/live-fleet.sh', [`${port}`], { detached: true, stdio: 'ignore' });
  onTestFinished(() => void process.kill(-child.pid, 'SIGINT'));
  await eventually(async () => expect(JSON.parse((await request(port, '/hulls')).text)).toHaveLength(12));
});
