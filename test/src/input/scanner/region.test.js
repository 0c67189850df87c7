import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WHOLE_GLOBE } from '../../../../src/geometry/globe/positions.ts';
import { globeTable } from '../../../../src/hull/filter/globe-filter.ts';
import { planeTable } from '../../../../src/hull/filter/plane-table.ts';
import { convexHull } from '../../../../src/index.ts';
import { cases } from '../../../support/cases.js';
import { hullstream } from '../../../support/command.js';
import { cutSizes } from '../../../support/points.js';
import { read } from '../../../support/reading.js';

const LINES = {
  ndjson: ['', (x, y) => `{"x":${x},"y":${y}}\n`],
  csv: ['x,y\n', (x, y) => `${x},${y}\n`],
};

const nudge = fc
  .tuple(fc.constantFrom(-1, 0, 1), fc.integer({ min: 6, max: 16 }))
  .map(([sign, power]) => sign * 10 ** -power);

test.each(Object.keys(LINES))(
  'in %s, only points strictly inside are thrown away, also at the very edge',
  async (form) => {
    const [header, line] = LINES[form];
    const places = fc.constantFrom(
      [0, 1],
      [-3, 1],
      [1000000.123456789, 100],
      [52.123456789123, 0.001],
      [9999999, 3],
      [0, 1e-5],
    );
    const nearEdges = fc.array(
      fc.tuple(
        fc.nat(3),
        fc.nat(997).map((n) => n / 997),
        nudge,
      ),
      {
        minLength: 30,
        maxLength: 60,
      },
    );
    let thrownAway = 0;
    await fc.assert(
      fc.asyncProperty(
        places,
        fc.constantFrom(0, 0.3),
        nearEdges,
        cutSizes(),
        async ([from, size], slant, near, cuts) => {
          const at = (u, v) => [from + size * u, from + size * (v + slant * u)];
          const corners = [at(0, 0), at(1, 0), at(1, 1), at(0, 1)];
          const table = planeTable(Float64Array.from(corners.flat()), 64);
          const points = near.map(([side, along, off]) => {
            const [x, y] = side < 2 ? at(along, side) : at(side - 2, along);
            return side < 2 ? [x, y + off] : [x + off, y];
          });
          const all = [...corners, ...Array(10).fill(at(0.5, 0.5)), ...points];
          const text = header + all.map(([x, y]) => line(x, y)).join('');
          const result = await read(text, { interior: table, sizes: [900, ...cuts, 900] });
          const exact = (await read(text, { simd: false })).points;
          const isKept = new Set(result.points.map(String));
          expect(result.points.length + result.inside).toBe(all.length);
          expect(
            exact
              .filter((point) => !isKept.has(String(point)))
              .filter((point) => String(convexHull([...corners, point])) !== String(convexHull(corners))),
          ).toEqual([]);
          expect(result.points.filter((point) => !exact.some((other) => String(other) === String(point)))).toEqual([]);
          thrownAway += result.inside;
        },
      ),
    );
    expect(thrownAway).toBeGreaterThan(cases(60));
  },
);

test('on the globe, no fix and positions out of range are skipped even within the region', async () => {
  const text = `lon,lat\n${'5,5\n5.5,5.5\n0.0,0.0\n-0.00000000000000000,0.0\n10.5,90.00000000000001\n-180.5,1.5\n190.5,1.5\n'.repeat(50)}`;
  const { inside, counts, points } = await read(text, { interior: globeTable(WHOLE_GLOBE, 64), listens: false });
  expect(counts).toMatchObject({ 'no-position': 100, invalid: 100 });
  expect(points.filter(([lon]) => lon === -169.5)).toHaveLength(50);
  expect(inside).toBeGreaterThan(90);
});

test.each(['', '--geo', '--emit change', '--max-vertices 20', '--bbox -1,-1,0.5,1', '--window 50000'])(
  'with "%s", the command gives the count and the hull of the general reader',
  (flags) => {
    const input = hullstream('generate disc 120000 --seed 3').stdout;
    const last = (more) => hullstream(`${flags} ${more}`.trim(), input).records.at(-1);
    expect(last('')).toEqual(last('--no-simd'));
  },
);
