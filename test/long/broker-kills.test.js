import { once } from 'node:events';
import { createServer } from 'node:https';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { createRandom } from '../../src/base/random.ts';
import { certificates, jetstream, mosquitto } from '../support/brokers.js';
import { eventually, folder, start } from '../support/command.js';
import { listening } from '../support/network.js';
import { testWith } from '../support/programs.js';

const KILLS = 50;

/** Every point is a corner of a parabola, and every point enters or leaves the zone. */
const ZONE = {
  type: 'Polygon',
  coordinates: [
    [
      [0, -1],
      [1e5, -1],
      [1e5, 1e11],
      [0, 1e11],
    ],
  ],
};
const pointOf = (i) => [i % 2 ? i : -i, i * i];

async function receiver({ pem }) {
  const got = [];
  const server = createServer({ ...pem, requestCert: true }, async (request, response) => {
    const body = await request.toArray().catch(() => undefined);
    if (body) got.push({ id: request.headers['idempotency-key'], ...JSON.parse(body.join('')) });
    response.end();
  });
  const port = await listening(server);
  const restart = async () => {
    server.close().closeAllConnections();
    await setTimeout(400);
    await once(server.listen(port, '127.0.0.1'), 'listening');
  };
  return { got, restart, url: `https://127.0.0.1:${port}/hook` };
}

testWith('mosquitto', 'nats-server', 'openssl').for([
  ['MQTT', mosquitto],
  ['NATS', jetstream],
])(
  '%s with client certificates loses no point and no alert through kills and restarts',
  { timeout: 240_000 },
  async ([kind, serve]) => {
    const tls = certificates();
    const [broker, hook] = [await serve({ tls }), await receiver(tls)];
    const path = folder({ zone: JSON.stringify(ZONE) });
    const flags = `${broker.url} --zone ${path('zone')} --state ${path('state')} --send ${hook.url} --only alert ${tls.flags}`;
    const random = createRandom(kind);
    let run = start(flags);
    await broker.subscribed();
    let sent = 0;
    const publishFor = async (milliseconds) => {
      for (const end = Date.now() + milliseconds; Date.now() < end; await setTimeout(25)) {
        const [x, y] = pointOf(++sent);
        await broker.publish(JSON.stringify({ x, y, time: 1770000000 + sent }));
      }
    };
    for (let kill = 1; kill <= KILLS; kill++) {
      const heard = hook.got.length;
      // Two runs in three are killed while they deliver, and the others at any moment of their start.
      while (kill % 3 > 0 && hook.got.length === heard && run.child.exitCode === null) await publishFor(1);
      await Promise.all([publishFor(500 * random()), kill % 10 === 4 && hook.restart()]);
      if (kill % 10 === 8) await broker.stop().then(broker.start);
      expect(await run.stop('SIGKILL'), run.stderr).toBe(null);
      run = start(flags);
    }
    await publishFor(1);
    await eventually(() => expect(hook.got.at(-1).point, run.stderr).toEqual(pointOf(sent)), 60_000);
    expect(await run.stop(), run.stderr).toBe(0);

    const firsts = [...new Map(hook.got.map((alert) => [alert.id, alert])).values()];
    const all = Array.from({ length: sent }, (_, i) => pointOf(i + 1));
    expect(firsts.map(({ event, point }) => [event, point])).toEqual(
      all.map((point, i) => [i % 2 ? 'exit' : 'enter', point]),
    );
    const last = start(`--state ${path('state')}`);
    last.child.stdin.end();
    await last.exited;
    const [{ hull, count }] = last.records();
    expect(hull).toEqual(all.toSorted((a, b) => a[0] - b[0]));
    if (kind === 'NATS') expect(count).toBe(sent);
  },
);
