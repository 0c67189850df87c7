import { Worker } from 'node:worker_threads';
import type { Job, Outcome, Piece } from './pieces.ts';
import { workerScript } from './script.ts';

/** A worker thread, and the pieces that it does in turn. It is never more than one ahead of the main thread. */
export class Lane {
  private readonly worker: Worker;
  private readonly pieces: Piece[];
  private outcome: Promise<Outcome | undefined> = Promise.resolve(undefined);
  private resolve: ((outcome: Outcome | undefined) => void) | undefined;
  private stopped = false;

  constructor(job: Job, pieces: readonly Piece[]) {
    this.pieces = pieces.toReversed();
    // The host's own arguments, such as --input-type, may not suit a worker.
    this.worker = new Worker(workerScript(), { workerData: job, execArgv: [] });
    this.worker.on('message', (outcome) => this.resolve?.(outcome)).on('error', () => this.stop());
    this.next();
  }

  /** What came of its next piece, or nothing if the main thread must read that. */
  async take(): Promise<Outcome | undefined> {
    const outcome = await this.outcome;
    this.next();
    return outcome;
  }

  stop(): void {
    if (!this.stopped) void this.worker.terminate();
    this.stopped = true;
    this.resolve?.(undefined);
  }

  private next(): void {
    const piece = this.pieces.pop();
    if (!piece) this.stop();
    this.outcome = new Promise((resolve) => {
      this.resolve = resolve;
      if (this.stopped) resolve(undefined);
      else this.worker.postMessage(piece);
    });
  }
}
