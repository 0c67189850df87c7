import { createServer } from 'node:http';
import { lastValueFrom, of } from 'rxjs';
import { expect, test } from 'vitest';
import { Sinks } from '../../../../operators/node/back-pressure.ts';
import { sending } from '../../../../operators/node/sinks/sending.ts';
import { listening } from '../../../support/network.js';

async function receiver(answer = () => [200]) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ id: request.headers['idempotency-key'], at: performance.now() });
    request.resume().on('end', () => response.writeHead(...answer(requests.length)).end());
  });
  const send = `http://127.0.0.1:${await listening(server)}/`;
  return { requests, deliver: (...records) => lastValueFrom(sending(of(...records), { send }, new Sinks())) };
}

const ALERT = { type: 'alert', event: 'exit', point: [1, 1], distance: 1 };

test('alerts without a time each get their own key, and a record with one has the same key each time', async () => {
  const { requests, deliver } = await receiver();
  const timed = { ...ALERT, time: '2026-01-01T00:00:00.000Z' };
  await deliver(ALERT, ALERT, timed, timed);
  const ids = requests.map(({ id }) => id);
  expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 1, 2, 2]);
});

test('a record is not sent again before Retry-After has passed', async () => {
  const { requests, deliver } = await receiver((turn) => (turn === 1 ? [429, { 'retry-after': '2' }] : [200]));
  await deliver(ALERT);
  expect(requests[1].at - requests[0].at).toBeGreaterThan(1900);
  expect(requests[1].id).toBe(requests[0].id);
});
