// Threads that reduce, measure and write ranges of groups. The main thread lays the ranges on trays, and takes them off in
// their order. It does the oldest itself if no other has begun, so a thread that is slow to start costs no time.

import type { Range } from '../../../src/engine/parts/held/piles.ts';
import type { Crew, PrintJob } from '../../../src/engine/parts/held/printing.ts';
import { ROW_BYTES } from '../../../src/kernel/groups.ts';
import type { Hands } from './hands.ts';
import { CLAIMED, FILLED, IDLE, PRINTED, Tray } from './trays.ts';

/** What a thread is given. */
export interface Shift {
  readonly job: PrintJob;
  readonly trays: readonly SharedArrayBuffer[];
  /** It counts the trays that were filled, and wakes the threads. */
  readonly bell: Int32Array;
}

const TRAYS_A_THREAD = 4;

/** In milliseconds. A range takes a small part of this, so a thread that has not done by then is taken for dead. */
const PATIENCE = 5000;

/** `threads` counts the main one. */
export function createCrew(hands: Hands, threads: number): Crew {
  return function* (job: PrintJob, ranges: Iterable<Range>): Generator<Range | Uint8Array> {
    const belt = new Belt(job, hands, threads);
    try {
      for (const range of ranges) yield* belt.add(range);
      yield* belt.drain();
    } finally {
      hands.stop();
    }
  };
}

class Belt {
  private readonly free: Tray[];
  /** The trays in use, the oldest first. */
  private readonly laid: Tray[] = [];
  private readonly bell = new Int32Array(new SharedArrayBuffer(4));

  constructor(job: PrintJob, hands: Hands, threads: number) {
    this.free = Array.from({ length: TRAYS_A_THREAD * threads }, () => Tray.create(ROW_BYTES * job.rows));
    const shift: Shift = { job, trays: this.free.map(({ buffer }) => buffer), bell: this.bell };
    for (let others = 1; others < threads; others++) {
      const worker = hands.take();
      worker.postMessage(shift);
      worker.unref();
    }
  }

  *add(range: Range): Generator<Range | Uint8Array> {
    while (this.free.length === 0 && this.laid.length > 0) yield* this.takeOldest();
    const tray = this.free.pop();
    const tooLong = tray ? fill(tray, this.bell[0], range) : range;
    if (tray && !tooLong) {
      this.laid.push(tray);
      tray.state = FILLED;
      Atomics.add(this.bell, 0, 1);
      Atomics.notify(this.bell, 0, 1);
      return;
    }
    yield* this.drain();
    if (tooLong) yield tooLong;
    if (tray) this.free.push(tray);
  }

  *drain(): Generator<Range | Uint8Array> {
    while (this.laid.length > 0) yield* this.takeOldest();
  }

  private *takeOldest(): Generator<Range | Uint8Array> {
    const [tray] = this.laid.splice(0, 1);
    const state = tray.claim() ? IDLE : tray.settled(PATIENCE);
    yield state === PRINTED ? tray.lines : [tray.rows];
    // A thread that is late may yet write to its tray, so that is not used again.
    if (state === CLAIMED) return;
    tray.state = IDLE;
    this.free.push(tray);
  }
}

/** Where the range does not fit the tray, it is given back whole. */
function fill(tray: Tray, turn: number, range: Range): Range | undefined {
  const pieces = range[Symbol.iterator]();
  tray.begin(turn);
  for (let next = pieces.next(); !next.done; next = pieces.next()) {
    if (!tray.addRows(next.value)) return rejoined([tray.rows, next.value], pieces);
  }
  return undefined;
}

function* rejoined(first: Range, rest: Iterator<Float64Array>): Range {
  yield* first;
  for (let next = rest.next(); !next.done; next = rest.next()) yield next.value;
}
