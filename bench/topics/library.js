import monotoneChain from 'monotone-chain-convex-hull';
import { toPoints } from '../../dist/src/geometry/points.js';
import { hullIndices } from '../../dist/src/index.js';
import { sameArea } from '../support/agree.js';
import { race } from '../support/measure.js';
import { faster } from '../support/rows.js';
import { sampleCoordinates } from '../support/samples.js';

export const title = 'The library: points in memory';

export function* rows() {
  for (const [shape, least] of [
    ['box', 100],
    ['disc', 100],
    ['circle', 2],
  ]) {
    const coordinates = sampleCoordinates(shape, 1e6);
    const points = toPoints(coordinates);
    // The peer sorts its input in place, so it gets the original order each time.
    const [ours, theirs] = race(
      () => hullIndices(coordinates),
      () => (monotoneChain.default ?? monotoneChain)(points.slice()),
    );
    sameArea(
      Array.from(ours.result, (index) => points[index]),
      theirs.result,
    );
    yield faster(`\`hullIndices\`, 1M points of a ${shape}`, '`monotone-chain-convex-hull`', ours, theirs, least);
  }
}
