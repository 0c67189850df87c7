import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { gzipSync } from 'node:zlib';
import { firstValueFrom } from 'rxjs';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { readPoints } from '../../../operators/node/index.ts';
import { eventually, folder, hullstream, start } from '../../support/command.js';
import { connected, freePort, listening, portOf } from '../../support/network.js';

const LIVE = '--emit 20ms --stats';
const statsOf = (run) => JSON.parse(run.stderr.trim().split('\n').at(-1));

test('each sender has its own format, and garbage or a torn line costs only itself', async () => {
  const run = start(`--listen tcp://:0 --key @source ${LIVE}`);
  const port = await portOf(run);
  const [table, json, garbage] = await Promise.all([1, 2, 3].map(() => connected(port)));
  table.write('y;x\n0;0\n0;4');
  json.write('{"x":0,"y":3}\n');
  garbage.write('PK\x03\x04 and so on');
  await once(garbage.resume(), 'close');
  table.end('\n7;9');
  await run.says(/broke off/);
  await run.awaits({ key: '127.0.0.1', count: 3, area: 6 });
  expect(await run.stop()).toBe(0);
  expect(run.stderr).toContain('rejected a connection: 127.0.0.1 (TCP): it is a zip');
  expect(statsOf(run).skipped.malformed).toBe(2);
});

test('a hundred busy senders lose no point', async () => {
  const run = start(`--listen tcp://:0 ${LIVE}`);
  const port = await portOf(run);
  for (let i = 0; i < 100; i++) (await connected(port)).end(`{"x":${i},"y":${i * i}}\n`.repeat(2000));
  await run.awaits({ count: 200_000 });
  await run.stop();
  expect(run.records().at(-1).hull).toHaveLength(100);
  expect(statsOf(run).scanned).toBeGreaterThan(150_000);
});

test('a Unix socket that a killed run left is taken over, and one in use is not', async () => {
  const path = folder()('in.sock');
  const killed = start(`--listen unix:${path}`);
  await connected(path);
  expect(hullstream(`--listen unix:${path}`)).toMatchObject({ status: 1, stderr: expect.stringContaining('in use') });
  await killed.stop('SIGKILL');
  const run = start(`--listen unix:${path} ${LIVE}`);
  (await connected(path)).end('[1,2]\n');
  await run.awaits({ hull: [[1, 2]] });
});

test('a datagram holds whole records of any format, and a header holds for later ones', async () => {
  const run = start(`--listen udp://:0 ${LIVE}`);
  const port = await portOf(run);
  const sender = createSocket('udp4');
  onTestFinished(() => void sender.close());
  const messages = ['hello', 'y,x', '0,4', '{"x":0,"y":0}', '[{"x":0,\n"y":3}]', '"3,', gzipSync('1,1\n'), 'x,y\n4,3'];
  for (const message of messages) await new Promise((sent) => sender.send(message, port, '127.0.0.1', sent));
  await run.awaits({ count: 5, area: 12 });
  await run.stop();
  expect(statsOf(run).skipped.malformed).toBe(2);
});

test('a client waits for its server, and gives up a silent connection', async () => {
  const port = await freePort();
  const run = start(`tcp://127.0.0.1:${port} --timeout 300ms ${LIVE}`);
  await run.says(/nothing listens there; trying again/);
  const lines = ['0,0\n4,0\n9,9', '0,3\n'];
  await listening(
    createServer((socket) => socket.on('error', () => {}).write(lines.shift() ?? '')),
    port,
  );
  await run.awaits({ count: 3, area: 6 });
  expect(run.stderr).toContain('--timeout');
  expect(await run.stop('SIGTERM')).toBe(0);
});

test('a WebSocket is read across reconnections, and its credentials are sent but never shown', async () => {
  const server = createHttpServer();
  const seen = [];
  new WebSocketServer({ server }).on('connection', (socket, { url, headers }) => {
    seen.push([url, atob(headers.authorization.slice(6))]);
    socket.send(seen.length === 1 ? '[0,0]\n[4,0]' : Buffer.from('[0,3]'));
    if (seen.length === 1) socket.close();
  });
  const run = start(`ws://me:s%40cret@127.0.0.1:${await listening(server)}/feed?token=hidden ${LIVE}`);
  await run.awaits({ count: 3, area: 6 });
  expect(await run.stop()).toBe(0);
  expect(seen[0]).toEqual(['/feed?token=hidden', 'me:s@cret']);
  expect(run.stderr).not.toMatch(/cret|hidden/);
});

test('leaving readPoints closes its connection', async () => {
  let closed = false;
  const server = createServer((socket) => {
    socket
      .on('close', () => {
        closed = true;
      })
      .resume()
      .write('[1,2]\n');
  });
  const batch = await firstValueFrom(readPoints(`tcp://127.0.0.1:${await listening(server)}`));
  expect([...batch.coordinates]).toEqual([1, 2]);
  await eventually(() => expect(closed).toBe(true));
});

test.each(['ftp://me:secret@127.0.0.1/a', 'tcp://me:secret@127.0.0.1', 'mqtt://me:se/cret@127.0.0.1:1'])(
  '%s is wrong usage',
  (url) => {
    expect(hullstream(url)).toMatchObject({ status: 2, stderr: expect.not.stringContaining('cret') });
  },
);
