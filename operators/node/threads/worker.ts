// The program of a worker thread. Whatever goes wrong here, the main thread meets again, and reports in its place.
import { parentPort, workerData } from 'node:worker_threads';
import type { Piece } from './pieces.ts';
import { reduce } from './reduce.ts';

parentPort?.on('message', async (piece: Piece) => {
  const outcome = await reduce(piece, workerData).catch(() => undefined);
  parentPort?.postMessage(
    outcome,
    outcome?.hulls.piles?.map(({ buffer }) => buffer as ArrayBuffer),
  );
});
