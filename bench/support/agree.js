import assert from 'node:assert/strict';
import { polygonArea } from 'd3-polygon';

const sorted = (points) => points.map(String).sort();

export function sameVertices(ours, theirs) {
  assert.deepEqual(sorted(ours), sorted(theirs), 'the hulls differ');
}

export function sameBox(hull, box) {
  const [xs, ys] = [0, 1].map((axis) => hull.map((point) => point[axis]));
  assert.deepEqual([Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)], box, 'the boxes differ');
}

/** For a peer that rounds, and so may differ in vertices that are all but collinear. */
export function sameArea(ours, theirs, spare = ours.length / 50) {
  const [a, b] = [ours, theirs].map((hull) => Math.abs(polygonArea(hull)));
  assert(Math.abs(a - b) <= 1e-9 * a && Math.abs(ours.length - theirs.length) <= spare, 'the hulls differ');
}
