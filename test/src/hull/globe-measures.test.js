import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { Envelope, measure } from '../../../src/index.ts';
import { cap, centres, position, rotate, vector } from '../../support/globe.js';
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
  fc.assert(property, { numRuns: 80 });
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

test('the diameter of a huge hull is its longest pair, and no less than its width', () => {
  expect(onGlobe(pts('-60 -30, 150 -30, 60 0, -30 -30')).diameter).toBe(metres([-30, -30], [150, -30]));
  const { width, diameter } = onGlobe(pts('-96 53, -76 -84, 71 43'));
  expect(width).toBeLessThanOrEqual(diameter);
});

test('a box ends at its own corner, and a point on a segment is inside it', () => {
  expect(onGlobe(pts('-125.4274914177074 82, 91 88, 120 65')).bbox[2]).toBe(-125.4274914177074);
  expect(new Envelope({ geo: true }).add(178, -2).add(178, 1).distanceTo(178, 0)).toBe(0);
});
