import { isWithin } from '../geometry/globe/distance.ts';
import { norm } from '../geometry/plane/size.ts';
import type { Point } from '../geometry/points.ts';
import { type Place, pin } from './place.ts';

export interface Fix {
  readonly point: Point;
  readonly time: number;
  readonly key: number;
}

export interface Verdicts {
  accept(fix: Fix, place: Place): void;
  refuse(cause: string, place: Place): void;
}

/** How many of a key's first fixes wait for one that agrees. */
const MOST_HELD = 8;

const UNCONFIRMED = 'no later fix is within { maxSpeed } of this first one';

/** Passes a fix only if it can be reached from its key's last. A first fix has nothing before it, so it waits. */
export class SpeedGuard {
  /** For each key, its last accepted fix. */
  private last: (Fix | undefined)[] = [];
  private held = new Map<number, { fix: Fix; place: Place }[]>();
  /** Where keys expire, the wall time of each one's last fix. */
  private heardAt: number[] = [];
  private readonly limit: number;
  private readonly silence: number;
  private readonly verdicts: Verdicts;

  /** A key that is silent for `silence` milliseconds starts afresh. */
  constructor(limit: number, silence: number, verdicts: Verdicts) {
    this.limit = limit;
    this.silence = silence;
    this.verdicts = verdicts;
  }

  offer(fix: Fix, geo: boolean, place: Place): void {
    if (Number.isFinite(this.silence)) this.hear(fix.key, Date.now());
    const last = this.last[fix.key];
    if (!last) this.offerEarly(fix, geo, place);
    else if (this.agree(last, fix, geo)) this.accept(fix, place);
    else this.verdicts.refuse('it is too far from the last fix for { maxSpeed }', place);
  }

  /** No more fixes will come. */
  finish(): void {
    for (const key of this.held.keys()) this.forget(key);
  }

  /** Keys get new numbers. It keeps those that have not expired, and of those the `most` that were heard last. */
  renumber(most: number, numberOf: (key: number) => number): void {
    const { last, held, heardAt } = this;
    const since = Date.now() - this.silence;
    const recent = heardAt.flatMap((time, key) => (time > since ? key : []));
    const kept = recent.sort((a, b) => heardAt[a] - heardAt[b]).slice(-most);
    const keeps = new Set(kept);
    for (const key of held.keys()) if (!keeps.has(key)) this.forget(key);
    [this.last, this.held, this.heardAt] = [[], new Map(), []];
    for (const old of kept) {
      const key = numberOf(old);
      const waiting = held.get(old)?.map(({ fix, place }) => ({ fix: { ...fix, key }, place }));
      if (waiting) this.held.set(key, waiting);
      this.last[key] = last[old];
      this.heardAt[key] = heardAt[old];
    }
  }

  private hear(key: number, now: number): void {
    if (now - this.heardAt[key] >= this.silence) this.forget(key);
    this.heardAt[key] = now;
  }

  private forget(key: number): void {
    for (const { place } of this.held.get(key) ?? []) this.verdicts.refuse(UNCONFIRMED, place);
    this.held.delete(key);
    this.last[key] = undefined;
  }

  private offerEarly(fix: Fix, geo: boolean, place: Place): void {
    const waiting = this.held.get(fix.key) ?? [];
    // A feed that sends each fix twice must not confirm a bad one by its own echo.
    const isEcho = (other: Fix): boolean => other.time === fix.time && String(other.point) === String(fix.point);
    if (waiting.some((early) => !isEcho(early.fix) && this.agree(early.fix, fix, geo))) {
      for (const early of waiting) {
        if (this.agree(early.fix, fix, geo)) this.accept(early.fix, early.place);
        else this.verdicts.refuse(UNCONFIRMED, early.place);
      }
      this.held.delete(fix.key);
      this.accept(fix, place);
      return;
    }
    if (waiting.length === MOST_HELD) this.verdicts.refuse(UNCONFIRMED, waiting[0].place);
    this.held.set(fix.key, [...waiting.slice(1 - MOST_HELD), { fix, place: pin(place) }]);
  }

  private accept(fix: Fix, place: Place): void {
    this.last[fix.key] = fix;
    this.verdicts.accept(fix, place);
  }

  /** Two fixes of one time may be a tick of their clock apart: a second, or a millisecond if it shows them. */
  private agree(a: Fix, b: Fix, geo: boolean): boolean {
    const reach = (this.limit * (Math.abs(b.time - a.time) || (a.time % 1000 === 0 ? 1000 : 1))) / 1000;
    return geo ? isWithin(a.point, b.point, reach) : norm(a.point[0] - b.point[0], a.point[1] - b.point[1]) <= reach;
  }
}
