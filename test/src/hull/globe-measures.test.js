import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { Envelope, measure } from '../../../src/index.ts';
import { cases } from '../../support/cases.js';
import { beyond, cap, centres, position, rotate, vector } from '../../support/globe.js';
import { pts } from '../../support/points.js';

const metres = (a, b) => geographiclib.Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0]).s12;
const onGlobe = (points) => measure(points, 'all', { geo: true });

test('measures agree with brute force anywhere on the globe', () => {
  const property = fc.property(fc.constantFrom(0.001, 1, 25), fc.integer(), centres, (radius, seed, centre) => {
    const points = cap(20, radius, seed).map((point) => rotate(point, centre));
    const { diameter, circle, bbox, centroid, width, rectangle, area } = onGlobe(points);
    const longest = Math.max(...points.flatMap((a) => points.map((b) => metres(a, b))));
    expect(diameter / longest).toBeCloseTo(1, 9);
    const reaches = points.map((point) => metres(circle.center, point) / circle.radius).sort((a, b) => b - a);
    expect(reaches[0]).toBeCloseTo(1, 9);
    expect(reaches[1]).toBeCloseTo(1, 5);
    expect(width).toBeLessThan(diameter);
    expect(rectangle.area).toBeGreaterThan(area);
    const envelope = new Envelope({ geo: true });
    for (const point of points) envelope.add(...point);
    expect(envelope.distanceTo(...centroid)).toBe(0);
    for (const [i, a] of points.entries()) {
      const [lon, lat] = position(vector(a).map((value, k) => value + vector(points.at(i - 1))[k]));
      expect((lon - bbox[0] + 360) % 360).toBeLessThanOrEqual((bbox[2] - bbox[0] + 360) % 360 || 360);
      expect(lat >= bbox[1] && lat <= bbox[3]).toBe(true);
    }
  });
  fc.assert(property, { numRuns: cases(10) });
});

test('a box crosses the date line, reaches a pole, and holds the bulge of an edge', () => {
  expect(onGlobe(pts('179 0, -179 0, 180 -1')).bbox).toEqual([179, -1, -179, 0]);
  expect(onGlobe(pts('0 80, 120 80, -120 80')).bbox).toEqual([-180, 80, 180, 90]);
  expect(onGlobe(pts('0 -80, 30 -80, 99 -90')).bbox).toEqual([0, -90, 30, -80]);
  // tan(top) = tan 45° ÷ cos 60°
  expect(onGlobe(pts('-60 45, 60 45')).bbox[3]).toBeCloseTo((Math.atan(2) * 180) / Math.PI, 10);
});

test('the projection errs by no more than (r ÷ R)² ÷ 6 in a width', () => {
  for (const half of [0.1, 1, 9]) {
    const { width } = onGlobe([
      [-half, 0],
      [half, 0],
      [0, half / 100],
    ]);
    const error = Math.abs(width / metres([0, 0], [0, half / 100]) - 1);
    expect(error).toBeLessThan(((half * Math.PI) / 180) ** 2 / 6 + 1e-9);
  }
});

test('hulls of one and two vertices have sizes that make sense', () => {
  expect(onGlobe([[5, 6]])).toMatchObject({ centroid: [5, 6], bbox: [5, 6, 5, 6], diameter: 0, width: 0, area: 0 });
  const { diameter, perimeter, circle, centroid, rectangle } = onGlobe(pts('179 0, -179 0'));
  expect(diameter).toBeCloseTo(222_638.98, 2);
  expect([perimeter / 2, circle.radius * 2, Math.abs(centroid[0])]).toEqual(
    [diameter, diameter, 180].map((n) => expect.closeTo(n, 4)),
  );
  expect(rectangle.area).toBe(0);
});

function hullOf(points) {
  const envelope = new Envelope({ geo: true });
  for (const point of points) envelope.add(...point);
  return envelope.hull;
}

const anyHull = (...radii) =>
  fc
    .tuple(fc.integer({ min: 3, max: 7 }), fc.constantFrom(...radii), fc.integer(), centres)
    .map(([count, radius, seed, centre]) => hullOf(cap(count, radius, seed).map((point) => rotate(point, centre))));

test('the diameter of a huge hull may end on an edge, and is no less than its width', () => {
  // From the northern corner it is 10° to the pole, and on to the middle of the far edge at atan(tan 40° ÷ cos 50°).
  const south = (Math.atan(Math.tan((40 * Math.PI) / 180) / Math.cos((50 * Math.PI) / 180)) * 180) / Math.PI;
  expect(onGlobe(pts('0 80, -50 -40, 50 -40')).diameter / metres([0, 80], [0, -south])).toBeCloseTo(1, 9);

  const property = fc.property(anyHull(50, 75, 89), (hull) => {
    const edge = hull.flatMap((a, i) => {
      const [from, to] = [a, hull[(i + 1) % hull.length]].map(vector);
      return Array.from({ length: 200 }, (_, k) =>
        position(from.map((value, axis) => value * (200 - k) + to[axis] * k)),
      );
    });
    const longest = Math.max(...hull.flatMap((a) => edge.map((b) => metres(a, b))));
    const { diameter, width } = measure(hull, ['diameter', 'width'], { geo: true });
    expect(diameter / longest).toBeGreaterThan(0.9999);
    expect(diameter / longest).toBeLessThan(1.003);
    expect(width).toBeLessThanOrEqual(diameter);
  });
  fc.assert(property, { numRuns: cases(8) });
});

test('the rectangle holds every corner, however large the hull', () => {
  const property = fc.property(anyHull(0.01, 1, 20, 50, 75, 89), (hull) => {
    const { rectangle, area } = measure(hull, ['rectangle', 'area'], { geo: true });
    expect(hullOf(rectangle.corners)).toEqual(rectangle.corners);
    expect(Math.max(...hull.map((corner) => beyond(rectangle.corners, corner)))).toBeLessThan(1e-4);
    expect(rectangle.area).toBeGreaterThan(area);
  });
  fc.assert(property);
});

test('the centroid is the centre of the area, and not of the corners or the box', () => {
  const property = fc.property(anyHull(0.01, 0.5), (hull) => {
    // On a sphere, the moment of a polygon is the sum of its edges' poles, each weighted by the edge's length.
    const moment = [0, 0, 0];
    for (const [i, corner] of hull.entries()) {
      const [a, b] = [corner, hull[(i + 1) % hull.length]].map(vector);
      const [x, y, z] = b.map((value, axis) => value - a[axis]);
      const pole = [a[1] * z - a[2] * y, a[2] * x - a[0] * z, a[0] * y - a[1] * x];
      const sine = Math.hypot(...pole);
      for (const axis of [0, 1, 2]) moment[axis] += (pole[axis] * Math.asin(sine)) / sine;
    }
    const { centroid, diameter } = measure(hull, ['centroid', 'diameter'], { geo: true });
    expect(metres(centroid, position(moment))).toBeLessThan(diameter / 1000);
  });
  fc.assert(property, { numRuns: cases(10) });
});

test('a box ends at its own corner, and a point on a segment is inside it', () => {
  expect(onGlobe(pts('-125.4274914177074 82, 91 88, 120 65')).bbox[2]).toBe(-125.4274914177074);
  expect(new Envelope({ geo: true }).add(178, -2).add(178, 1).distanceTo(178, 0)).toBe(0);
});
