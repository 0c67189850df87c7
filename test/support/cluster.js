import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { expect, onTestFinished } from 'vitest';
import { eventually, folder, launch, start } from './command.js';
import { connected, freePort } from './network.js';
import { findProgram } from './programs.js';

export async function cluster(size) {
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

export const sorted = (records) => records.map((record) => JSON.stringify(record)).sort();

export async function merged(url, group = 'g') {
  const run = start(`merge ${url} --group ${group}`);
  expect(await run.exited, run.stderr).toBe(0);
  return run.records();
}
