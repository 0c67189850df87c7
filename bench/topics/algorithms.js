import assert from 'node:assert/strict';
import { ALGORITHMS, createEngine } from '../../dist/src/algorithms/engine.js';
import { race } from '../support/measure.js';
import { time } from '../support/rows.js';
import { sampleCoordinates } from '../support/samples.js';

export const title = 'The algorithms, with no filter before them';
export const headings = ['Algorithm', 'Box, 200,000', 'Disc, 200,000', 'Circle, 10,000'];

export function* rows() {
  const engines = [
    ...['random', 'sample-median', 'median'].map((pivot) => ({ algorithm: 'bhattacharya-sen', pivot })),
    ...Object.keys(ALGORITHMS)
      .slice(1)
      .map((algorithm) => ({ algorithm })),
  ];
  const columns = [sampleCoordinates('box', 2e5), sampleCoordinates('disc', 2e5), sampleCoordinates('circle', 1e4)].map(
    (points) => race(...engines.map((options) => () => createEngine(options)(points.slice()))),
  );
  for (const runs of columns) for (const { result } of runs) assert.deepEqual(result, runs[0].result);
  for (const [i, { algorithm, pivot }] of engines.entries()) {
    yield [
      `\`${algorithm}\`${pivot ? `, \`${pivot}\`` : ''}`,
      ...columns.map((runs) => `${time(runs[i])}, ${(runs[i].seconds / runs[0].seconds).toFixed(1)}×`),
    ];
  }
}
