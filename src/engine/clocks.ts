import { DAY } from '../base/options.ts';
import { FloatColumn, IntColumn } from '../base/slots.ts';

/** A leap that is this much longer than a window is not believed until a second point agrees. */
export const WILD = DAY;

/** So many points in a row, all far behind the clock, set it back. */
const SETBACK = 3;

/** The event time of each key: the latest time that it has told, plus the wall time for which it has been silent. */
export class Clocks {
  /** Times that are no farther apart than this agree. */
  private readonly near: number;
  private readonly latest = new FloatColumn(Number.NEGATIVE_INFINITY);
  /** Where a clock stood before a leap that only one point has told of, or NaN. */
  private readonly beforeLeap = new FloatColumn(Number.NaN);
  private readonly behind = new IntColumn();
  private readonly heard = new FloatColumn();

  constructor(near: number) {
    this.near = near;
  }

  /** Takes a key's times from index `start` up to `end`, which came at the wall time `now`. */
  observe(key: number, times: Float64Array, start: number, end: number, now: number): void {
    const { near } = this;
    let latest = this.latest.get(key);
    let beforeLeap = this.beforeLeap.get(key);
    let behind = this.behind.get(key);
    for (let i = start; i < end; i++) {
      const ahead = times[i] - latest;
      if (ahead >= -near) {
        beforeLeap = ahead > near ? latest : Number.NaN;
        if (ahead > 0) latest = times[i];
        behind = 0;
      } else if (!Number.isNaN(beforeLeap) || ++behind >= SETBACK) {
        latest = Number.isNaN(beforeLeap) ? times[i] : Math.max(beforeLeap, times[i]);
        beforeLeap = Number.NaN;
        behind = 0;
      }
    }
    this.latest.set(key, latest);
    this.beforeLeap.set(key, beforeLeap);
    this.behind.set(key, behind);
    this.heard.set(key, now);
  }

  /** Starts a key's clock from a time that it told at `heardAt`. */
  set(key: number, time: number, heardAt: number): void {
    this.forget(key);
    this.latest.set(key, time);
    this.heard.set(key, heardAt);
  }

  forget(key: number): void {
    this.latest.reset(key);
    this.beforeLeap.reset(key);
    this.behind.reset(key);
  }

  /** True if the last point was far behind, so that the clock may be about to go back. */
  isWavering(key: number): boolean {
    return this.behind.get(key) > 0;
  }

  heardAt(key: number): number {
    return this.heard.get(key);
  }

  /** The latest time that the key has told and that is believed, or −∞. */
  told(key: number): number {
    const latest = this.latest.get(key);
    const beforeLeap = this.beforeLeap.get(key);
    return Number.isFinite(beforeLeap) && latest - beforeLeap > WILD + this.near ? beforeLeap : latest;
  }

  /** The time to which the clock would fall if its last leap were undone. */
  confirmed(key: number): number {
    const beforeLeap = this.beforeLeap.get(key);
    return Number.isNaN(beforeLeap) ? this.latest.get(key) : beforeLeap;
  }

  read(key: number, now: number): number {
    return this.told(key) + (now - this.heard.get(key));
  }
}
