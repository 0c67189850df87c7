import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rows } from '../../../src/base/rows.ts';
import { memorySpool } from '../../support/engine.js';

test('rows come back as they were added, or sorted with equal ones in order, and every spool is closed', () =>
  fc.assert(
    fc.property(
      fc.array(fc.nat(20), { maxLength: 900, size: 'max' }),
      fc.constantFrom(1, 7, 200, 1000),
      (values, blockRows) => {
        let open = 0;
        const spool = () => {
          open++;
          return { ...memorySpool(), close: () => open-- };
        };
        const rows = new Rows(2, spool, blockRows);
        const pairs = values.map((value, i) => [value, i]);
        for (const pair of pairs) {
          const at = rows.add();
          rows.block.set(pair, at);
        }
        const listed = (cursors) => Array.from(cursors, ({ block, at }) => [block[at], block[at + 1]]);
        expect(open).toBe(Number(values.length > blockRows));
        expect(listed(rows.inOrder())).toEqual(pairs);
        expect(listed(rows.sorted((a, i, b, j) => a[i] - b[j]))).toEqual(pairs.toSorted((a, b) => a[0] - b[0]));
        expect(open).toBe(0);
      },
    ),
  ));
