import { expect, test } from 'vitest';
import { rounds } from '../../../operators/node/nats/rounds.ts';

const MIB = 2 ** 20;

/** Takes rounds from a backlog of messages of these sizes, until one comes empty. */
async function drain(sizes) {
  const backlog = sizes.map((length, seq) => ({ seq, data: { length }, info: { pending: sizes.length - seq - 1 } }));
  const [pulls, taken] = [[], []];
  const next = rounds({
    fetch: async ({ max_messages }) => pulls[pulls.push(backlog.splice(0, max_messages)) - 1],
  });
  for (let round = await next(); round.length > 0; round = await next()) taken.push(round);
  return { pulls, taken };
}

const bytesOf = (messages) => messages.reduce((sum, { data }) => sum + data.length, 0);

test.each([
  ['small', Array(50_000).fill(94)],
  ['large', Array(5000).fill(94_000)],
  ['the largest', Array(40).fill(8 * MIB)],
  ['mixed', Array.from({ length: 9000 }, (_, i) => (i % 3 ? 100 : MIB))],
  ['growing', Array.from({ length: 20_000 }, (_, i) => 1000 + 5 * i)],
])('with %s messages, no pull comes near the 64 MiB at which a server cuts a client off', async (_, sizes) => {
  const { pulls, taken } = await drain(sizes);
  expect(taken.flat().map(({ seq }) => seq)).toEqual([...sizes.keys()]);
  expect(Math.max(...pulls.map(bytesOf))).toBeLessThanOrEqual(32 * MIB);
  expect(Math.max(...taken.map(bytesOf))).toBeLessThanOrEqual(80 * MIB);
  expect(Math.max(...taken.map(({ length }) => length))).toBeLessThanOrEqual(10_000);
});

test('a round of a backlog is made of many pulls', async () => {
  const { taken } = await drain(Array(5000).fill(94_000));
  expect(bytesOf(taken[0])).toBeGreaterThanOrEqual(64 * MIB);
});
