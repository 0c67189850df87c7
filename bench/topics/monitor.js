import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { dataFile, generated, HULLSTREAM, lastRecord, race, shell } from '../support/measure.js';
import { faster, within } from '../support/rows.js';

export const title = 'Monitoring: the broker, the senders and the receiver share the machine';

/** Messages a second. Each is tried for three seconds, until one is lost. */
const RATES = [2500, 5000, 7500, 10_000, 15_000, 20_000, 30_000, 40_000, 60_000];

function start(command) {
  const child = spawn('bash', ['-c', `exec ${command}`], {
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` },
  });
  const closed = once(child, 'close');
  return { child, stop: () => child.kill() && closed };
}

function* zones() {
  const points = generated('fleet', 5e6, 'csv');
  const file = dataFile('zones.geojson', `node support/zones.js ${points}`);
  const keyed = `${HULLSTREAM} ${points} --key id`;
  const [ours, plain, theirs] = race(
    `${keyed} --zone ${file} > data/ours.ndjson`,
    `${keyed} > /dev/null`,
    `node peers/which-polygon.js ${points} ${file}`,
  );
  const alerts = Number(shell(`grep -c '"alert"' data/ours.ndjson`).stdout);
  // The peer leaves out some points that lie on an edge.
  assert(Math.abs(alerts - Number(theirs.result)) <= alerts / 1e4);
  const work = `5M CSV records of 1,000 keys through 1,000 concave zones of 200 corners, with ${alerts.toLocaleString('en')} alerts`;
  yield within(work, 'No zones', ours, plain);
  yield faster('The same', '`which-polygon`, which only counts the alerts', ours, theirs);
}

/** Ten points go out each millisecond. One in fifty leaves the fence or comes back, and is timed until the webhook has it. */
async function webhook(folder) {
  const [sentAt, delays] = [[], []];
  const server = createServer((request, response) =>
    request.resume().on('end', () => {
      delays.push(performance.now() - sentAt[delays.length]);
      response.end();
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  writeFileSync(join(folder, 'fence'), '[[0,0],[1,0],[1,1],[0,1]]');
  const flags = `--fence ${folder}/fence --state ${folder}/hook.state --only alert --send http://127.0.0.1:${server.address().port}`;
  const run = start(`${HULLSTREAM} --listen tcp://:0 ${flags} > /dev/null`);
  const [said] = await once(run.child.stderr, 'data');
  const socket = connect({ port: Number(/127\.0\.0\.1:(\d+)/.exec(said)[1]), host: '127.0.0.1', noDelay: true });
  socket.write('[0.5,0.5]\n');
  await setTimeout(300);
  const started = performance.now();
  for (let sent = 0; sent < 100_000; await setTimeout(1)) {
    let text = '';
    for (const due = Math.min((performance.now() - started) * 10, 100_000); sent < due; sent++) {
      if (sent % 50 === 0) sentAt.push(performance.now());
      text += `[${Math.random() + (sent % 100 < 50 ? 2 : 0)},${Math.random()}]\n`;
    }
    socket.write(text);
  }
  await setTimeout(300);
  socket.destroy();
  await run.stop();
  server.close();
  assert.equal(delays.length, 2000);
  delays.sort((a, b) => a - b);
  const result = `${delays[1980].toFixed(1)} ms at the 99th percentile`;
  return [
    'From a point to a webhook, at 10,000 points and 200 alerts a second, with `--state`',
    '',
    `${delays[1000].toFixed(1)} ms at the median`,
    '',
    result,
  ];
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Publishes at QoS 1, and passes over the acknowledgements, so that the sender takes little of the machine. */
async function publish(port, rate, count) {
  const packet = (type, body) => Buffer.concat([Buffer.of(type, body.length), body]);
  const socket = connect({ port, host: '127.0.0.1', noDelay: true }).resume();
  socket.write(packet(0x10, Buffer.from('\0\x04MQTT\x04\x02\0\0\0\x01p', 'latin1')));
  const started = performance.now();
  for (let sent = 0; sent < count; await setTimeout(1)) {
    const packets = [];
    for (const due = Math.min(((performance.now() - started) * rate) / 1000, count); sent < due; sent++) {
      const fix = JSON.stringify({ id: `bus-${sent % 100}`, lon: 5 + Math.random(), lat: 52 + Math.random() });
      const body = Buffer.from(`\0\x01p..${fix}`);
      body.writeUInt16BE(1 + (sent % 65535), 3);
      packets.push(packet(0x32, body));
    }
    socket.write(Buffer.concat(packets));
  }
  await setTimeout(700);
  socket.destroy();
}

/** The highest rate before the first that loses a message in both of two tries. */
async function highestRate(folder, commandFor, countIn) {
  const holds = async (rate) => {
    const port = await freePort();
    const broker = start(`mosquitto -p ${port} 2> /dev/null`);
    await setTimeout(200);
    const reader = start(`${commandFor(port)} > ${folder}/got 2> /dev/null`);
    await setTimeout(700);
    await publish(port, rate, 3 * rate);
    await reader.stop();
    await broker.stop();
    return countIn(`${folder}/got`) === 3 * rate;
  };
  let highest = 0;
  for (const rate of RATES) {
    if (!((await holds(rate)) || (await holds(rate)))) break;
    highest = rate;
  }
  return highest;
}

async function mqttRate(folder) {
  const theirs = await highestRate(
    folder,
    (port) => `mosquitto_sub -h 127.0.0.1 -p ${port} -t p -q 1`,
    (file) => Number(shell(`wc -l < ${file}`).stdout),
  );
  const ours = await highestRate(
    folder,
    (port) => `${HULLSTREAM} mqtt://127.0.0.1:${port}/p`,
    (file) => lastRecord(shell(`tail -1 ${file}`).stdout).count,
  );
  const rates = [ours, theirs].map((rate) => `${rate.toLocaleString('en')} a second`);
  return [
    "MQTT messages at QoS 1 without loss, from a cold start, under Mosquitto's default limits",
    '`mosquitto_sub`',
    ...rates,
    `${(ours / theirs).toFixed(2)}× the rate`,
  ];
}

export async function* rows() {
  const folder = mkdtempSync(join(tmpdir(), 'hullstream-'));
  yield* zones();
  yield await webhook(folder);
  yield await mqttRate(folder);
  rmSync(folder, { recursive: true });
}
