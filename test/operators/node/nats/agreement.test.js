import { expect, test } from 'vitest';
import { agree, termsOf } from '../../../../operators/node/nats/agreement.ts';
import { ROWS } from '../../../../src/plan/options.ts';

const GROUPING = { key: [] };

function storeOf(first) {
  let head = { group: 'g', grouping: GROUPING, ...first };
  return {
    read: async () => ({ head: JSON.parse(JSON.stringify(head)), number: 1 }),
    async replace(_number, next) {
      head = next;
    },
  };
}

test.each(ROWS.filter(({ heading }) => ['Fields', 'Format', 'Time'].includes(heading)))(
  'a worker whose $name differs is refused',
  async ({ name, form }) => {
    const given = termsOf(GROUPING, { [name]: form === 'off' ? false : 'a' });
    await expect(agree(storeOf(termsOf(GROUPING, {})), given)).rejects.toThrow(`works with no { ${name} }`);
    await expect(agree(storeOf(given), termsOf(GROUPING, {}))).rejects.toThrow(`works with { ${name}:`);
    await agree(storeOf(given), given);
  },
);

test('what an earlier head does not say, the first worker that knows of it settles', async () => {
  const store = storeOf({ reading: { time: 'at' } });
  await agree(store, termsOf(GROUPING, { time: 'at', angleUnit: 'rad' }));
  await expect(agree(store, termsOf(GROUPING, { time: 'at' }))).rejects.toThrow("{ angleUnit: 'rad' }");
});
