import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Envelope } from '../../../src/index.ts';
import { cases } from '../../support/cases.js';
import { oracleHull } from '../../support/oracle.js';
import { hardPoints, RECTANGLE } from '../../support/points.js';

function envelopeOf(points, options) {
  return points.reduce((envelope, [x, y]) => envelope.add(x, y), new Envelope(options));
}

test('equals the oracle midway and at the end', () => {
  fc.assert(
    fc.property(hardPoints(3000), fc.nat(3000), fc.integer({ min: 3, max: 12 }), (points, at, directions) => {
      const envelope = envelopeOf(points.slice(0, at), { directions });
      expect(envelope.hull).toEqual(oracleHull(points.slice(0, at)));
      for (const [x, y] of points.slice(at)) envelope.add(x, y);
      expect([envelope.count, envelope.hull]).toEqual([points.length, oracleHull(points)]);
    }),
    { numRuns: cases(10) },
  );
});

test('distanceTo is 0 inside and on the edge', () => {
  const envelope = envelopeOf(RECTANGLE);
  const probes = [
    [1, 1],
    [4, 1],
    [0, 0],
    [6, 1],
    [7, 7],
    [2, -0.5],
  ];
  expect(probes.map(([x, y]) => envelope.distanceTo(x, y))).toEqual([0, 0, 0, 2, 5, 0.5]);
});

test('distanceTo works for hulls of 0, 1 and 2 vertices', () => {
  expect(new Envelope().distanceTo(0, 0)).toBe(Number.POSITIVE_INFINITY);
  expect(envelopeOf([[0, 0]]).distanceTo(3, 4)).toBe(5);
  const segment = envelopeOf([
    [0, 0],
    [4, 0],
  ]);
  expect([segment.distanceTo(2, 0), segment.distanceTo(6, 0), segment.distanceTo(2, 1)]).toEqual([0, 2, 1]);
});

test('a point out of range is refused and changes nothing', () => {
  const envelope = envelopeOf(RECTANGLE);
  expect(() => envelope.add(Number.NaN, 1)).toThrow(RangeError);
  expect([envelope.count, envelope.hull]).toEqual([4, RECTANGLE]);
});
