import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { trailingHull } from '../../operators/index.ts';
import { coneHull } from '../../src/geometry/globe/cone.ts';
import { toPoints } from '../../src/geometry/points.ts';
import { cases } from '../support/cases.js';
import { behavesAsAnOperator, player } from '../support/marbles.js';
import { makePoints, shuffled } from '../support/points.js';
import { describeGroup, iso } from '../support/windows.js';

const play = player(trailingHull);
const HOUR = [3_600_000, []];
const brief = (records) =>
  records.map(({ count, hull, at, final }) => `n${count} h${hull.length} @${at}${final ? ' final' : ''}`);

behavesAsAnOperator(() => trailingHull({ last: '1m' }));

describe('a hull by time', () => {
  const steps = [
    [
      0,
      [
        [0, 0],
        [4, 0],
        [0, 4],
      ],
    ],
    [400, [[1, 1]]],
    HOUR,
  ];

  test('shrinks in silence, and says once that it has emptied', () => {
    expect(brief(play(steps, { last: '1s', emit: 'change' }))).toEqual([
      'n3 h3 @0',
      'n1 h1 @1000',
      'n0 h0 @1400',
      'n0 h0 @3600400 final',
    ]);
  });

  test('is written no more often than emit says', () => {
    expect(brief(play(steps, { last: '1s', emit: 300 })).slice(0, -1)).toEqual([
      'n3 h3 @300',
      'n4 h3 @700',
      'n1 h1 @1300',
      'n0 h0 @1700',
    ]);
  });

  test('leaves out its start, and holds its end', () => {
    const points = [0, 1, 1000, 1001].map((time) => ({ time, x: time, y: 0 }));
    expect(play([[0, points]], { last: '1s', emit: 'final' })).toMatchObject([
      {
        start: iso(1),
        end: iso(1001),
        count: 2,
        hull: [
          [1000, 0],
          [1001, 0],
        ],
      },
    ]);
  });

  test.each([0, 1, 50, 99])('is not taken in by a wild time as point %i, and says so', (place) => {
    const warnings = [];
    const points = Array.from({ length: 100 }, (_, i) => ({ time: i === place ? 4e12 : i * 1000, x: i, y: 0 }));
    const [record] = play([[0, points]], { last: '10s', emit: 'final', onNotice: (text) => warnings.push(text) });
    expect(record).toMatchObject({ end: iso(place === 99 ? 98_000 : 99_000), count: 10 });
    expect(warnings).toEqual([expect.stringContaining(iso(4e12))]);
  });

  test('follows a clock that is reset', () => {
    const steps = [9000, 9001, 1, 2, 3, 4].map((s) => [10, [{ time: s * 1000, x: s, y: 0 }]]);
    expect(play(steps, { last: '1m', emit: 'change' }).at(-2)).toMatchObject({
      end: iso(4000),
      hull: [
        [1, 0],
        [4, 0],
      ],
    });
  });
});

test('long trails are exact, though most of their points are thrown away', () => {
  const shapes = fc.constantFrom('disc', 'grid', 'circle');
  const property = fc.property(
    shapes,
    fc.constantFrom(0, 0.002),
    fc.constantFrom(1500, '1500ms'),
    fc.nat(60),
    (shape, drift, last, jitter) => {
      const points = makePoints(shape, 6000, jitter).map(([x, y], i) => ({
        time: i - ((i * i) % (jitter + 1)),
        x: x + i * drift,
        y,
      }));
      const steps = Array.from({ length: 6 }, (_, i) => [0, points.slice(1000 * i, 1000 * (i + 1))]);
      const records = play(
        steps.map(([, own]) => [5, own]),
        { last, emit: 1 },
      );
      expect(records.length).toBeGreaterThanOrEqual(6);
      for (const { start, end, at, count, hull } of records.filter(({ at }) => at % 5 === 1 || at === 30).slice(-3)) {
        const known = points.slice(0, 1000 * Math.floor(at / 5));
        const within = ({ time }) => time > Date.parse(start) && time <= Date.parse(end);
        expect({ count, hull }).toEqual(
          describeGroup(typeof last === 'number' ? known.slice(start, end) : known.filter(within)),
        );
      }
    },
  );
  fc.assert(property, { numRuns: cases(2) });
});

test.each(['final', 'change'])('at the end of shuffled positions it is up to the latest, with emit %s', (emit) => {
  const fixes = makePoints('disc', 5000).map(([x, y], i) => ({
    time: i * 1000,
    lon: 179.99 + x / 20,
    lat: 60 + y / 20,
  }));
  const { hull, count } = play([[0, shuffled(fixes, 1)]], { last: '20m', emit }).at(-1);
  const wanted = fixes.slice(-1200).flatMap(({ lon, lat }) => [lon > 180 ? lon - 360 : lon, lat]);
  expect({ hull, count }).toEqual({
    hull: toPoints(coneHull(Float64Array.from(wanted))).map((corner) => corner.map((v) => expect.closeTo(v, 10))),
    count: 1200,
  });
});

test('it needs last', () => {
  expect(() => trailingHull({})).toThrow(/needs { last }/);
  expect(() => trailingHull({ last: '1mo' })).toThrow(/{ last } takes a duration/);
});
