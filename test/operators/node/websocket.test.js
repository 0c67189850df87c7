import { createServer } from 'node:http';
import { createServer as createTcpServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { eventually, folder, start } from '../../support/command.js';
import { listening } from '../../support/network.js';

async function feed(onConnection) {
  const server = createServer();
  new WebSocketServer({ server }).on('connection', onConnection);
  return `ws://127.0.0.1:${await listening(server)}`;
}

test('each connection is subscribed, after a redirect too, and a header outlasts it', async () => {
  const heard = [];
  const target = await feed((socket, { headers }) =>
    socket.on('message', (text) => {
      heard.push([`${text}`, headers['x-key']]);
      socket.send(heard.length === 1 ? 'y,x\n0,0\n0,4\n' : '3,0\n');
      if (heard.length === 1) socket.close();
    }),
  );
  const port = await listening(createServer((_, response) => response.writeHead(307, { location: target }).end()));
  const run = start([
    `ws://127.0.0.1:${port}`,
    '--subscribe',
    `@${folder({ text: 'all\n' })('text')}`,
    '--http-header',
    'X-Key: k',
  ]);
  await run.awaits({
    count: 3,
    hull: [
      [0, 0],
      [4, 0],
      [0, 3],
    ],
  });
  expect(heard).toEqual([
    ['all', 'k'],
    ['all', 'k'],
  ]);
});

test('a close with 1008 ends the run with the reason, but not the key in it', async () => {
  const url = await feed((socket) => socket.on('message', (text) => socket.close(1008, `unknown key ${text}`)));
  const run = start(`${url} --subscribe abc123xyz`);
  expect([await run.exited, run.stderr]).toEqual([1, expect.stringContaining('1008 "unknown key …"')]);
});

test('pings count as life', async () => {
  let pongs = 0;
  const url = await feed((socket) => {
    const timer = setInterval(() => socket.ping(), 50);
    onTestFinished(() => clearInterval(timer));
    socket.on('pong', () => pongs++).on('error', () => {});
  });
  const run = start(`${url} --timeout 1s`);
  await eventually(() => expect(pongs).toBeGreaterThan(40));
  expect(run.stderr).toBe('');
});

test('gpsd is asked for the device of the URL', async () => {
  let asked = '';
  const server = createTcpServer((socket) =>
    socket
      .on('error', () => {})
      .on('data', (text) => {
        asked += text;
      }),
  );
  start(`gpsd://127.0.0.1:${await listening(server)}/dev/ttyUSB1`);
  await eventually(() => expect(asked).toBe('?WATCH={"enable":true,"json":true,"device":"/dev/ttyUSB1"};\n'));
});
