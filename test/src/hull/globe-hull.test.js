import fc from 'fast-check';
import { from, lastValueFrom } from 'rxjs';
import seedrandom from 'seedrandom';
import { expect, test, vi } from 'vitest';
import { runningHull } from '../../../operators/index.ts';
import { ALGORITHMS, createEngine } from '../../../src/algorithms/engine.ts';
import { coneHull } from '../../../src/geometry/globe/cone.ts';
import { toPoints } from '../../../src/geometry/points.ts';
import { globeHull } from '../../../src/hull/globe-hull.ts';
import { Envelope } from '../../../src/index.ts';
import { cases } from '../../support/cases.js';
import { cap, centres, position, radii, rotate, vector } from '../../support/globe.js';

const flat = (points) => Float64Array.from(points.flat());
const between = (a, b, share) =>
  position(vector(a).map((value, axis) => value * (1 - share) + vector(b)[axis] * share));

const KINDS = {
  scattered: (points) => points,
  repeated: (points) => [...points, ...points.toReversed()],
  onEdges: (points) => {
    const hull = toPoints(coneHull(flat(points)));
    return [...points, ...hull.flatMap((a, i) => [1e-9, 0.3, 0.5].map((share) => between(a, hull.at(i - 1), share)))];
  },
  onOneArc: ([a, b, ...rest]) => rest.map((_, i) => between(a, b, i / rest.length)),
  // A parked receiver's fixes, with six decimals.
  lattice: (points) => {
    const random = seedrandom(String(points[0]));
    const near = (value, most) => Math.max(Math.min(Math.round(value * 1e6 + 5 * random()) / 1e6, most), -most);
    return points.map(() => [near(points[0][0], 180), near(points[0][1], 90)]);
  },
};

test.each(Object.keys(KINDS))('%s: every algorithm gives the hull of the exact cone', (kind) => {
  const algorithms = fc.constantFrom(...Object.keys(ALGORITHMS));
  const property = fc.property(
    algorithms,
    fc.integer({ min: 3, max: 70 }),
    radii,
    fc.integer(),
    centres,
    (algorithm, count, radius, seed, centre) => {
      const positions = flat(KINDS[kind](cap(count, radius, seed).map((point) => rotate(point, centre))));
      expect(globeHull(positions, createEngine({ algorithm, seed }))).toEqual(coneHull(positions));
    },
  );
  fc.assert(property, { numRuns: cases(75) });
});

test.each([undefined, 'jarvis'])(
  'the algorithm %s is the one that runs on the globe, near and wide',
  async (algorithm) => {
    for (const radius of [0.01, 60]) {
      const spy = vi.spyOn(ALGORITHMS, algorithm ?? 'bhattacharya-sen');
      await lastValueFrom(
        from([cap(500, radius, 1).map((point) => rotate(point, [5, 52]))]).pipe(runningHull({ geo: true, algorithm })),
      );
      expect(spy).toHaveBeenCalled();
      spy.mockRestore();
    }
  },
);

test('a corner between an edge of the map and its great circle is not thrown away', async () => {
  // The southern edge bends 0.0038° to the north, so a point on the map just inside it is outside.
  const box = [
    [0, 45],
    [2, 45],
    [2, 46],
    [0, 46],
  ];
  const corner = [1, 45.002];
  const inner = Array.from({ length: 80 }, (_, i) => [0.5 + i / 80, 45.3 + (i % 7) / 20]);
  const envelope = new Envelope({ geo: true });
  for (const point of [...box, ...inner, corner]) envelope.add(...point);
  expect(envelope.hull).toContainEqual(corner);
  for (const directions of [8, 12]) {
    const { hull } = await lastValueFrom(
      from([[...box, ...inner, corner]]).pipe(runningHull({ geo: true, directions })),
    );
    expect(hull).toContainEqual(corner);
  }
});
