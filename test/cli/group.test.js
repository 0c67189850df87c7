// Against the real nats-server.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { jetstreamManager } from '@nats-io/jetstream';
import { Kvm } from '@nats-io/kv';
import { connect } from '@nats-io/transport-node';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, folder, hullstream, launch, start } from '../support/command.js';
import { connected, freePort } from '../support/network.js';
import { cut, shuffled } from '../support/points.js';
import { findProgram, testWith } from '../support/programs.js';

async function cluster(size) {
  const path = folder();
  const nodes = [];
  for (let i = 0; i < size; i++) nodes.push({ name: `n${i}`, port: await freePort(), route: await freePort() });
  const routes = nodes.map(({ route }) => `nats://127.0.0.1:${route}`).join();
  for (const node of nodes) {
    const joined = size > 1 ? `--cluster_name test --cluster nats://127.0.0.1:${node.route} --routes ${routes}` : '';
    const flags = `-js -a 127.0.0.1 -p ${node.port} -n ${node.name} -sd ${path(node.name)} ${joined}`;
    Object.assign(node, {
      run: launch(findProgram('nats-server'), flags.trim().split(' ')),
      url: `nats://127.0.0.1:${node.port}/POINTS`,
    });
    (await connected(node.port)).destroy();
  }
  const connection = await connect({ servers: nodes.map(({ port }) => `127.0.0.1:${port}`), reconnectTimeWait: 100 });
  onTestFinished(() => connection.close());
  const manager = await jetstreamManager(connection, { checkAPI: false, timeout: 1500 });
  await eventually(() => manager.streams.add({ name: 'POINTS', subjects: ['points.>'], num_replicas: size }), 40_000);
  let sent = 0;
  const publish = (text, msgID = `${sent++}`) =>
    eventually(() => manager.jetstream().publish('points.a', text, { msgID }), 40_000);
  return { nodes, manager, publish, url: nodes[0].url };
}

const sorted = (records) => records.map((record) => JSON.stringify(record)).sort();

async function merged(url, group = 'g') {
  const run = start(`merge ${url} --group ${group}`);
  expect(await run.exited, run.stderr).toBe(0);
  return run.records();
}

testWith('nats-server')(
  'three workers on three servers lose a worker and a server, and end as one process',
  async () => {
    const { nodes, manager, publish } = await cluster(3);
    const flags = '--key id --window 10m --step 5m';
    const text = hullstream('generate fleet 60000 --vehicles 30').stdout.replaceAll('"bus-7"', '"a b.*>/é"');
    const workers = nodes.map(({ url }) => start(`${url} --group g ${flags}`));
    await eventually(() => manager.consumers.info('POINTS', 'hullstream_g'), 40_000);
    let survivor;
    for (const [i, lines] of cut(text.split(/(?<=\n)/), [100]).entries()) {
      await publish(lines.join(''));
      await setTimeout(10);
      if (i === 200) await workers[0].stop('SIGKILL');
      if (i !== 400) continue;
      const { leader } = (await manager.consumers.info('POINTS', 'hullstream_g')).cluster;
      await nodes.find(({ name }) => name === leader).run.stop('SIGKILL');
      survivor = nodes.find(({ name }) => name !== leader);
    }
    const expected = sorted(hullstream(`${flags} --emit final`, text).records);
    await eventually(async () => expect(sorted(await merged(survivor.url))).toEqual(expected), 90_000);
    expect((await manager.streams.info('KV_hullstream_POINTS_g')).state.messages).toBeLessThan(20);
    expect(await Promise.all(workers.slice(1).map((worker) => worker.stop()))).toEqual([0, 0]);
  },
  240_000,
);

testWith('nats-server')(
  'what a frozen worker holds goes to another within 15 s, and is not counted again when it wakes',
  async () => {
    const { manager, publish, url } = await cluster(1);
    const frozen = start(`${url} --group g`);
    const waiting = async () => (await manager.consumers.info('POINTS', 'hullstream_g')).num_waiting;
    await eventually(async () => expect(await waiting()).toBe(1));
    frozen.child.kill('SIGSTOP');
    await publish('[0,0]\n[4,0]\n[0,3]');
    start(`${url} --group g`);
    const watcher = start(`merge ${url} --group g --follow`);
    await eventually(() => expect(watcher.records()).toMatchObject([{ count: 3 }]), 15_000);
    frozen.child.kill('SIGCONT');
    await publish('[4,3]');
    await watcher.awaits({ area: 12 });
    expect(await frozen.stop()).toBe(0);
    expect(await merged(url)).toMatchObject([{ count: 4 }]);
  },
);

testWith('nats-server')(
  'merge --follow revises and joins sessions, and a worker with other options is refused',
  async () => {
    const { publish, url } = await cluster(1);
    const at = (t) => publish(JSON.stringify({ t: 1_770_000_000 + t, x: t, y: 0 }));
    start(`${url} --group g --gap 1m`);
    const watcher = start(`merge ${url} --group g --follow`);
    await Promise.all([at(0), at(100)]);
    await watcher.awaits({ type: 'running', count: 2 });
    await at(50);
    await watcher.awaits({ type: 'window', revision: 1, count: 3, replaces: ['2026-02-02T02:41:40.000Z'] });
    expect([await watcher.stop(), watcher.records().at(-1).final]).toEqual([0, true]);
    expect(hullstream(`${url} --group g --gap 2m`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--gap 60s'),
    });
    expect(hullstream(`${url} --group g --gap 1m --where x>1`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no --where'),
    });
    expect(hullstream(`merge ${url} --group other`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('start a worker'),
    });
  },
);

testWith('nats-server')('without a group a stream is a plain source, which a state resumes', async () => {
  const { publish, url } = await cluster(1);
  const state = folder()('state');
  for (const [text, count] of [
    ['[0,0]\n[4,0]', 2],
    ['[0,3]', 3],
  ]) {
    await publish(text);
    const run = start(`${url} --key @source --emit change --state ${state}`);
    await run.awaits({ key: 'points.a', count });
    expect([await run.stop(), run.records().at(-1).count]).toEqual([0, count]);
  }
  expect(hullstream(`${url}X`)).toMatchObject({ status: 1, stderr: expect.stringContaining('no such stream') });
});

testWith('nats-server')('a worker that starts on a stray message reads on as one process would', async () => {
  const { publish, url } = await cluster(1);
  const fix = (lon) => JSON.stringify({ lon, lat: 1 });
  const rounds = [[fix(1)], ['{"longitude":5,"latitude":5}', fix(2)], ['[7,7]', fix(3)]];
  for (const [i, texts] of rounds.entries()) {
    for (const text of texts) await publish(text);
    const worker = start(`${url} --group g`);
    await eventually(async () => expect(await merged(url)).toMatchObject([{ count: i + 1, geo: true }]));
    expect(await worker.stop()).toBe(0);
  }
});

testWith('nats-server')(
  'a plain source starts again with a stream that was made anew, and counts a bad record once',
  async () => {
    const { manager, publish, url } = await cluster(1);
    const run = start(`${url} --emit 20ms --strict --stats`);
    for (const text of ['[0,0]', '[oops', '[1,0]']) await publish(text);
    await run.awaits({ count: 2 });
    await manager.streams.delete('POINTS');
    await manager.streams.add({ name: 'POINTS', subjects: ['points.>'] });
    for (const x of [2, 3, 4, 5]) await publish(`[${x},1]`);
    await run.awaits({ count: 6 });
    await run.stop();
    expect(run.stderr).toContain('"records":7,"points":6');
  },
);

for (const [version, flags] of [
  [1, '--window 1h'],
  [2, '--window 1w --tz Europe/Copenhagen --last 1h'],
]) {
  testWith('nats-server')(`a bucket of version ${version} opens whole`, async () => {
    const { manager, url } = await cluster(1);
    const bucket = await new Kvm(manager.jetstream()).create('hullstream_POINTS_g');
    const entries = JSON.parse(readFileSync(`fixtures/bucket-${version}.json`, 'utf8'));
    for (const [key, value] of Object.entries(entries)) await bucket.put(key, gzipSync(JSON.stringify(value)));
    expect(await merged(url)).toEqual(hullstream(`fixtures/boats.csv --key id ${flags}`).records);
  });
}

testWith('nats-server')('two workers keep local days and trailing hulls as one process does', async () => {
  const { publish, url } = await cluster(1);
  const flags = '--key id --window 1d --tz America/Sao_Paulo --last 2h';
  const lines = hullstream('generate fleet 12000 --vehicles 4').stdout.trim().split('\n');
  for (let i = 0; i < 2; i++) start(`${url} --group g ${flags}`);
  for (const part of shuffled(cut(lines, [300]), 1)) await publish(part.join('\n'));
  const wanted = sorted(hullstream(`${flags} --emit final`, lines.join('\n')).records);
  await eventually(async () => expect(sorted(await merged(url))).toEqual(wanted));
});

test.each(['--window 5', '--max-speed 3', '--max-vertices 8', '--alert-growth 1', '--expire 1h', '--last 5'])(
  'a worker refuses %s, which depends on order',
  (flag) => {
    expect(hullstream(`nats://127.0.0.1:1/POINTS --group g ${flag}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('order'),
    });
  },
);
