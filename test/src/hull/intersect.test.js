import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convexHull, intersectHulls } from '../../../src/index.ts';
import { cases } from '../../support/cases.js';
import { cap, centres, position, radii, rotate, vector } from '../../support/globe.js';
import { crossSign, exact, oracleHull } from '../../support/oracle.js';
import { makePoints, pts, RECTANGLE } from '../../support/points.js';

const edgesOf = (hull) => hull.map((corner, i) => [corner, hull[(i + 1) % hull.length]]);
const side = ([a, b], point) => crossSign(a, b, a, point);
const holds = (hull, point) => `${oracleHull([...hull, point])}` === `${hull}`;

/** Where two edges cross, from exact fractions. */
function crossing(...ends) {
  const [a, b, c, d] = ends.flat().map((point) => point.map(exact));
  const height = ([x, y]) => (d[0] - c[0]) * (y - c[1]) - (d[1] - c[1]) * (x - c[0]);
  const times = (axis) => (height(a) * b[axis] - height(b) * a[axis]) / (height(a) - height(b));
  return [0, 1].map((axis) => Number(times(axis) >> 974n) / 2 ** 100);
}

/** Every corner that lies in the other hull, and every crossing of two edges. */
function sharedPoints(a, b) {
  const cross = (e, f) => side(e, f[0]) * side(e, f[1]) < 0 && side(f, e[0]) * side(f, e[1]) < 0;
  const crossings = edgesOf(a).flatMap((e) => edgesOf(b).flatMap((f) => (cross(e, f) ? [crossing(e, f)] : [])));
  return [...a.filter((corner) => holds(b, corner)), ...b.filter((corner) => holds(a, corner)), ...crossings];
}

/** Two convex sets are near each other if they reach about as far in every direction. */
function expectAlike(found, expected, tolerance) {
  expect(found.length > 0).toBe(expected.length > 0);
  for (let angle = 0; angle < 2 * Math.PI && found.length > 0; angle += 0.05) {
    const reach = (points) => Math.max(...points.map(([x, y]) => x * Math.cos(angle) + y * Math.sin(angle)));
    if (Math.abs(reach(found) - reach(expected)) > tolerance) expect(found).toEqual(oracleHull(expected));
  }
}

function checkInPlane(a, b) {
  for (const found of [intersectHulls(a, b), intersectHulls(b, a)]) {
    expect(found).toEqual(oracleHull(found));
    expectAlike(found, sharedPoints(a, b), 1e-14);
  }
}

test('hulls of a small grid, which often touch, nest or are only segments, share what brute force finds', () => {
  const hull = fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { maxLength: 7 }).map(oracleHull);
  fc.assert(fc.property(hull, hull, checkInPlane), { numRuns: cases(200) });
});

test('so do hulls of many corners, slivers, and hulls a last place apart', () => {
  const hull = fc
    .tuple(fc.constantFrom('circle', 'disc', 'box', 'nearlyCollinear', 'lastPlaces'), fc.nat(14), fc.nat(3))
    .chain((made) => fc.tuple(fc.constant(makePoints(...made)), fc.constantFrom(0, 0, 2 ** -53, 0.3, 1.5)))
    .map(([points, shift]) => oracleHull(points.map(([x, y]) => [x + shift, y])));
  fc.assert(fc.property(hull, hull, checkInPlane), { numRuns: cases(60) });
});

test.each([
  ['apart', '5 0, 6 0, 6 1', ''],
  ['at a corner', '4 3, 6 3, 6 5', '4 3'],
  ['along an edge', '4 1, 6 1, 4 9', '4 1, 4 3'],
  ['nested', '1 1, 2 1, 2 2', '1 1, 2 1, 2 2'],
  ['the same', '0 0, 4 0, 4 3, 0 3', '0 0, 4 0, 4 3, 0 3'],
  ['no hull yet', '9 1, 2 1, 3 1.5, 2 2, 9 2', '2 1, 4 1, 4 2, 2 2'],
])('a rectangle and a hull that is %s', (_, other, shared) =>
  expect(intersectHulls(RECTANGLE, pts(other))).toEqual(pts(shared)),
);

test('on the globe they share what their gnomonic charts do, also across the date line and round a pole', () => {
  const counts = fc.integer({ min: 3, max: 12 });
  const apart = fc.constantFrom(0, 0.2, 0.5, 1);
  const property = fc.property(centres, radii, counts, apart, fc.nat(), (centre, radius, count, offset, seed) => {
    const size = Math.min(radius, 80) / 2;
    const caps = [0, 1].map((i) =>
      cap(count, size, seed + i).map((point) => rotate(point, [0, 90 - i * offset * size])),
    );
    const chart = (point) =>
      vector(point)
        .map((value, _, [, , z]) => value / z)
        .slice(0, 2);
    const shared = sharedPoints(...caps.map((points) => oracleHull(points.map(chart))));
    const expected = shared.map((point) => rotate(position([...point, 1]), centre));
    const [a, b] = caps.map((points) => points.map((point) => rotate(point, centre)));
    const found = intersectHulls(a, b, { geo: true });
    expect(found).toEqual(convexHull(found, { geo: true }));
    expect(found).toHaveLength(expected.length);
    const gap = (p, q) => Math.hypot(...vector(p).map((value, axis) => value - vector(q)[axis]));
    for (const corner of expected) expect(Math.min(...found.map((own) => gap(own, corner)))).toBeLessThan(1e-11);
  });
  fc.assert(property, { numRuns: cases(60) });
});

test('hulls that meet along the date line share that edge, however it is spelt', () => {
  const shared = intersectHulls(pts('170 0, 180 0, 180 10'), pts('-180 2, -170 0, -180 20'), { geo: true });
  expect(shared.map(([lon, lat]) => [Math.abs(lon), lat]).sort()).toEqual(pts('180 10, 180 2'));
});

test('hulls on opposite sides of the globe share nothing', () =>
  expect(intersectHulls(pts('-9 -9, 9 -9, 0 9'), pts('171 9, -171 9, 180 -9'), { geo: true })).toEqual([]));

test.each([false, true])('a record in place of its hull is an error, with geo %s', (geo) => {
  const record = { hull: RECTANGLE };
  expect(() => intersectHulls(record, record, { geo })).toThrow(/expected a list of points/);
  expect(() => convexHull(record, { geo })).toThrow(/expected a list of points/);
});
