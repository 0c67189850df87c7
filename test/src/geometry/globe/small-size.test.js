import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { arcSize } from '../../../../src/geometry/globe/arc-size.ts';
import { coneHull } from '../../../../src/geometry/globe/cone.ts';
import { geodesicSize } from '../../../../src/geometry/globe/geodesy.ts';
import { smallSize } from '../../../../src/geometry/globe/small-size.ts';
import { cases } from '../../../support/cases.js';
import { cap, position, rotate, vector } from '../../../support/globe.js';

/** Points within so many metres of a centre, pressed to `thickness` of their width. */
function hullAbout(centre, metres, thickness, count, seed) {
  const pressed = cap(count, metres / 111_000, seed).map((point) =>
    position(vector(point).map((v, i) => (i ? v : v * thickness))),
  );
  return coneHull(Float64Array.from(pressed.flatMap((point) => rotate(point, centre, seed % 360))));
}

test('sizes are within 1e-9 of those of GeographicLib, or 0.001 m² of its area', () => {
  const centre = fc.tuple(
    fc.integer({ min: -180, max: 180 }),
    fc.oneof(fc.integer({ min: -90, max: 90 }), fc.constant(89.5)),
  );
  const metres = fc.constantFrom(
    0.3,
    3,
    10,
    100,
    2000,
    4000,
    7000,
    11_000,
    15_000,
    25_000,
    40_000,
    100_000,
    200_000,
    400_000,
    800_000,
    2_000_000,
  );
  const shape = [
    centre,
    metres,
    fc.constantFrom(1, 0.1, 0.01, 1e-4),
    fc.constantFrom(2, 3, 3, 4, 9, 40, 400),
    fc.integer(),
  ];
  const property = fc.property(...shape, (...given) => {
    const hull = hullAbout(...given);
    const polygon = geographiclib.Geodesic.WGS84.Polygon(false);
    for (let i = 0; i < hull.length; i += 2) polygon.AddPoint(hull[i + 1], hull[i]);
    const wanted = polygon.Compute(false, true);
    const { area, perimeter } = geodesicSize(hull);
    expect(Math.abs(perimeter - wanted.perimeter)).toBeLessThanOrEqual(1e-9 * wanted.perimeter);
    expect(Math.abs(area - Math.abs(wanted.area))).toBeLessThanOrEqual(Math.max(1e-9 * area, 1e-3));
  });
  fc.assert(property, { numRuns: cases(625), examples: [[[0, 0], 800_000, 0.01, 40, 1_342_695_113]] });
});

test('the series serves the hulls of a city, the arcs those of a region, and larger ones are left to GeographicLib', () => {
  const hulls = [50, 5000, 50_000, 300_000, 2_000_000].map((metres) => hullAbout([5, 52], metres, 1, 30, 1));
  const tierOf = (hull) => (smallSize(hull, {}) ? 'series' : arcSize(hull, {}) ? 'arcs' : 'neither');
  expect(hulls.map(tierOf)).toEqual(['series', 'series', 'arcs', 'arcs', 'neither']);
});

test('the arcs hold over eleven degrees of latitude', () => {
  const hull = Float64Array.of(0, 0, 0.5, 0, 0.5, 11, 0, 11);
  const polygon = geographiclib.Geodesic.WGS84.Polygon(false);
  for (let i = 0; i < hull.length; i += 2) polygon.AddPoint(hull[i + 1], hull[i]);
  const size = {};
  expect(arcSize(hull, size)).toBe(true);
  expect(Math.abs(size.area / polygon.Compute(false, true).area - 1)).toBeLessThan(1e-9);
});

test('the series holds for a thin triangle of 28 km, across the meridian where its curvature changes most', () => {
  const hull = Float64Array.of(0, 45, 0.35, 45.001, 0.17, 45.02);
  const polygon = geographiclib.Geodesic.WGS84.Polygon(false);
  for (let i = 0; i < hull.length; i += 2) polygon.AddPoint(hull[i + 1], hull[i]);
  const size = {};
  expect(smallSize(hull, size)).toBe(true);
  expect(Math.abs(size.area - polygon.Compute(false, true).area)).toBeLessThan(0.002);
});
