import monotoneChain from 'monotone-chain-convex-hull';
import { toPoints } from '../../dist/src/geometry/points.js';
import { convexHull } from '../../dist/src/index.js';
import { sameArea } from '../support/agree.js';
import { race } from '../support/measure.js';
import { faster } from '../support/rows.js';
import { sampleCoordinates } from '../support/samples.js';

export const title = 'The library: pairs in memory';

const peer = monotoneChain.default ?? monotoneChain;

export function* rows() {
  for (const [shape, size] of [
    ['disc', 10],
    ['disc', 100],
    ['box', 1e6],
    ['disc', 1e6],
    ['circle', 1e6],
  ]) {
    const points = toPoints(sampleCoordinates(shape, 1e6));
    const sets = Array.from({ length: 1e6 / size }, (_, i) => points.slice(i * size, (i + 1) * size));
    const last = (hullOf) => () => sets.reduce((_, set) => hullOf(set), []);
    // The peer sorts its input in place, so it gets the original order each time.
    const [ours, theirs] = race(
      last(convexHull),
      last((set) => peer(set.slice())),
    );
    sameArea(ours.result, theirs.result);
    const work = size < 1e6 ? `${sets.length.toLocaleString('en')} calls with ${size} points` : '1M points';
    yield faster(`\`convexHull\`, ${work} of a ${shape}`, '`monotone-chain-convex-hull`', ours, theirs);
  }
}
