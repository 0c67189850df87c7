import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { generated, HULLSTREAM, median, shell } from '../support/measure.js';

export const title = 'JetStream: one server and its workers on the same machine';
export const headings = ['Work', 'One worker', 'Two workers'];

const FLAGS = '--key id --window 1h';

/** Points a second, from the workers' start until all is acknowledged. */
async function rate(manager, url, stream, workers, group, expected) {
  const started = performance.now();
  const children = Array.from({ length: workers }, () =>
    spawn('bash', ['-c', `exec ${HULLSTREAM} ${url}/${stream} --group ${group} ${FLAGS}`], { stdio: 'inherit' }),
  );
  const left = () =>
    manager.consumers.info(stream, `hullstream_${group}`).then(
      (info) => info.num_pending + info.num_ack_pending,
      () => 1,
    );
  while ((await left()) > 0) await setTimeout(25);
  const seconds = (performance.now() - started) / 1000;
  await Promise.all(children.map((child) => child.kill() && once(child, 'close')));
  assert.deepEqual(
    shell(`${HULLSTREAM} merge ${url}/${stream} --group ${group}`).stdout.split('\n').sort(),
    expected.lines,
  );
  return expected.count / seconds;
}

export async function* rows() {
  const folder = mkdtempSync(`${tmpdir()}/hullstream-`);
  const server = spawn('nats-server', ['-js', '-a', '127.0.0.1', '-p', '-1', '-sd', folder], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  try {
    let log = '';
    server.stderr.on('data', (text) => {
      log += text;
    });
    while (!log.includes('Server is ready')) await once(server.stderr, 'data');
    const url = `nats://${/client connections on (\S+)/.exec(log)[1]}`;
    const connection = await connect({ servers: url });
    const manager = await jetstreamManager(connection);
    for (const [count, each] of [
      [5e6, 1000],
      [2e5, 1],
    ]) {
      const [stream, file] = [`BY${each}`, generated('fleet', count)];
      await manager.streams.add({ name: stream, subjects: [stream] });
      const bytes = readFileSync(file);
      for (let start = 0, end = 0, sent = 1; start < bytes.length; start = end, sent++) {
        for (let line = 0; line < each; line++) end = bytes.indexOf(10, end) + 1;
        if (sent % 100 === 0) await manager.jetstream().publish(stream, bytes.subarray(start, end));
        else connection.publish(stream, bytes.subarray(start, end));
      }
      const expected = { count, lines: shell(`${HULLSTREAM} ${file} ${FLAGS}`).stdout.split('\n').sort() };
      const rates = [[], []];
      for (let run = 0; run < 6; run++)
        rates[run % 2].push(await rate(manager, url, stream, 1 + (run % 2), `g${run}`, expected));
      const cells = rates.map((all) => `${Number(median(all).toPrecision(2)).toLocaleString('en')} points a second`);
      yield [
        `${count.toLocaleString('en')} GPS records, ${each.toLocaleString('en')} to a message, \`${FLAGS}\``,
        ...cells,
      ];
    }
    await connection.close();
  } finally {
    server.kill();
    await once(server, 'close');
    rmSync(folder, { recursive: true });
  }
}
