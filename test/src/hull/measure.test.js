import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convexHull, measure } from '../../../src/index.ts';
import { hardPoints, makePoints, pts, RECTANGLE } from '../../support/points.js';

const between = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const extent = (values) => Math.max(...values) - Math.min(...values);

function bruteForce(hull) {
  const pairs = hull.flatMap((a, i) => hull.slice(0, i).map((b) => [a, b]));
  const boxes = pairs.map(([a, b]) => {
    const [ux, uy] = [0, 1].map((axis) => (b[axis] - a[axis]) / between(a, b));
    return [extent(hull.map(([x, y]) => x * ux + y * uy)), extent(hull.map(([x, y]) => y * ux - x * uy))];
  });
  const middles = pairs.map(([a, b]) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
  const circumcentres = pairs.flatMap(([[ax, ay], [bx, by]]) =>
    hull.map(([cx, cy]) => {
      const [a, b, c] = [ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy];
      const d = 2 * (ax * (by - cy) + bx * (cy - ay) + cx * (ay - by));
      return [(a * (by - cy) + b * (cy - ay) + c * (ay - by)) / d, (a * (cx - bx) + b * (ax - cx) + c * (bx - ax)) / d];
    }),
  );
  const radii = [...middles, ...circumcentres].map((centre) => Math.max(...hull.map((p) => between(p, centre))));
  const edges = hull.map((a, i) => [a, hull[(i + 1) % hull.length]]).map(([a, b]) => [a, b, a[0] * b[1] - a[1] * b[0]]);
  const sum = (term) => edges.reduce((total, [a, b, w]) => total + w * term(a, b), 0);
  return {
    diameter: Math.max(...pairs.map(([a, b]) => between(a, b))),
    width: Math.min(...boxes.map(([, across]) => across)),
    rectangle: Math.min(...boxes.map(([along, across]) => along * across)),
    radius: Math.min(...radii.filter(Number.isFinite)),
    centroid: [0, 1].map((axis) => sum((a, b) => a[axis] + b[axis]) / sum(() => 3)),
  };
}

test('the measures equal those found by brute force', () => {
  const kind = fc.constantFrom('grid', 'box', 'disc', 'circle');
  fc.assert(
    fc.property(kind, fc.integer({ min: 3, max: 25 }), fc.integer(), (name, count, seed) => {
      const hull = convexHull(makePoints(name, count, seed));
      fc.pre(hull.length >= 3);
      const [found, wanted] = [measure(hull), bruteForce(hull)];
      expect(found.diameter).toBeCloseTo(wanted.diameter, 11);
      expect(found.width).toBeCloseTo(wanted.width, 11);
      expect(found.rectangle.area).toBeCloseTo(wanted.rectangle, 10);
      expect(found.circle.radius).toBeCloseTo(wanted.radius, 10);
      expect(between(found.centroid, wanted.centroid)).toBeLessThan(1e-8);
      expect(measure([...hull, ...found.rectangle.corners]).area).toBeCloseTo(wanted.rectangle, 10);
    }),
  );
});

test('slivers and hulls of any size have finite measures that fit each other', () => {
  fc.assert(
    fc.property(hardPoints(), (points) => {
      fc.pre(points.length > 0);
      const found = measure(points);
      expect(JSON.stringify(found)).not.toContain('null');
      expect(found.width).toBeLessThanOrEqual(found.diameter * (1 + 1e-9));
      expect(found.circle.radius).toBeGreaterThanOrEqual(found.diameter * 0.49999 - 1e-322);
      expect(found.circle.radius).toBeLessThanOrEqual(found.diameter * 0.5774 + 1e-322);
    }),
  );
});

test('hulls of 0, 1 and 2 vertices', () => {
  expect(measure([], ['area', 'centroid', 'circle'])).toEqual({ area: 0, centroid: null, circle: null });
  expect(measure([[1, 2]])).toMatchObject({ centroid: [1, 2], bbox: [1, 2, 1, 2], diameter: 0, circle: { radius: 0 } });
  const segment = pts('0 0, 6 8');
  expect(measure(segment)).toMatchObject({ centroid: [3, 4], diameter: 10, width: 0, rectangle: { corners: segment } });
});

test("a rectangle's corners are ordered as a hull's", () => {
  expect(measure(RECTANGLE, ['rectangle'])).toEqual({ rectangle: { corners: RECTANGLE, area: 12 } });
});

test('a hull of 100,000 vertices is measured', () => {
  expect(measure(makePoints('circle', 1e5)).circle.radius).toBeCloseTo(1, 9);
});
