import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { eventually } from './command.js';

/** Makes a server listen on loopback for the length of the test, and gives its port. */
export async function listening(server, port = 0) {
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

let portsTried = 0;

/**
 * A port for a program to listen on later. It is below those that the system hands out, so no connection takes it meanwhile,
 * and each of the processes that run tests has a range of its own.
 */
export async function freePort() {
  for (;;) {
    const server = createServer();
    const port = 12_000 + 100 * (process.pid % 200) + (portsTried++ % 100);
    try {
      await listening(server, port);
    } catch (error) {
      if (error.code === 'EADDRINUSE') continue;
      throw error;
    }
    await once(server.close(), 'close');
    return port;
  }
}

/** Connects to a port of loopback, or a path, as soon as something listens there. */
export function connected(where) {
  return eventually(async () => {
    const socket = typeof where === 'string' ? connect(where) : connect(where, '127.0.0.1');
    onTestFinished(() => void socket.destroy());
    await once(socket, 'connect');
    return socket.on('error', () => {});
  });
}

/** The port that a run has announced. */
export async function portOf(run) {
  await run.says(/127\.0\.0\.1:\d+/);
  return Number(/127\.0\.0\.1:(\d+)/.exec(run.stderr)[1]);
}
