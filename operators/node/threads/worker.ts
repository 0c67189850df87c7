// The program of a worker thread. Whatever goes wrong here, the main thread meets again, and reports in its place.
import { parentPort, workerData } from 'node:worker_threads';
import type { Piece } from './pieces.ts';
import { printTrays } from './print-trays.ts';
import { reduce } from './reduce.ts';

async function answer(piece: Piece): Promise<void> {
  const outcome = await reduce(piece, workerData).catch(() => undefined);
  parentPort?.postMessage(
    outcome,
    outcome?.hulls.piles?.map(({ buffer }) => buffer as ArrayBuffer),
  );
}

if ('trays' in workerData) printTrays(workerData);
else parentPort?.on('message', answer);
