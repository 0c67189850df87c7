// The program of a worker thread. Whatever goes wrong here, the main thread meets again, and reports in its place.
import { parentPort } from 'node:worker_threads';
import type { Shift } from './crew.ts';
import type { Job, Piece } from './pieces.ts';
import { printTrays } from './print-trays.ts';
import { reduce } from './reduce.ts';

async function answer(piece: Piece, job: Job): Promise<void> {
  const outcome = await reduce(piece, job).catch(() => undefined);
  const { piles = [], sums = [] } = outcome?.hulls ?? {};
  parentPort?.postMessage(outcome, [...new Set([...piles, ...sums].map(({ buffer }) => buffer as ArrayBuffer))]);
}

parentPort?.on('message', (task: Shift | { piece: Piece; job: Job }) =>
  'trays' in task ? printTrays(task) : answer(task.piece, task.job),
);
