import { cpSync, readdirSync, rmSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { describe, expect, test } from 'vitest';
import { createWebSocketStream, WebSocketServer } from 'ws';
import { Journal } from '../../operators/node/mqtt/journal.ts';
import { parseNatsAddress } from '../../operators/node/sources/address.ts';
import { certificates, jetstream, mosquitto } from '../support/brokers.js';
import { eventually, folder, start } from '../support/command.js';
import { connected, freePort, listening } from '../support/network.js';
import { testWith } from '../support/programs.js';

async function publishAll(broker, from, to) {
  for (let i = from; i < to; i++) await broker.publish(`[${i},${i % 7}]`);
}

/** Runs until the count is reached, and gives the run once it has ended cleanly. */
async function readUpTo(flags, count, meanwhile) {
  const run = start(`${flags} --emit 20ms`);
  await meanwhile?.();
  await run.awaits({ count });
  expect(await run.stop(), run.stderr).toBe(0);
  expect(run.records().at(-1).count).toBe(count);
  return run;
}

async function refusal(flags, options) {
  const run = start(flags, options);
  expect(await run.exited, run.stderr).toBe(1);
  return run.stderr;
}

describe('MQTT', () => {
  const withBroker = testWith('mosquitto');

  withBroker('a state gets what was published in between, and a retained message once', async () => {
    const [broker, path] = [await mosquitto(), folder()];
    const flags = `${broker.url} --state ${path('state')}`;
    await readUpTo(flags, 1, () => broker.subscribed().then(() => broker.publish('[9,9]', { retain: true })));
    await readUpTo(flags, 2, () => broker.subscribed(2).then(() => publishAll(broker, 0, 1)));
    await broker.publish('[8,8]', { retain: true });
    await publishAll(broker, 2, 4);
    await readUpTo(flags, 6, () => broker.subscribed(3).then(() => publishAll(broker, 4, 5)));
    expect(readdirSync(path())).toEqual(['state']);
    await start(`${broker.root}/other --state ${path('state')}`).says(
      /has its place in mqtt.*points, which this run does not read/,
    );
  });

  withBroker('a session is kept by its name, and one without a name is not left behind', async () => {
    const broker = await mosquitto();
    const first = (times) => () => broker.subscribed(times).then(() => publishAll(broker, 0, 1));
    await readUpTo(broker.url, 1, first(1));
    expect(broker.run.stderr.match(/as hullstream\w+ \(p2, c\d/g).map((line) => line.at(-1))).toEqual(['0', '1']);
    await readUpTo(`${broker.url} --client-id rig`, 1, first(2));
    await publishAll(broker, 0, 3);
    await readUpTo(`${broker.url} --client-id rig`, 3);
  });

  withBroker('it is read over a WebSocket, and records are sent back', async () => {
    const broker = await mosquitto();
    const http = createHttpServer();
    new WebSocketServer({ server: http, path: '/bus' }).on('connection', async (socket) => {
      const stream = createWebSocketStream(socket).on('error', () => {});
      stream.pipe(await connected(broker.port)).pipe(stream);
    });
    const url = `mqtt+ws://127.0.0.1:${await listening(http)}`;
    const got = [];
    await broker.client.on('message', (_, body) => got.push(JSON.parse(body))).subscribeAsync('hulls', { qos: 1 });
    const run = await readUpTo(`${url}/points?path=/bus --send ${url}/hulls?path=/bus`, 3, () =>
      broker.subscribed(2).then(() => publishAll(broker, 0, 3)),
    );
    await eventually(() => expect(got).toEqual(run.records()));
  });

  test.each([
    [1, 'MQTT 3.1.1'],
    [2, '--client-id'],
  ])('CONNACK %i ends the run', async (code, cure) => {
    const port = await listening(
      createServer((socket) =>
        socket.on('error', () => {}).once('data', () => socket.end(Uint8Array.of(0x20, 2, 0, code))),
      ),
    );
    expect(await refusal(`mqtt://127.0.0.1:${port}/points`)).toContain(cure);
  });

  test('a journal gives back what was not saved, after it was cut too', () => {
    const path = folder()('journal');
    const journal = new Journal(path, 'mine', 0);
    const messages = [2 ** 20, 5, 7].map((size) => ({
      topic: 'é',
      payload: Buffer.alloc(size, size),
      retained: size === 7,
      resumed: true,
    }));
    for (const message of messages) journal.append(message);
    journal.release(messages[0].end);
    journal.close();
    const reopened = (id) => {
      const again = new Journal(path, id, messages[1].end);
      again.close();
      return again.unsaved;
    };
    expect([reopened('mine'), reopened('another')]).toEqual([[messages[2]], []]);
  });

  test('a journal of format 1 opens whole', () => {
    const path = folder()('journal');
    cpSync('fixtures/journal-1.bin', path);
    const journal = new Journal(path, 'mine', 0);
    journal.close();
    expect(
      journal.unsaved.map(({ topic, payload, retained, resumed }) => [topic, `${payload}`, retained, resumed]),
    ).toEqual([
      ['boats/Måsen', '[12.6,55.7]', true, false],
      ['boats/Ternen', '[12.7,55.6]', false, true],
    ]);
  });
});

describe('NATS', () => {
  const withServer = testWith('nats-server');

  withServer('a store that comes back without its end counts nothing twice, and the outage is told', async () => {
    const broker = await jetstream();
    const run = start(`${broker.url} --emit 20ms`);
    await publishAll(broker, 0, 10);
    await run.awaits({ count: 10 });
    await broker.stop();
    await run.says(/trying again/);
    cpSync(broker.path('store'), broker.path('copy'), { recursive: true });
    await broker.start();
    await publishAll(broker, 10, 20);
    await run.awaits({ count: 20 });
    await broker.stop();
    rmSync(broker.path('store'), { recursive: true });
    cpSync(broker.path('copy'), broker.path('store'), { recursive: true });
    await broker.start();
    await publishAll(broker, 20, 35);
    await run.awaits({ count: 35 });
    await run.stop();
    expect(run.records().at(-1).count).toBe(35);
    expect(run.stderr).toContain('has lost its last messages');
  });

  withServer('an interest stream keeps what a killed run had not saved', async () => {
    const [broker, path] = [await jetstream({ stream: { retention: 'interest' } }), folder()];
    const flags = `${broker.url} --state ${path('state')}`;
    const run = start(`${flags} --emit change`);
    await broker.subscribed();
    await publishAll(broker, 0, 10);
    await run.awaits({ count: 10 });
    await run.stop('SIGKILL');
    await publishAll(broker, 10, 15);
    await readUpTo(flags, 15, () =>
      eventually(async () => expect((await broker.manager.streams.info('POINTS')).state.first_seq).toBeGreaterThan(10)),
    );
  });

  withServer('a small limit on pulls is kept, any server of a URL serves, and no consumer stays', async () => {
    const broker = await jetstream({ limits: 'limits { max_request_batch: 7 }' });
    await publishAll(broker, 0, 40);
    await readUpTo(`nats://127.0.0.1:${await freePort()},127.0.0.1:${broker.port}/POINTS`, 40);
    expect((await broker.manager.streams.info('POINTS')).state.consumer_count).toBe(0);
  });

  withServer('messages that expired unread are counted', async () => {
    const [broker, path] = [await jetstream({ stream: { max_msgs: 10 } }), folder()];
    await publishAll(broker, 0, 5);
    await readUpTo(`${broker.url} --state ${path('state')}`, 5);
    await publishAll(broker, 5, 32);
    expect((await readUpTo(`${broker.url} --state ${path('state')}`, 15)).stderr).toContain(
      '17 of its messages expired',
    );
  });

  withServer('a refusal that will not pass ends the run with its reason', async () => {
    const users = [
      '{ user: admin, password: a }',
      '{ user: mute, password: secret, permissions: { publish: { deny: ">" } } }',
      '{ user: deaf, password: secret, permissions: { subscribe: { deny: ">" } } }',
    ];
    const settings = [`accounts { A { jetstream { max_bytes_required: true }, users: [${users}] } }`];
    const broker = await jetstream({
      settings,
      login: { user: 'admin', pass: 'a' },
      stream: { retention: 'workqueue', max_bytes: 1e6 },
    });
    const as = (user, path = 'POINTS') => `nats://${user}@127.0.0.1:${broker.port}/${path}`;
    const input = folder({ points: '[1,1]\n' })('points');
    const said = await Promise.all(
      [
        as('mute:secret'),
        as('deaf:secret'),
        `${input} --send ${as('mute:secret', 'out')}`,
        as('admin:a'),
        `${as('admin:a')} --group g`,
      ].map((flags) => refusal(flags)),
    );
    expect(said).toEqual(
      [
        /Violation for Publish/,
        /Violation for Subscription/,
        /Violation for Publish to "out"/,
        /work queue/,
        /max bytes.*--max-bucket-size/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(said.join()).not.toContain('secret');
    expect(await refusal(broker.url, { env: { ...process.env, NATS_CREDS: input } })).toContain('lacks a JWT');
  });

  withServer('records are sent to a stream once, and to a plain subject', async () => {
    const broker = await jetstream();
    const plain = broker.connection.subscribe('plain');
    await broker.connection.flush();
    const flags = `${folder({ points: '[1,1]\n[2,2]\n' })('points')} --window 1 --send ${broker.root}/points --send ${broker.root}/plain`;
    for (let run = 0; run < 2; run++) expect(await start(flags).exited).toBe(0);
    expect((await broker.manager.streams.info('POINTS')).state.messages).toBe(3);
    await eventually(() => expect(plain.getReceived()).toBe(6));
  });

  test.each(['nats://me:p,w@a:1,b/S', 'nats://me:p%2Cw@a:1,nats://b:4222/S'])('%s names two servers', (url) => {
    expect(parseNatsAddress(url)).toMatchObject({ name: 'nats://a:1,b:4222/S', username: 'me', password: 'p,w' });
  });
});

testWith(
  'mosquitto',
  'nats-server',
  'openssl',
)('a missing client certificate ends the run with its cure', async () => {
  const tls = certificates();
  for (const serve of [mosquitto, jetstream]) {
    expect(await refusal(`${(await serve({ tls })).url} ${tls.trust}`)).toContain('give --tls-cert and --tls-key');
  }
});
