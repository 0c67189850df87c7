// In the command's bundle, this stands in for operators/node/threads/script.ts.
import { join } from 'node:path';

export function workerScript(): string {
  return join(__dirname, 'worker.cjs');
}
