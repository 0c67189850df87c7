import { expect, test } from 'vitest';
import { Dormant } from '../../../../src/engine/parts/dormant.ts';
import { box, Rig } from '../../../support/engine.js';

test('who is in a zone outlives a run without zones, unless the key expires in it', () => {
  const zone = box(0, 0, 9, 9, { name: 'yard' });
  const rig = new Rig({ zone, expire: '1h', maxKeys: 2 }).push([
    ['a', 1, 1, 0],
    ['b', 2, 1, 0],
  ]);
  rig.restart({ zone: undefined, parts: [new Dormant(['zones'])] }).push([['c', 50, 1, 1]]);
  rig.restart({ zone, parts: [] }).push([
    ['b', 30, 1, 2],
    ['c', 31, 1, 2],
  ]);
  expect(rig.alerts).toEqual(['a enter yard 1', 'b enter yard 2', 'b exit yard 30']);
});
