import { PriorityQueue } from '../../../base/priority-queue.ts';
import { SlotHeap } from '../../../base/slot-heap.ts';
import type { Fix } from './watch.ts';

interface Waiting extends Fix {
  /** Equal times keep their order. */
  readonly turn: number;
}

interface Queue {
  readonly fixes: PriorityQueue<Waiting>;
  /** The key's clock: the latest time that it has told, which runs on from the wall time of its last point. */
  latest: number;
  heardAt: number;
}

const byTime = (a: Waiting, b: Waiting): number => a.time - b.time || a.turn - b.turn;

/** Holds live points until their key's clock is a given time past them, and lets them out in order of time. */
export class WaitingRoom {
  private readonly wait: number;
  private readonly letOut: (fix: Fix) => void;
  /** Only for keys that have points here. */
  private readonly queues = new Map<number, Queue>();
  /** The wall time at which each key's first point is due. */
  private readonly timers = new SlotHeap();
  private turns = 0;

  constructor(wait: number, letOut: (fix: Fix) => void) {
    this.wait = wait;
    this.letOut = letOut;
  }

  get wakeAt(): number {
    return this.timers.least;
  }

  /** It lets nothing out. */
  add(fix: Fix, now: number): void {
    const queue = this.queues.get(fix.key) ?? { fixes: new PriorityQueue(byTime), latest: fix.time, heardAt: now };
    this.queues.set(fix.key, queue);
    queue.fixes.add({ ...fix, turn: this.turns++ });
    queue.latest = Math.max(queue.latest, fix.time);
    queue.heardAt = now;
    this.setTimer(fix.key, queue);
  }

  /** Lets out the points that are due. */
  wake(now: number): void {
    while (this.timers.least <= now) this.letOutFirst(this.timers.first);
  }

  /** Lets out a key's points up to a time, or all. */
  release(key: number, time: number = Number.POSITIVE_INFINITY): void {
    while (this.timers.has(key) && (this.queues.get(key)?.fixes.first?.time ?? time) <= time) this.letOutFirst(key);
  }

  /** In order. */
  list(key: number): Fix[] | undefined {
    return this.queues.get(key)?.fixes.items.toSorted(byTime);
  }

  private letOutFirst(key: number): void {
    const queue = this.queues.get(key) as Queue;
    const fix = queue.fixes.first as Fix;
    queue.fixes.removeFirst();
    this.setTimer(key, queue);
    this.letOut(fix);
  }

  private setTimer(key: number, { fixes: { first }, latest, heardAt }: Queue): void {
    if (first) this.timers.set(key, heardAt + (first.time + this.wait - latest));
    else {
      this.timers.remove(key);
      this.queues.delete(key);
    }
  }
}
