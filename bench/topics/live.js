import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { generated, HULLSTREAM, peakMegabytes, shell, WEIGHED } from '../support/measure.js';

export const title = 'Live feeds: the senders share the machine';
export const headings = ['Work', 'Result'];

/** Starts a command, and gives it with the first port that it announces. */
async function start(command) {
  const child = spawn('bash', ['-c', `exec ${command}`]);
  const run = { child, stderr: '', closed: once(child, 'close') };
  child.stderr.on('data', (text) => {
    run.stderr += text;
  });
  while (!/127\.0\.0\.1:\d+/.test(run.stderr)) await once(child.stderr, 'data');
  return Object.assign(run, { port: Number(/127\.0\.0\.1:(\d+)/.exec(run.stderr)[1]) });
}

async function senders() {
  const lines = shell(`head -n 50000 ${generated('disc', 5e6)}`).stdout;
  const { child, port, closed } = await start(`${HULLSTREAM} --listen tcp://:0 --emit 20ms`);
  const started = performance.now();
  const bytes = Buffer.from(lines);
  for (let i = 0; i < 100; i++) connect(port, '127.0.0.1').end(bytes).resume();
  const limit = globalThis.setTimeout(() => child.kill(), 60_000);
  let count = 0;
  for await (const line of createInterface(child.stdout)) {
    count = JSON.parse(line).count;
    if (count >= 5e6) break;
  }
  const rate = 5e6 / ((performance.now() - started) / 1000);
  clearTimeout(limit);
  child.kill();
  child.stdout.resume();
  await closed;
  assert.equal(count, 5e6);
  return ['100 TCP senders, 5M points', `${(rate / 1e6).toFixed(1)}M points a second, none lost`];
}

/** Ten points go out each millisecond. One in fifty lies a step beyond the hull, and is timed until a record has `answered` it. */
async function latency(work, flags, answered) {
  const { child, port, closed } = await start(`${HULLSTREAM} --listen tcp://:0 ${flags}`);
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  const sentAt = new Map();
  const delays = [];
  createInterface(child.stdout).on('line', (line) => {
    const reach = answered(JSON.parse(line));
    for (const [x, time] of sentAt) {
      if (!(x <= reach)) break;
      delays.push(performance.now() - time);
      sentAt.delete(x);
    }
  });
  socket.write('[0,-1]\n[0,1]\n[1,0]\n');
  await setTimeout(300);
  const started = performance.now();
  for (let sent = 0; sent < 100_000; await setTimeout(1)) {
    let text = '';
    for (const due = Math.min((performance.now() - started) * 10, 100_000); sent < due; sent++) {
      if (sent % 50 === 0) sentAt.set(sent + 10, performance.now());
      text += sent % 50 === 0 ? `[${sent + 10},0]\n` : `[${Math.random() / 2},${Math.random() / 2}]\n`;
    }
    socket.write(text);
  }
  await setTimeout(300);
  socket.destroy();
  child.kill();
  await closed;
  assert.equal(delays.length, 2000);
  delays.sort((a, b) => a - b);
  const [median, worst] = [delays[1000], delays[1980]];
  return [work, `${worst.toFixed(1)} ms at the 99th percentile, ${median.toFixed(1)} ms at the median`];
}

/** Sends the fleet's 5M records again and again, each time a year later. The reader of stdout stalls for half the time. */
async function soak(rounds) {
  const data = readFileSync(generated('fleet', 5e6, 'csv'));
  const body = data.subarray(data.indexOf('\n') + 1);
  const run = await start(`${WEIGHED} --key id --window 1h --keep-windows 10000 --serve 0 --stats`);
  const { stdin, stdout } = run.child;
  const browser = await chromium.launch({ executablePath: shell('command -v chromium').stdout.trim() });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${run.port}/`);
  const staller = setInterval(() => (stdout.isPaused() ? stdout.resume() : stdout.pause()), 2000);
  stdin.write(data.subarray(0, data.length - body.length));
  for (let round = 0; round < rounds; round++) {
    for (let at = body.indexOf(44); at > 0; at = body.indexOf(44, body.indexOf(10, at))) {
      body[at + 3] = 48 + Math.floor((30 + round) / 10);
      body[at + 4] = 48 + (round % 10);
    }
    await new Promise((written) => stdin.write(body, written));
  }
  clearInterval(staller);
  stdout.resume();
  stdin.end();
  while (!run.stderr.includes('Ctrl-C')) await once(run.child.stderr, 'data');
  await page.getByText('bus-1', { exact: true }).first().waitFor();
  await browser.close();
  run.child.kill();
  await run.closed;
  assert.match(run.stderr, new RegExp(`"points":${5e6 * rounds},.*"late":0`));
  return peakMegabytes(run.stderr);
}

export async function* rows() {
  yield await senders();
  const work = 'at 10,000 points a second';
  yield await latency(`From a point to its record, ${work}`, '--emit change', ({ hull }) =>
    Math.max(...hull.map(([x]) => x)),
  );
  yield await latency(
    `From a point to its alert, ${work}`,
    '--emit change --alert-growth 1',
    ({ point }) => point?.[0],
  );
  const [short, long] = [await soak(4), await soak(20)];
  const result = `${long.toFixed(0)} MB at the peak, and ${short.toFixed(0)} MB for 20M`;
  yield ['100M points with 1,000 keys, windows, a stalling reader and the page open in Chromium', result];
}
