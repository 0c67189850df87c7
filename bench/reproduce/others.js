import { SHAPES } from '../../dist/src/geometry/samples.js';
import { compass, Extremes } from '../../dist/src/hull/filter/extremes.js';
import { hullIndices } from '../../dist/src/index.js';
import { markdown } from '../support/rows.js';
import { count } from './counted.js';
import { chart, fittedSlope, mean, sample, trials, whole } from './support.js';

const SIZES = [1e3, 1e4, 1e5, 1e6];
const HEADS = SIZES.map((n) => `n = ${whole(n)}`);
const work = ({ turns, comparisons }) => turns + comparisons;

/** As in the paper, the extremes of all points are known before any is thrown away. */
function survivors(points, directions) {
  const extremes = new Extremes(compass({ directions }));
  extremes.include(points, 0, points.length);
  let left = 0;
  for (let i = 0; i < points.length; i += 2) if (!extremes.drops(points[i], points[i + 1])) left++;
  return left;
}

export function throwAway() {
  const cases = [
    ['Rectangle, 8', (random) => [3 * random(), random()], 8, '√n'],
    ['Disc, 8', SHAPES.disc, 8, 'n'],
    ['Normal, 3', SHAPES.normal, 3, 'slow enough that N log N is O(n)'],
  ].map(([name, shape, directions, claim]) => {
    const means = SIZES.map((n) => mean(trials(40, (seed) => survivors(sample(shape, n, seed), directions))));
    return { name, claim, means, logs: means.map((left, i) => [Math.log10(SIZES[i]), Math.log10(left)]) };
  });
  const rows = cases.map(({ name, means, logs, claim }) => [
    name,
    ...means.map(whole),
    `n^${fittedSlope(logs).toFixed(2)}`,
    claim,
  ]);
  return `## Devroye and Toussaint: what the filter leaves

The N points that are not inside the polygon of the extremes, as the mean of 40 trials.

${markdown(rows, ['Set, directions', ...HEADS, 'Growth', 'Expected'])}

${chart('papers-survivors.svg', 'log₁₀ n', 'log₁₀ of the survivors', Object.fromEntries(cases.map(({ name, logs }) => [name, logs])))}`;
}

/** Shafer and Steiger's S_n as they define it. */
function plainSet(n) {
  const ys = [0, 1];
  for (let i = 2; i <= n - 2; i++) ys.push(ys[i - 1] - (ys[i - 2] / (n - i + 1) + ys[i - 1] / (n - i)) / 2);
  return Float64Array.from([...ys, 0].flatMap((y, i) => [i + 1, y]));
}

/** The same, sheared so that its last edge is level. Then its ever smaller turns are held by the exponent. */
function shearedSet(n) {
  const gaps = [0, 0, 1e147];
  for (let i = 2; i <= n - 2; i++) gaps.push(gaps[i] / (2 * (n - i - 1)));
  const slope = (i) => gaps.slice(i + 1).reduceRight((sum, gap) => sum + gap, 0);
  return Float64Array.from(trials(n, (i) => [i + 1, 0 - slope(i + 1) * (n - i - 1)]).flat());
}

export function quickhull() {
  const triangle = (random) => [random(), random()].sort((a, b) => a - b);
  const regions = Object.entries({ Box: SHAPES.box, Disc: SHAPES.disc, Triangle: triangle }).map(([name, shape]) => [
    name,
    ...SIZES.map((n) =>
      mean(trials(10, (seed) => work(count(sample(shape, n, seed), { algorithm: 'quickhull' })) / n)).toFixed(2),
    ),
  ]);
  const results = [10, 20, 40, 80, 120, 160].map((n) => {
    const quick = count(shearedSet(n), { algorithm: 'quickhull' });
    const random = mean(trials(10, (seed) => work(count(shearedSet(n), { algorithm: 'shafer-steiger', seed }))));
    return { n, held: [hullIndices(plainSet(n)).length, quick.vertices], quick: work(quick), random };
  });
  const rows = results.map(({ n, held, quick, random }) => [
    n,
    ...held,
    whole(quick),
    (quick / n ** 2).toFixed(2),
    whole(random),
    (random / (n * Math.log2(n))).toFixed(2),
  ]);
  const series = {
    Quickhull: results.map(({ n, quick }) => [n, quick]),
    'Rand-Hull': results.map(({ n, random }) => [n, random]),
  };
  return `## Overmars and van Leeuwen: Quickhull is linear on a convex region

Tests for each point, after the first division, as the mean of 10 trials. They do not grow with n.

${markdown(regions, ['Region', ...HEADS])}

## Shafer and Steiger: the set that makes it quadratic

Each turn of their set Sₙ is about 2n times smaller than the last, so doubles keep only its first few corners. A shear
changes no choice of either algorithm, and lets the exponent hold the set at these sizes. The paper counts all
steps of a machine, and found 6.8n² for Quickhull and 12 n log n for Rand-Hull. We count tests, so only the growth compares.

${markdown(rows, ['n', 'Corners as defined', 'Corners, sheared', 'Quickhull', '÷ n²', 'Rand-Hull', '÷ n log₂ n'])}

${chart('papers-quadratic.svg', 'n', 'Tests on Sₙ', series)}`;
}

export function hullSize() {
  const sizes = [100, ...SIZES];
  const ours = sizes.map((n) => [
    Math.log(n),
    mean(trials(40, (seed) => hullIndices(sample(SHAPES.box, n, seed)).length)),
  ]);
  const bound = sizes.map((n) => [Math.log(n), 4 * trials(n, (i) => 1 / (i + 1)).reduce((sum, term) => sum + term)]);
  const row = (name, points) => [name, ...points.map(([, size]) => size.toFixed(1))];
  return `## Mount: the hull of a square grows as log n

The lectures bound the expected number of corners by four times the harmonic sum. Over 40 trials, ours grows by
${fittedSlope(ours).toFixed(2)} for each step of ln n.

${markdown([row('Corners', ours), row('The bound', bound)], ['', 'n = 100', ...HEADS])}

${chart('papers-hull-size.svg', 'ln n', 'Corners of the hull', { Measured: ours, 'The bound': bound })}`;
}
