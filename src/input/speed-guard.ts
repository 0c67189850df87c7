import { isWithin } from '../geometry/globe/distance.ts';
import { norm } from '../geometry/plane/size.ts';
import type { Point } from '../geometry/points.ts';
import type { Key } from '../model/key.ts';
import { keyId } from '../model/key.ts';
import type { Place } from './place.ts';
import { pin } from './place.ts';

export interface TimedPoint {
  readonly point: Point;
  readonly time: number;
}

/** Keys go by the reader's numbers. */
export interface Verdicts {
  accept(key: number, fix: TimedPoint, place: Place): void;
  refuse(cause: string, place: Place): void;
  nameOf(key: number): Key | undefined;
}

/** What is known of one key. The section `fixes` of a state file is a list of these, each with its `key`. */
interface Track {
  /** Its last fix that was accepted. */
  last?: TimedPoint;
  /** Until there is one: its first fixes, which wait for one that agrees. */
  held?: (TimedPoint & { place: Place })[];
  /** Where keys expire, the wall time of its last fix. */
  heardAt?: number;
}

export interface SavedTrack extends Track {
  key?: Key;
}

/** How many of a key's first fixes wait for one that agrees. */
const MOST_HELD = 8;
const UNCONFIRMED = 'no later fix is within { maxSpeed } of this first one';

/** Passes a fix only if it can be reached from its key's last. A first fix has nothing before it, so it waits. */
export class SpeedGuard {
  private tracks: (Track | undefined)[] = [];
  /** By the ids of their keys: the tracks of an earlier run whose keys have not come yet. */
  private readonly restored = new Map<string, SavedTrack>();
  private readonly limit: number;
  private readonly silence: number;
  private readonly verdicts: Verdicts;

  /** A key that is silent for `silence` milliseconds starts afresh. */
  constructor(limit: number, silence: number, verdicts: Verdicts) {
    this.limit = limit;
    this.silence = silence;
    this.verdicts = verdicts;
  }

  /** How many first fixes wait. */
  get waiting(): number {
    return this.tracks.reduce((sum, track) => sum + (track?.held?.length ?? 0), 0);
  }

  offer(key: number, fix: TimedPoint, geo: boolean, place: Place): void {
    const track = this.trackOf(key);
    if (!track.last) this.offerEarly(key, track, fix, geo, place);
    else if (this.agree(track.last, fix, geo)) this.accept(key, track, fix, place);
    else this.verdicts.refuse('it is too far from the last fix for { maxSpeed }', place);
  }

  /** No more fixes will come, in this run or a later one. */
  finish(): void {
    for (const track of this.tracks) if (track) this.forget(track);
  }

  /** Keys get new numbers. It keeps those that have not expired, and of those the `most` that were heard last. */
  renumber(most: number, numberOf: (key: number) => number): void {
    const old = this.tracks;
    const recent = old.flatMap((track, key) => (track && !this.hasExpired(track) ? key : []));
    const kept = new Set(recent.sort((a, b) => (old[a]?.heardAt ?? 0) - (old[b]?.heardAt ?? 0)).slice(-most));
    for (const [key, track] of old.entries()) if (track && !kept.has(key)) this.forget(track);
    this.tracks = [];
    for (const key of kept) this.tracks[numberOf(key)] = old[key];
  }

  save(): SavedTrack[] {
    const own = this.tracks.flatMap((track, key) => (track ? { ...track, key: this.verdicts.nameOf(key) } : []));
    return [...this.restored.values(), ...own].filter((track) => !this.hasExpired(track));
  }

  restore(tracks: readonly SavedTrack[]): void {
    const heardAt = Number.isFinite(this.silence) ? Date.now() : undefined;
    for (const track of tracks)
      this.restored.set(keyId(track.key), { ...track, heardAt: heardAt && (track.heardAt ?? heardAt) });
  }

  private trackOf(key: number): Track {
    const track = this.tracks[key] ?? this.takeRestored(key) ?? {};
    this.tracks[key] = track;
    if (!Number.isFinite(this.silence)) return track;
    if (this.hasExpired(track)) this.forget(track);
    track.heardAt = Date.now();
    return track;
  }

  private takeRestored(key: number): Track | undefined {
    if (this.restored.size === 0) return undefined;
    const id = keyId(this.verdicts.nameOf(key));
    const track = this.restored.get(id);
    this.restored.delete(id);
    return track;
  }

  private hasExpired({ heardAt }: Track): boolean {
    return heardAt !== undefined && Date.now() - heardAt >= this.silence;
  }

  private forget(track: Track): void {
    for (const { place } of track.held ?? []) this.verdicts.refuse(UNCONFIRMED, place);
    track.held = undefined;
    track.last = undefined;
  }

  private offerEarly(key: number, track: Track, fix: TimedPoint, geo: boolean, place: Place): void {
    const { held = [] } = track;
    // A feed that sends each fix twice must not confirm a bad one by its own echo.
    const isEcho = (other: TimedPoint): boolean => other.time === fix.time && String(other.point) === String(fix.point);
    if (held.some((early) => !isEcho(early) && this.agree(early, fix, geo))) {
      for (const early of held) {
        if (this.agree(early, fix, geo)) this.accept(key, track, early, early.place);
        else this.verdicts.refuse(UNCONFIRMED, early.place);
      }
      track.held = undefined;
      this.accept(key, track, fix, place);
      return;
    }
    if (held.length === MOST_HELD) this.verdicts.refuse(UNCONFIRMED, held[0].place);
    track.held = [...held.slice(1 - MOST_HELD), { ...fix, place: pin(place) }];
  }

  private accept(key: number, track: Track, fix: TimedPoint, place: Place): void {
    track.last = fix;
    this.verdicts.accept(key, fix, place);
  }

  /** Two fixes of one time may be a tick of their clock apart: a second, or a millisecond if it shows them. */
  private agree(a: TimedPoint, b: TimedPoint, geo: boolean): boolean {
    const reach = (this.limit * (Math.abs(b.time - a.time) || (a.time % 1000 === 0 ? 1000 : 1))) / 1000;
    return geo ? isWithin(a.point, b.point, reach) : norm(a.point[0] - b.point[0], a.point[1] - b.point[1]) <= reach;
  }
}
