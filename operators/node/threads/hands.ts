import { Worker } from 'node:worker_threads';
import { workerScript } from './script.ts';

/** The worker threads of one run. One that has read its pieces may go on to write records, and need not start anew for that. */
export class Hands {
  private readonly all: Worker[] = [];
  private readonly idle: Worker[] = [];

  /** How many wait for work. */
  get waiting(): number {
    return this.idle.length;
  }

  take(): Worker {
    return this.idle.pop() ?? this.start();
  }

  /** It has done its work, and may be given more. */
  giveBack(worker: Worker): void {
    worker.unref();
    this.idle.push(worker);
  }

  stop(): void {
    this.idle.length = 0;
    for (const worker of this.all.splice(0)) void worker.terminate();
  }

  private start(): Worker {
    // The host's own arguments, such as --input-type, may not suit a worker.
    const worker = new Worker(workerScript(), { execArgv: [] });
    // Whatever a thread fails to do, the main one does in its turn.
    worker.on('error', () => {});
    this.all.push(worker);
    return worker;
  }
}
