import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HullContext } from '../../../src/hull/context.ts';
import { GrowingHulls } from '../../../src/hull/growing-hulls.ts';
import { Envelope } from '../../../src/index.ts';
import { cases } from '../../support/cases.js';
import { cap, centres, rotate } from '../../support/globe.js';
import { hardPoints } from '../../support/points.js';

/** Compares with measuring each point against the whole hull of those before it. */
function check(points, geo, least) {
  const context = new HullContext({});
  context.useSurface(geo);
  const [hulls, envelope] = [new GrowingHulls(context), new Envelope({ geo })];
  for (const [x, y] of points) {
    const distance = envelope.hull.length >= 3 ? envelope.distanceTo(x, y) : 0;
    const found = hulls.add(3, x, y, least);
    expect(found > 0).toBe(distance > least);
    if (found > 1e-3) expect(found / distance).toBeCloseTo(1, 6);
    envelope.add(x, y);
  }
}

test('in the plane, each point is as far out as from the whole hull', () => {
  const moderate = hardPoints(80).filter((points) => points.flat().every((value) => Math.abs(value) < 1e9));
  fc.assert(fc.property(moderate, (points) => check(points, false, 0)));
});

test('on the globe too, up to where the hull is all of it', () => {
  const property = fc.property(
    fc.constantFrom(0.01, 5, 80, 170),
    fc.integer(),
    centres,
    fc.constantFrom(0, 100),
    (radius, seed, centre, least) => {
      const points = cap(60, radius, seed).map((point) => rotate(point, centre));
      check([...points, ...points], true, least);
    },
  );
  fc.assert(property, { numRuns: cases(12) });
});
