// Drives the example app as a user would.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { newPage } from './browser.js';
import { eventually } from './command.js';

const POLICY = "default-src 'self'; img-src 'self' data:";
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

async function serve(root) {
  const server = createServer(({ url }, response) => {
    const file = join(root, url === '/' ? 'index.html' : url);
    response
      .writeHead(200, { 'content-type': TYPES[extname(file)], 'content-security-policy': POLICY })
      .end(readFileSync(file));
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

const RING = [
  [0, 0],
  [0.01, 0],
  [0.012, 0.006],
  [0, 0.008],
];
const ringAt = (lng, lat) => RING.map(([east, north]) => ({ lng: lng + east, lat: lat + north }));
const table = (ring) =>
  `lat,lon\n${ring
    .map(({ lng, lat }) => `${lat},${lng}\n`)
    .join('')
    .repeat(100)}`;
const gpx = (ring) =>
  `<gpx><trk><trkseg>${ring.map(({ lng, lat }) => `<trkpt lat="${lat}" lon="${lng}"/>`).join('')}</trkseg></trk></gpx>`;

function drop(page, name, content) {
  return page.evaluate(
    ([fileName, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], fileName));
      document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    [name, [...Buffer.from(content)]],
  );
}

/** With SCREENSHOT set to a path, it leaves a picture there. */
export async function driveApp(root) {
  const server = await serve(root);
  const connection = once(new WebSocketServer({ server }), 'connection');
  const page = await newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.clock.install();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const [socket] = await connection;
  const now = Math.floor(Date.now() / 1000);
  const send = (id, position, age) => socket.send(JSON.stringify({ vehicle: { id }, position, ts: now - age }));
  const hectares = async (name) => {
    const label = (await page.locator('.leaflet-tooltip').allTextContents()).findLast((text) =>
      text.startsWith(`${name}:`),
    );
    return Number(/([\d.]+) ha/.exec(label)?.[1]);
  };
  const shows = (name, area) => eventually(async () => expect(await hectares(name)).toBeCloseTo(area, -0.5));

  for (const [i, position] of ringAt(5.1, 52.1).entries()) send('<b>tram</b>', position, i === 0 ? 240 : 0);
  await shows('<b>tram</b>', 59.5);
  for (const bad of ['not JSON', 'null', '{}', '{"vehicle":{"id":"bus"},"position":null}']) socket.send(bad);
  for (const position of ringAt(5.13, 52.1)) send('bus', position, 0);
  await shows('bus', 59.5);
  expect(await page.textContent('output')).toContain('Skipped a message');
  await page.clock.fastForward(90_000);
  await shows('<b>tram</b>', 29);

  await drop(page, 'walk.csv', table(ringAt(5.1, 52.085)));
  await drop(page, 'ride.gpx', gpx(ringAt(5.12, 52.085)));
  await drop(page, 'run.csv.gz', gzipSync(table(ringAt(5.14, 52.085))));
  for (const name of ['walk.csv', 'ride.gpx', 'run.csv.gz']) await shows(name, 59.5);
  expect(await page.locator('path.leaflet-interactive').count()).toBe(5);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  await drop(page, 'notes.csv', 'a,b,c\n1,2,3\n');
  await eventually(async () => expect(await page.textContent('output')).toContain('notes.csv: found no coordinates'));
  expect(errors).toEqual([]);
}
