import type { Worker } from 'node:worker_threads';
import type { Hands } from './hands.ts';
import type { Job, Outcome, Piece } from './pieces.ts';

/** A worker thread, and the pieces that it does in turn. It is never more than one ahead of the main thread. */
export class Lane {
  private readonly hands: Hands;
  private readonly job: Job;
  private readonly pieces: Piece[];
  /** It is missing once the lane has ended. */
  private worker: Worker | undefined;
  private outcome: Promise<Outcome | undefined> = Promise.resolve(undefined);
  private resolve: ((outcome: Outcome | undefined) => void) | undefined;

  constructor(hands: Hands, job: Job, pieces: readonly Piece[]) {
    this.hands = hands;
    this.job = job;
    this.pieces = pieces.toReversed();
    this.worker = hands.take();
    this.worker.on('message', (outcome) => this.resolve?.(outcome)).on('error', () => this.stop());
    this.next();
  }

  /** What came of its next piece, or nothing if the main thread must read that. */
  async take(): Promise<Outcome | undefined> {
    const outcome = await this.outcome;
    this.next();
    return outcome;
  }

  /** Ends a thread that is still at work. */
  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.resolve?.(undefined);
  }

  private next(): void {
    const piece = this.pieces.pop();
    if (!piece && this.worker) {
      this.hands.giveBack(this.worker);
      this.worker = undefined;
    }
    this.outcome = new Promise((resolve) => {
      this.resolve = resolve;
      if (this.worker) this.worker.postMessage({ piece, job: this.job });
      else resolve(undefined);
    });
  }
}
