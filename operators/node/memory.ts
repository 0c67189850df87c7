// V8 ends the process when its heap is full, and nothing can then be written or saved. So a run stops itself before that.
import { totalmem } from 'node:os';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { DataError } from '../../src/base/errors.ts';

/** A full `Map` needs twice its size again to grow, and the tables of keys are most of the heap. */
const HEAP_SHARE = 0.5;

/** The same goes for typed arrays, which are outside the heap. */
const MACHINE_SHARE = 0.7;

/** The most that V8 sets aside for new objects, which is no room for those that stay. */
const YOUNG_BYTES = 48 * 2 ** 20;

/** Memory is looked at so often, in milliseconds. */
const INTERVAL = 5;

/** In bytes a millisecond. Asking the system is slow, so that waits until the room that was left could be gone. */
const FASTEST_GROWTH = 5e6;

const FEWER = 'hold less with { expire }, { keepWindows } or { maxVertices }';

/** Gives a run's `checkMemory`. */
export function memoryGuard(): (bytes?: number) => void {
  const limit = getHeapStatistics().heap_size_limit;
  const heap = Math.max(limit - YOUNG_BYTES, limit / 4);
  const machine = Math.min(totalmem(), process.constrainedMemory?.() || Number.POSITIVE_INFINITY);
  let nextLook = 0;
  let nextLookAtMachine = 0;
  /** Most of what seems to be in use may be garbage. Collecting is slow, so it waits until there is a good deal more. */
  let collectAt = HEAP_SHARE * heap;

  return (bytes = 0) => {
    if (bytes === 0 && performance.now() < nextLook) return;
    nextLook = performance.now() + INTERVAL;
    const full = (): boolean => usedHeap() + bytes > (bytes > 0 ? 0.9 : HEAP_SHARE) * heap;
    const machineIsFull = (): boolean => {
      if (bytes === 0 && performance.now() < nextLookAtMachine) return false;
      const room = MACHINE_SHARE * machine - process.memoryUsage.rss() - bytes;
      nextLookAtMachine = performance.now() + room / FASTEST_GROWTH;
      return room < 0;
    };
    if (!((bytes > 0 || usedHeap() > collectAt) && full()) && !machineIsFull()) return;
    collectGarbage();
    collectAt = Math.max(HEAP_SHARE * heap, usedHeap() + 0.1 * heap);
    if (machineIsFull()) throw new DataError(`the ${megabytes(machine)} of memory are nearly used up; ${FEWER}`);
    if (!full()) return;
    const cure = bytes > 0 ? 'keep fewer corners with { maxVertices }' : FEWER;
    throw new DataError(
      `Node's ${megabytes(heap)} of heap memory are nearly used up; ${cure}, or give it more with NODE_OPTIONS=--max-old-space-size=MB`,
    );
  };
}

function usedHeap(): number {
  return getHeapStatistics().used_heap_size;
}

function megabytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20)} MB`;
}

let collect: (() => void) | undefined;

function collectGarbage(): void {
  if (!collect) setFlagsFromString('--expose-gc');
  collect ??= runInNewContext('gc');
  collect?.();
}
