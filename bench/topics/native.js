import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { hullIndices } from '../../dist/src/index.js';
import { race, shell, summarize } from '../support/measure.js';
import { faster, within } from '../support/rows.js';
import { sampleCoordinates } from '../support/samples.js';

export const title = 'The library beside C++, and beside the least that any hull must do';

/** Looks at every coordinate once, for their box. */
function plainPass(coordinates) {
  let [left, right, bottom, top] = [coordinates[0], coordinates[0], coordinates[1], coordinates[1]];
  for (let i = 0; i < coordinates.length; i += 2) {
    if (coordinates[i] < left) left = coordinates[i];
    if (coordinates[i] > right) right = coordinates[i];
    if (coordinates[i + 1] < bottom) bottom = coordinates[i + 1];
    if (coordinates[i + 1] > top) top = coordinates[i + 1];
  }
  return [left, bottom, right, top];
}

export function* rows() {
  const program = 'data/cgal';
  shell(`mkdir -p data && g++ -O3 -DNDEBUG peers/cgal.cpp -lgmp -lmpfr -o ${program}`);
  for (const [shape, count] of [
    ['box', 1e7],
    ['disc', 1e7],
    ['circle', 1e6],
  ]) {
    const coordinates = sampleCoordinates(shape, count);
    writeFileSync('data/points.bin', coordinates);
    // CGAL times itself, so that reading the file does not count.
    const reports = [];
    const [ours, pass] = race(
      () => hullIndices(coordinates),
      () => plainPass(coordinates),
      () => reports.push(shell(`${program} data/points.bin`).stdout.trim().split(' ')),
    );
    assert.equal(ours.result.length, Number(reports[0][1]));
    const cgal = summarize(reports.slice(1).map(([seconds]) => Number(seconds)));
    const work = `\`hullIndices\`, ${count / 1e6}M points of a ${shape}`;
    const peer = `CGAL's fastest, \`${reports.at(-1)[2]}\``;
    if (shape === 'circle') yield within(work, peer, ours, cgal);
    else yield* [faster(work, peer, ours, cgal), within('The same', 'One plain pass', ours, pass)];
  }
}
