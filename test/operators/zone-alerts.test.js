import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { from, lastValueFrom, toArray } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { zoneAlerts } from '../../operators/index.ts';
import { cases } from '../support/cases.js';
import { folder, hullstream } from '../support/command.js';
import { behavesAsAnOperator } from '../support/marbles.js';
import { cut, cutSizes, pts, RECTANGLE } from '../support/points.js';

const alertsOf = (points, options) => lastValueFrom(from(points).pipe(zoneAlerts(options), toArray()));
const feature = (type, coordinates, properties) => ({ type: 'Feature', properties, geometry: { type, coordinates } });
const brief = (alerts) => alerts.map(({ event, zone }) => `${event} ${zone}`);

describe('as an operator', () => behavesAsAnOperator(() => zoneAlerts({ zone: RECTANGLE })));

/** 1 inside, 0 on the edge and −1 outside, by a ray to the right. Small whole numbers and halves are exact. */
function sideOf(ring, [x, y]) {
  let side = -1;
  for (const [i, [ax, ay]] of ring.entries()) {
    const [bx, by] = ring[(i + 1) % ring.length];
    const turn = (bx - ax) * (y - ay) - (by - ay) * (x - ax);
    if (turn === 0 && (ax - x) * (bx - x) <= 0 && (ay - y) * (by - y) <= 0) return 0;
    if (ay > y !== by > y && turn > 0 === by > ay) side = -side;
  }
  return side;
}

const holds = (polygons, point) =>
  polygons.some(([outer, ...holes]) => sideOf(outer, point) >= 0 && holes.every((hole) => sideOf(hole, point) <= 0));

function distanceTo(polygons, [x, y]) {
  const toEdge = ([ax, ay], [bx, by]) => {
    const share = Math.min(
      Math.max(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0, 0),
      1,
    );
    return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
  };
  return Math.min(...polygons.flat().flatMap((ring) => ring.map((a, i) => toEdge(a, ring[(i + 1) % ring.length]))));
}

/** The alerts of a plain loop over all zones. `where` says 'in', 'near' or 'out'. */
function bruteForce(zones, points, where, dwell = 0) {
  const states = new Map();
  return points.flatMap(({ x, y, id, time }) => {
    const changes = zones.flatMap((zone, index) => {
      const state = states.get(`${id} ${index}`) ?? { inside: false };
      states.set(`${id} ${index}`, state);
      const differs = where(zone, [x, y]) === (state.inside ? 'out' : 'in');
      state.since = differs ? (state.since ?? time) : undefined;
      if (!(time - state.since >= dwell)) return [];
      Object.assign(state, { inside: !state.inside, since: undefined });
      return {
        event: state.inside ? 'enter' : 'exit',
        key: id,
        zone: `${index + 1}`,
        time: new Date(time).toISOString(),
      };
    });
    return ['exit', 'enter'].flatMap((kind) => changes.filter(({ event }) => event === kind));
  });
}

const onGrid = (most, step = 1) =>
  fc.tuple(fc.nat(most / step), fc.nat(most / step)).map(([x, y]) => [x * step, y * step]);
const ring = fc.array(onGrid(8), { minLength: 3, maxLength: 14 });
const polygons = fc.array(fc.array(ring, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 });
const moved = (all, move) => all.map((rings) => rings.map((points) => points.map(move)));
const scattered = fc.tuple(polygons, onGrid(12)).map(([all, [dx, dy]]) => moved(all, ([x, y]) => [x + dx, y + dy]));
const track = (most) =>
  fc
    .array(onGrid(most, 0.5), { minLength: 150, maxLength: 200 })
    .map((all) => all.map(([x, y], time) => ({ x, y, id: `k${time % 3}`, time })));

test('any zones give the alerts of brute force, with points on edges and corners, margins and dwells', async () => {
  const zonesOf = fc.array(scattered, { minLength: 1, maxLength: 20, size: 'max' });
  const property = fc.asyncProperty(
    zonesOf,
    track(20),
    fc.constantFrom(0, 0.731),
    fc.nat(4),
    cutSizes(),
    async (zones, points, margin, dwell, sizes) => {
      const where = (zone, point) =>
        holds(zone, point) ? 'in' : margin > 0 && distanceTo(zone, point) <= margin ? 'near' : 'out';
      const zone = zones.map((all) => feature('MultiPolygon', all));
      const alerts = await alertsOf(cut(points, sizes), { zone, key: 'id', margin, dwell });
      expect(alerts).toMatchObject(bruteForce(zones, points, where, dwell));
      for (const { event, zone: name, point, distance } of alerts) {
        expect(distance).toBeCloseTo(event === 'exit' ? distanceTo(zones[name - 1], point) : 0, 9);
      }
    },
  );
  await fc.assert(property, { numRuns: cases(8) });
});

test('zones across the date line give the alerts of the same zones in the plane', async () => {
  const zonesOf = fc.array(polygons, { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(
    zonesOf,
    track(8),
    fc.boolean(),
    fc.boolean(),
    async (zones, points, past180, westward) => {
      const lonOf = (x, atLine) => (x === 4 ? atLine : x < 4 ? 176 + x : x - 184);
      const zone = zones.map((all) =>
        feature(
          'MultiPolygon',
          moved(all, ([x, y]) => [past180 ? 176 + x : lonOf(x, westward ? -180 : 180), y]),
        ),
      );
      const onGlobe = points.map((point) => ({ ...point, x: lonOf(point.x, point.time % 2 ? 180 : -180) }));
      const expected = bruteForce(zones, points, (all, point) => (holds(all, point) ? 'in' : 'out'));
      expect(await alertsOf(onGlobe, { zone, key: 'id', geo: true })).toMatchObject(expected);
    },
  );
  await fc.assert(property, { numRuns: cases(19) });
});

test('a ring round a pole holds that pole, whichever way it runs, and also when it is drawn through the pole', async () => {
  const lats = fc.array(fc.integer({ min: 70, max: 88 }), { minLength: 12, maxLength: 12 });
  const fixes = fc.array(fc.tuple(fc.integer({ min: -12, max: 12 }), fc.integer({ min: 69, max: 90 })), {
    minLength: 150,
    maxLength: 200,
  });
  const property = fc.asyncProperty(
    lats,
    fixes,
    fc.constantFrom(1, -1),
    fc.boolean(),
    async (heights, given, sign, backward) => {
      const round = heights.map((lat, i) => [30 * i - 180, sign * lat]);
      const cap = [...round, [180, round[0][1]], [180, sign * 90], [-180, sign * 90]];
      const points = given.map(([step, lat], time) => ({ x: 15 * step, y: sign * lat, id: 'a', time }));
      const zone = [backward ? round.toReversed() : round, cap].map((line) => feature('Polygon', [line]));
      const expected = bruteForce([cap, cap], points, (line, point) => (sideOf(line, point) >= 0 ? 'in' : 'out'));
      expect(await alertsOf(points, { zone, key: 'id', geo: true })).toMatchObject(expected);
    },
  );
  await fc.assert(property, { numRuns: cases(5) });
});

test('a circle holds what is within its radius on the ellipsoid, also at a pole and on the date line', async () => {
  const centre = fc.tuple(fc.constantFrom(-180, -179.999, 0, 5, 180), fc.constantFrom(-90, -60, 0, 52, 89.999));
  const property = fc.asyncProperty(
    centre,
    fc.constantFrom(20, 400, 3e5),
    fc.nat(359),
    async ([lon, lat], radius, bearing) => {
      const points = [0.999, 1.001].map((share) => {
        const { lon2, lat2 } = geographiclib.Geodesic.WGS84.Direct(lat, lon, bearing, share * radius);
        return { lon: lon2, lat: lat2 };
      });
      const alerts = await alertsOf(points, { zone: feature('Point', [lon, lat], { radius }) });
      expect(alerts).toMatchObject([{ event: 'enter' }, { event: 'exit', distance: expect.closeTo(radius / 1000, 4) }]);
    },
  );
  await fc.assert(property, { numRuns: cases(12) });
});

test.each([
  ['-130 20, 60 20, 60 60, -130 60', -30, 'as it is drawn'],
  ['60 20, -130 20, -130 60, 60 60', 150, 'across the date line'],
])('the wide ring %s is read counter-clockwise, with a warning', async (corners, inside, way) => {
  const notices = [];
  const options = { zone: feature('Polygon', [pts(corners)]), geo: true, onNotice: (text) => notices.push(text) };
  const alerts = await alertsOf(pts('-30 40, 150 40'), options);
  expect(alerts.filter(({ event }) => event === 'enter')).toMatchObject([{ point: [inside, 40] }]);
  expect(notices).toEqual([expect.stringContaining(way)]);
});

test('a zone has its name, its id or its number, and with a key is for that key alone', async () => {
  const zone = [{ name: 'Home', key: 7 }, { id: 12 }, { type: 'window' }, { name: 'Home', key: 'b' }].map((own) =>
    feature('Polygon', [RECTANGLE], own),
  );
  const alerts = await alertsOf(
    [7, 'a', 'b'].map((id) => ({ id, x: 1, y: 1 })),
    { zone, key: 'id' },
  );
  expect(alerts.map(({ key, zone: name }) => `${key}:${name}`).join(' ')).toBe(
    '7:Home 7:12 7:3 a:12 a:3 b:12 b:3 b:Home',
  );
});

test.each([
  [feature('Point', [1, 1], {}), /feature 2: a point or a line has no inside; give its feature a "radius"/],
  [feature('Point', [1, 1], { radius: '5 km' }), /feature 2: its radius is "5 km"/],
  [feature('Polygon', [[[1, null]]]), /feature 2: in its coordinates/],
  [{ type: 'Feature', geometry: null }, /feature 2: expected/],
])('a bad zone is refused by its place', (bad, message) =>
  expect(() => zoneAlerts({ zone: [feature('Polygon', [RECTANGLE]), bad] })).toThrow(message),
);

test('who is in which zone outlives a restart, and an edit of the zones', () => {
  const zones = (...names) => JSON.stringify(names.map((name) => feature('Polygon', [RECTANGLE], { name })));
  const path = folder({ before: zones('Kept', 'Dropped'), after: zones('Added', 'Kept') });
  const run = (file, rows) =>
    hullstream(`--key id --only alert --zone ${path(file)} --state ${path('state')}`, `id,x,y\n${rows}`);
  expect(brief(run('before', 'a,1,1\n').records)).toEqual(['enter Kept', 'enter Dropped']);
  const { records, stderr } = run('after', 'a,2,2\na,9,9\n');
  expect(brief(records)).toEqual(['enter Added', 'exit Added', 'exit Kept']);
  expect(stderr).toContain('"Dropped" is gone');
});

test("a zone's number is not taken for another's name", () => {
  const zone = [{ name: '2' }, {}].map((own) => feature('Polygon', [RECTANGLE], own));
  return expect(alertsOf([[1, 1]], { zone })).rejects.toThrow('feature 2: it has no name');
});
