import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { cluster, merged, sorted } from '../support/cluster.js';
import { eventually, hullstream, start } from '../support/command.js';
import { cut } from '../support/points.js';
import { testWith } from '../support/programs.js';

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
