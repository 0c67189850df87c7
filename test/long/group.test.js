// Against the real nats-server.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Kvm } from '@nats-io/kv';
import { expect, test } from 'vitest';
import { cluster, merged, sorted } from '../support/cluster.js';
import { eventually, folder, hullstream, start } from '../support/command.js';
import { cut, shuffled } from '../support/points.js';
import { testWith } from '../support/programs.js';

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

testWith('nats-server')(
  'messages that the server takes for acknowledged, though no one counted them, are found',
  async () => {
    const { manager, publish, url } = await cluster(1);
    const countsUpTo = async (count) => {
      const worker = start(`${url} --group g`);
      await eventually(async () => expect(await merged(url)).toMatchObject([{ count }]));
      expect([await worker.stop(), worker.stderr]).toEqual([0, '']);
    };
    await publish('[0,0]');
    await countsUpTo(1);
    for (const x of [1, 2, 3, 4]) await publish(`[${x},1]`);
    const consumer = await manager.jetstream().consumers.get('POINTS', 'hullstream_g');
    for await (const message of await consumer.fetch({ max_messages: 3 })) await message.ackAck();
    await manager.streams.deleteMessage('POINTS', 3);
    await countsUpTo(4);
  },
);
