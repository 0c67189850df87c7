// V8 ends the process when its heap is full, and nothing can then be written or saved. So a run stops itself before that.
import { totalmem } from 'node:os';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { DataError } from '../../src/base/errors.ts';

/** A full `Map` needs twice its size again to grow, and the tables of keys are most of the heap. */
const HEAP_SHARE = 0.5;

/** The same goes for typed arrays, which are outside the heap. */
const MACHINE_SHARE = 0.7;

/** The most that any V8 sets aside for new objects, which is no room for those that stay. */
const MOST_YOUNG_BYTES = 192 * 2 ** 20;

/** Memory is looked at so often, in milliseconds. */
const INTERVAL = 5;

/** In bytes a millisecond. Asking the system is slow, so that waits until the room that was left could be gone. */
const FASTEST_GROWTH = 5e6;

const FEWER = 'hold less with { expire }, { keepWindows } or { maxVertices }';

/** The memory of the machine, or of the container. */
export function machineBytes(): number {
  return Math.min(totalmem(), process.constrainedMemory?.() || Number.POSITIVE_INFINITY);
}

/** Gives a run's `checkMemory`. */
export function memoryGuard(): (bytes?: number, cure?: string) => void {
  const heap = oldSpaceLimit();
  const machine = machineBytes();
  let nextLook = 0;
  let nextLookAtMachine = 0;
  /** Most of what seems to be in use may be garbage. Collecting is slow, so it waits until there is a good deal more. */
  let collectAt = HEAP_SHARE * heap;

  return (bytes = 0, cure = FEWER) => {
    if (bytes === 0 && now() < nextLook) return;
    nextLook = now() + INTERVAL;
    const full = (): boolean => usedHeap() + bytes > (bytes > 0 ? 0.9 : HEAP_SHARE) * heap;
    const machineIsFull = (): boolean => {
      if (bytes === 0 && now() < nextLookAtMachine) return false;
      const room = MACHINE_SHARE * machine - process.memoryUsage.rss() - bytes;
      nextLookAtMachine = now() + room / FASTEST_GROWTH;
      return room < 0;
    };
    if (!((bytes > 0 || usedHeap() > collectAt) && full()) && !machineIsFull()) return;
    collectGarbage();
    collectAt = Math.max(HEAP_SHARE * heap, usedHeap() + 0.1 * heap);
    if (machineIsFull()) throw new DataError(`the ${megabytes(machine)} of memory are nearly used up; ${cure}`);
    if (!full()) return;

    throw new DataError(
      `Node's ${megabytes(heap)} of heap memory are nearly used up; ${cure}, or give it more with NODE_OPTIONS=--max-old-space-size=MB`,
    );
  };
}

/** V8 tells only the limit of its whole heap, and how much of that is for new objects differs from one version to the next. */
function oldSpaceLimit(): number {
  const whole = getHeapStatistics().heap_size_limit;
  const flags = [process.env.NODE_OPTIONS ?? '', ...process.execArgv].join(' ');
  const given = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1]) * 2 ** 20;
  return given > 0 && given <= whole ? given : Math.max(whole - MOST_YOUNG_BYTES, whole / 2);
}

/** In milliseconds. `performance` would take a run two of them to load. */
function now(): number {
  return 1000 * process.uptime();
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
