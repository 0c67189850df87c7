import { DAY } from '../../base/options.ts';
import type { AssumedZone } from './assumed-zone.ts';

const HOUR = 3_600_000;

/** Gives a date to times that have none. The first is on 1970-01-01, and a clock that goes back by half a day has passed midnight. */
export class ClockDater {
  private readonly zone: AssumedZone | undefined;
  private previous: number = Number.NaN;
  private keys = 0;

  constructor(zone: AssumedZone | undefined) {
    this.zone = zone;
  }

  /** Keys are numbered in the order in which they first came. */
  date(clock: number, key: number): number {
    const carried = this.carry(clock);
    // In a file that is sorted by key, each key's times start anew.
    const startsAnew = key >= this.keys && !(Math.abs(carried - this.previous) <= HOUR);
    this.keys = Math.max(this.keys, key + 1);
    this.previous = startsAnew ? clock : carried;
    return this.zone ? this.zone(this.previous) : this.previous;
  }

  private carry(clock: number): number {
    const sameDay = DAY * Math.floor(this.previous / DAY) + clock;
    if (sameDay < this.previous - DAY / 2) return sameDay + DAY;
    // One from just before midnight may come just after it.
    return sameDay > this.previous + DAY - HOUR && sameDay >= DAY ? sameDay - DAY : sameDay;
  }
}
