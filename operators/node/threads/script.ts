/** The program of a worker thread. The command's bundle has its own, and the build puts that in the place of this file. */
export function workerScript(): string | URL {
  return new URL('./worker.js', import.meta.url);
}
