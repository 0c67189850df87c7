import { cpus } from 'node:os';
import { createEngine } from '../../dist/src/algorithms/engine.js';
import { SHAPES } from '../../dist/src/geometry/samples.js';
import { median } from '../support/measure.js';
import { markdown } from '../support/rows.js';
import { count } from './counted.js';
import { chart, mean, sample, trials, whole } from './support.js';

const STRATEGIES = { 'Strategy 1': { pivot: 'random' }, 'Strategy 2': { pivot: 'sample-median' } };
const METHODS = { ...STRATEGIES, 'Rand-Hull': { algorithm: 'shafer-steiger' } };

const onCircle = (turns) => [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
const upperHalf = (shape) => (random) => shape(random).map((value, axis) => (axis === 1 ? Math.abs(value) : value));
const BASE = [-1, 1].map((x) => [x, 0]);

const SETS = {
  Box: (n, seed) => sample(upperHalf(SHAPES.box), n, seed, BASE),
  Disc: (n, seed) => sample(upperHalf(SHAPES.disc), n, seed, BASE),
  Annulus: (n, seed) => sample(upperHalf(SHAPES.annulus), n, seed, BASE),
  Circle: (n, seed) => sample(upperHalf(SHAPES.circle), n, seed, BASE),
  'Customized (ours)': (n, seed) => {
    const arch = trials(15, (i) => onCircle((i + 1) / 32));
    return sample((random) => [1e-9 * (random() - 0.5), 0.998 + 0.001 * random()], n - 15, seed, [...BASE, ...arch]);
  },
};

/** Table 1 of the paper: for each size and method, the left-turn tests on each set. */
const PAPER = {
  10000: ['16159 16480 41557 182030 19554', '16694 18866 43696 194138 23317', '16218 20352 37061 132983 368947'],
  50000: [
    '80365 81331 194542 1079605 97413',
    '81842 93622 211805 1125749 107964',
    '100046 110609 185780 819236 993916',
  ],
  250000: [
    '399569 429617 1008051 6362528 486171',
    '403184 490443 1105597 6496419 516184',
    '525401 553573 1050328 4710908 7618098',
  ],
};

export function tableOne() {
  const worst = Object.keys(METHODS).map(() => 0);
  const rows = Object.entries(PAPER).flatMap(([n, published]) => {
    const sets = Object.values(SETS).map((make) => trials(10, (seed) => make(Number(n), seed)));
    return Object.entries(METHODS).map(([name, options], m) => {
      const cells = published[m].split(' ').map((theirs, s) => {
        const ours = mean(sets[s].map((points, seed) => count(points, { ...options, seed }).turns));
        const percent = Math.round(100 * (ours / theirs - 1));
        if (s < 4) worst[m] = Math.max(worst[m], Math.abs(percent));
        return `${whole(ours)}<br>*${whole(theirs)}*${s < 4 ? ` (${percent < 0 ? '−' : '+'}${Math.abs(percent)}%)` : ''}`;
      });
      return [whole(n), name, ...cells];
    });
  });
  return `## Bhattacharya and Sen: Table 1

Left-turn tests for an upper hull, with all n points above the base line and no filter, as the mean of 10 trials. Ours
are first, and the paper's are in italics. The annulus has an inner radius of 0.95. Each point's first test, which puts
it in the upper or the lower hull, is left out. So is the search for the supporting point, which compares four points
and is no left turn.

${markdown(rows, ['n', 'Method', ...Object.keys(SETS)])}

On the four plain sets, strategy 1 is within ${worst[0]}% of the paper, strategy 2 within ${worst[1]}%, and Rand-Hull within ${worst[2]}%.

- Strategy 2 needs fewer tests here than in the paper, where it needs more than strategy 1. The paper sorts its sample, and
  may have counted those comparisons. Ours are four-point comparisons, which this table leaves out.
- Rand-Hull's work depends on few random choices near the top, so a mean of 10 trials is still rough. Here its search for a
  tangent, when the supporting line misses an end, counts as left turns. The paper does not say what it counted there.
- **The customized set is our own**, so its counts and the paper's compare only in their effect.
  It is an arch of 15 points over a thin upright needle that holds all the others. A pair from the needle is
  nearly vertical, so Rand-Hull peels one vertex at a time and keeps the needle, while step 3 deletes half of each such pair.`;
}

/** A regular polygon, and points just inside its edges, which are the last to be pruned. */
function nearEdges(n, h) {
  const inside = (random) => {
    const [edge, share] = [Math.floor(random() * h), 0.01 + 0.98 * random()];
    const [a, b] = [onCircle(edge / h), onCircle((edge + 1) / h)];
    return a.map((value, axis) => (value + share * (b[axis] - value)) * (1 - (1 + random()) / (100 * h * h)));
  };
  return sample(
    inside,
    n - h,
    h,
    trials(h, (i) => onCircle(i / h)),
  );
}

export function outputSensitivity() {
  const n = 2 ** 18;
  const logs = [2, 4, 6, 8, 10, 12];
  const sets = logs.map((log) => nearEdges(n, 2 ** log));
  const timed = (points, options) => {
    const copy = points.slice();
    const started = performance.now();
    createEngine(options)(copy);
    return ((performance.now() - started) * 1e6) / n;
  };
  // All cases run in turn, round after round, so that a busy moment hits them alike.
  const rounds = trials(15, (seed) =>
    Object.values(STRATEGIES).map((options) => sets.map((points) => timed(points, { ...options, seed }))),
  );
  const lines = Object.keys(STRATEGIES).map((name, m) => [
    name,
    logs.map((log, i) => [log, median(rounds.map((round) => round[m][i]))]),
  ]);
  const spreads = ['Disc', 'Circle'].flatMap((set) => {
    const points = SETS[set](50_000, 0);
    return Object.entries(STRATEGIES).map(([name, options]) => {
      const work = trials(100, (seed) => count(points, { ...options, seed })).map(
        ({ turns, comparisons }) => (turns + comparisons) / 50_000,
      );
      const deviation = Math.sqrt(mean(work.map((value) => (value - mean(work)) ** 2)));
      return [
        set,
        name,
        ...[Math.min(...work), mean(work), Math.max(...work), deviation].map((value) => value.toFixed(3)),
      ];
    });
  });
  return `## Bhattacharya and Sen: O(n log h), and its spread

The paper proves an expected time of O(n log h). With ${whole(n)} points just inside a polygon of h corners, that is a
straight line here. Times are the median of 15 seeds, on ${cpus()[0].model.trim()} with Node ${process.version}.

${chart('papers-log-h.svg', 'log₂ h', 'Nanoseconds a point', Object.fromEntries(lines))}

Its tail bounds are tighter for strategy 2. These are all the tests for each of 50,000 points, over 100 seeds:

${markdown(spreads, ['Set', 'Method', 'Least', 'Mean', 'Most', 'Standard deviation'])}`;
}
