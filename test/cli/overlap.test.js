import { expect, test } from 'vitest';
import { intersectHulls, measure } from '../../src/index.ts';
import { folder, hullstream, ndjson } from '../support/command.js';
import { makePoints, pts } from '../support/points.js';

const square = (x, size) => pts(`${x} 0, ${x + size} 0, ${x + size} ${size}, ${x} ${size}`);
const running = (key, hull, more) => ({ type: 'running', key, count: 4, hull, ...more });
const overlaps = (records, flags = '') => hullstream(`overlap ${flags}`, ndjson(records));

test('two keys that share an area have a record, in the order of the input', () => {
  const input = [
    running('z', square(50, 1)),
    running('a', square(2, 2)),
    running('touches', square(4, 1)),
    running('z', square(0, 4)),
  ];
  expect(overlaps(input).records).toEqual([
    { type: 'overlap', keys: ['z', 'a'], hull: square(2, 2), area: 4, shares: [0.25, 1] },
  ]);
});

test.each([false, true])('the index loses no pair, with geo %s', (geo) => {
  const spread = makePoints('box', 480).map(([x, y], i) => [x + ((i >> 2) % 12) / 2, y + (i >> 2) / 30]);
  const points = geo ? spread.map(([x, y]) => [((x + 357) % 360) - 180, y + 70]) : spread;
  const fixes = points.map(([x, y], i) => ({ id: i >> 2, x, y }));
  const hulls = hullstream(`--key id --emit final ${geo ? '--geo' : ''}`, ndjson(fixes)).records;
  const expected = hulls.flatMap((a, i) =>
    hulls.slice(i + 1).flatMap((b) => {
      const hull = intersectHulls(a.hull, b.hull, { geo });
      return hull.length < 3 ? [] : [{ keys: [a.key, b.key], hull, area: measure(hull, ['area'], { geo }).area }];
    }),
  );
  expect(expected.length).toBeGreaterThan(20);
  expect(overlaps(hulls).records).toMatchObject(expected);
});

test('windows are compared with those of their start, and percent hulls with those of their percent', () => {
  const windowOf = (key, start) => ({
    ...running(key, square(0, 1)),
    type: 'window',
    start,
    end: start + 4,
    revision: 0,
  });
  const shares = ['a', 'b'].flatMap((key) => [50, 95].map((percent) => running(key, square(0, percent), { percent })));
  const input = [windowOf('a', 0), windowOf('b', 4), windowOf('a', 4), ...shares];
  expect(overlaps(input).records).toMatchObject([
    { start: 4, area: 1 },
    { percent: 50, area: 2500 },
    { percent: 95, area: 9025 },
  ]);
  expect(overlaps(input, '--only window').records).toHaveLength(1);
});

test('hulls without keys go by the names of their files', () => {
  const path = folder({
    june: ndjson([running(undefined, square(0, 2))]),
    july: ndjson([running(undefined, square(1, 2))]),
  });
  expect(hullstream('overlap june july', '', { cwd: path() }).records).toMatchObject([
    { keys: ['june', 'july'], area: 2 },
  ]);
});

test('one key brings a warning, and the plane and the globe do not mix', () => {
  expect(overlaps([running('a', square(0, 1))]).stderr).toContain('only one key');
  const mixed = overlaps([running('a', square(0, 1)), running('b', square(0, 1), { geo: true })]);
  expect([mixed.status > 0, mixed.stdout]).toEqual([true, '']);
});

test.each([
  [1, 4, 'no two keys have windows that start together'],
  [0, 9, 'some end at other times'],
])('a window from %i to %i beside one from 0 to 4 brings a warning', (start, end, warning) => {
  const windowOf = (key, span) => running(key, square(0, 1), { type: 'window', ...span });
  expect(overlaps([windowOf('a', { start: 0, end: 4 }), windowOf('b', { start, end })]).stderr).toContain(warning);
});
