import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { hostAndPort } from '../../operators/node/sources/address.ts';
import { started } from '../../operators/node/sources/listen.ts';
import { quote, UsageError } from '../../src/base/errors.ts';
import { toFeature } from '../../src/output/feature.ts';
import type { Session } from '../session.ts';
import { Broadcast } from './broadcast.ts';

export interface ServeFlags {
  serve?: string;
  tiles?: string;
}

const FILES: ReadonlyMap<string, [file: string, type: string]> = new Map([
  ['/', ['index.html', 'text/html']],
  ['/main.js', ['main.js', 'text/javascript']],
  ['/style.css', ['style.css', 'text/css']],
  ['/coast.json', ['coast.json', 'application/json']],
]);

const LOOPBACK = /^(localhost\.?|127(\.\d+){3}|\[?::1\]?)$/i;

/** Serves the page until the run is stopped. It can be told to `follow` a run's running records. */
export async function serve(
  { serve: where = '', tiles }: ServeFlags,
  session: Session,
): Promise<Pick<Broadcast, 'follow'>> {
  const [, host, port] = /^(?:\[?(.*?)\]?:)?(\d+)$/.exec(where) ?? [];
  if (!(Number(port) <= 65535)) throw new UsageError(`--serve takes PORT or HOST:PORT, not ${quote(where)}`);
  if (tiles !== undefined && !/^https?:\/\/(?=.*\{z\})(?=.*\{x\})(?=.*\{y\})/.test(tiles)) {
    throw new UsageError('--tiles takes a URL such as https://host/{z}/{x}/{y}.png');
  }
  const broadcast = new Broadcast(session.run, tiles);
  const server = createServer();
  await started(`--serve ${where}`, server.listen(Number(port), host || '127.0.0.1'));
  const bound = server.address() as AddressInfo;
  server.on('request', (request, response) => {
    response.setHeader('content-security-policy', `default-src 'self'; img-src data: ${tiles ? 'http: https:' : ''}`);
    response.setHeader('x-content-type-options', 'nosniff').setHeader('cache-control', 'no-store');
    // A site can point a name of its own at loopback, and would then be allowed to read the answers.
    const named = request.headers.host?.replace(/:\d+$/, '') ?? '';
    if (LOOPBACK.test(bound.address) && !LOOPBACK.test(named) && named !== host) {
      response.writeHead(403).end('This page answers only to localhost. A proxy must send that as the Host.\n');
    } else respond(request, response, broadcast).catch(() => response.destroy());
  });
  const url = `http://${hostAndPort(bound.address, bound.port)}/`;
  session.onNotice(`serving ${url}`, 'warning');
  session.watchers.push({
    batch: (batch) => broadcast.batch(batch),
    record: (record) => record.type === 'overlap' || broadcast.record(record),
    end: async (failed) => {
      broadcast.end();
      if (!failed && !session.signal.aborted) {
        session.onNotice(`the input has ended; ${url} stays up until Ctrl-C`, 'warning');
        await once(session.signal, 'abort');
      }
      server.close().closeAllConnections();
    },
  });
  return broadcast;
}

async function respond(
  { method, url = '' }: IncomingMessage,
  response: ServerResponse,
  broadcast: Broadcast,
): Promise<void> {
  const [path, search] = url.split('?');
  const query = new URLSearchParams(search);
  const send = (type: string, body: string | Buffer, status = 200): void => {
    response.writeHead(status, { 'content-type': `${type}; charset=utf-8` }).end(body);
  };
  const file = FILES.get(path);
  if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
  else if (file) send(file[1], await readFile(join(__dirname, 'page', file[0])));
  else if (path === '/events' && query.has('once')) send('text/event-stream', broadcast.snapshot());
  else if (path === '/events') broadcast.join(response);
  else if (path === '/hulls') send(...hullsAs(query.get('to'), broadcast));
  else if (path === '/health') {
    const { sources } = broadcast;
    send('application/json', JSON.stringify({ sources }), sources.every(({ connected }) => connected) ? 200 : 503);
  } else if (path === '/metrics') {
    broadcast.refresh();
    send('text/plain; version=0.0.4', await (await import('./metrics.ts')).metricsOf(broadcast));
  } else response.writeHead(404).end('There is /, /events, /hulls, /health and /metrics.\n');
}

function hullsAs(format: string | null, broadcast: Broadcast): [type: string, body: string, status?: number] {
  broadcast.refresh();
  const records = [...broadcast.board.running.values()];
  if (format === null || format === 'json') return ['application/json', JSON.stringify(records)];
  if (format !== 'geojson') return ['text/plain', '"to" takes json or geojson.\n', 400];
  const features = records.map((record) => toFeature(record));
  return ['application/geo+json', JSON.stringify({ type: 'FeatureCollection', features })];
}
