// The real Mosquitto and nats-server on loopback, with TLS and client certificates if a test wants them.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import mqtt from 'mqtt';
import { expect, onTestFinished } from 'vitest';
import { eventually, folder, launch } from './command.js';
import { connected, freePort } from './network.js';
import { findProgram } from './programs.js';

/** One certificate that signs itself, and serves as the authority, the server's and the client's. */
export function certificates() {
  const path = folder();
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext';
  const files = ['-keyout', path('key'), '-out', path('cert')];
  execFileSync('openssl', [...request.split(' '), 'subjectAltName=IP:127.0.0.1,DNS:localhost', ...files], {
    stdio: 'ignore',
  });
  const [cert, key] = ['cert', 'key'].map((name) => readFileSync(path(name), 'utf8'));
  const trust = `--tls-ca ${path('cert')}`;
  return {
    path,
    pem: { cert, key, ca: cert },
    trust,
    flags: `${trust} --tls-cert ${path('cert')} --tls-key ${path('key')}`,
  };
}

async function server(program, port, path, settings) {
  writeFileSync(path('conf'), `${settings.join('\n')}\n`);
  const broker = { port, path };
  broker.start = async () => {
    broker.run = launch(findProgram(program), ['-c', path('conf')]);
    (await connected(port)).destroy();
  };
  broker.stop = () => broker.run.stop('SIGINT');
  await broker.start();
  return broker;
}

export async function mosquitto({ tls, settings = [] } = {}) {
  const [path, port] = [folder(), await freePort()];
  const secured = tls
    ? [
        ...['cafile', 'certfile'].map((name) => `${name} ${tls.path('cert')}`),
        `keyfile ${tls.path('key')}`,
        'require_certificate true',
      ]
    : [];
  const general = [
    `user ${userInfo().username}`,
    'allow_anonymous true',
    'log_type all',
    'persistence true',
    `persistence_location ${path()}/`,
  ];
  const broker = await server('mosquitto', port, path, [
    ...general,
    `listener ${port} 127.0.0.1`,
    ...secured,
    ...settings,
  ]);
  const root = `${tls ? 'mqtts' : 'mqtt'}://127.0.0.1:${port}`;
  const client = await mqtt.connectAsync(root, { ...tls?.pem, reconnectPeriod: 50, clean: false, clientId: 'test' });
  client.on('error', () => {}).stream.setNoDelay(true);
  onTestFinished(() => void client.end(true));
  return Object.assign(broker, {
    root,
    client,
    url: `${root}/points`,
    publish: (text, options) => client.publishAsync('points', text, { qos: 1, ...options }),
    subscribed: (times = 1) =>
      eventually(() => expect(broker.run.stderr.split('Sending SUBACK').length).toBeGreaterThan(times)),
  });
}

/** `login` is that of the test's own connection. */
export async function jetstream({ tls, settings = [], limits = '', stream = {}, login } = {}) {
  const [path, port] = [folder(), await freePort()];
  const secured = tls
    ? `tls { ca_file: "${tls.path('cert')}", cert_file: "${tls.path('cert')}", key_file: "${tls.path('key')}", verify: true }`
    : '';
  const store = `jetstream { store_dir: "${path('store')}"\n${limits} }`;
  const broker = await server('nats-server', port, path, [`listen: 127.0.0.1:${port}`, store, secured, ...settings]);
  const patient = { maxReconnectAttempts: -1, reconnectTimeWait: 50 };
  const connection = await eventually(() =>
    connect({ servers: `127.0.0.1:${port}`, tls: tls?.pem, ...patient, ...login }),
  );
  onTestFinished(() => connection.close());
  const manager = await jetstreamManager(connection, { checkAPI: false, timeout: 1000 });
  await manager.streams.add({ name: 'POINTS', subjects: ['points'], ...stream });
  let sent = 0;
  return Object.assign(broker, {
    connection,
    manager,
    root: `nats://127.0.0.1:${port}`,
    url: `nats://127.0.0.1:${port}/POINTS`,
    publish: (text, msgID = `${sent++}`) => eventually(() => manager.jetstream().publish('points', text, { msgID })),
    subscribed: () =>
      eventually(async () => expect((await manager.streams.info('POINTS')).state.consumer_count).toBeGreaterThan(0)),
  });
}
