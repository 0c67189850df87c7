// What the parts that judge points share.

import type { Area } from '../../../areas/areas.ts';
import { FEWER_AREAS } from '../../../areas/areas.ts';
import { Region } from '../../../areas/region.ts';
import { list } from '../../../base/errors.ts';
import { areSameAxes } from '../../../model/axes.ts';
import type { AlertRecord } from '../../../model/records.ts';
import type { AlertPlan } from '../../../plan/alerts.ts';
import type { Scope } from '../../part.ts';

/** A point that is to be judged. One object serves many in turn, so whoever keeps it must copy it. */
export interface Fix {
  key: number;
  x: number;
  y: number;
  /** NaN if it has none. */
  time: number;
  /** False if the time is missing, or is that of its arrival. */
  isDated: boolean;
  /** Where its record stood. Only a check is told. */
  input: string;
  line: number;
  /** How far it has made its key's hull jump, if that is yet to be told, or else 0. */
  growth: number;
}

export function createFix(): Fix {
  return { key: 0, x: Number.NaN, y: Number.NaN, time: Number.NaN, isDated: false, input: '', line: 0, growth: 0 };
}

export interface Watching extends AlertPlan {
  readonly scope: Scope;
  alert(fix: Fix, event: AlertRecord['event'], distance: number, zone?: string): void;
}

/** An earlier time is a bare clock, counts from some start, or is that of a device that has reset. */
export const FIRST_DATE: number = Date.UTC(1990, 0);
/** How far ahead of the wall clock a sender's clock may be. */
const MOST_AHEAD = 60_000;

/** True for a time that can be held against those of other inputs and runs. */
export function isBelievable(time: number, now: number): boolean {
  return time >= FIRST_DATE && time <= now + MOST_AHEAD;
}

/** The `since` of a key whose points agree with where it is said to be. */
export const NEVER: number = Number.POSITIVE_INFINITY;

/** Makes areas ready for the points of a run, once those have shown their surface and their axes. */
export function regionMaker({ scope, margin }: Watching): (area: Area) => Region {
  let toldOfAxes = false;
  return (area) => {
    const { axes, context, run } = scope;
    const { geo } = context.surface;
    run.checkMemory?.(0, FEWER_AREAS);
    if (!toldOfAxes && !geo && axes && area.axes && !areSameAxes(axes, area.axes)) {
      toldOfAxes = true;
      run.notice(
        `${area.place}: it was made of ${list(area.axes)}, but these points are ${list(axes)}; check { x } and { y }`,
        'warning',
      );
    }
    return new Region(area, { geo, margin, notice: run.notice });
  };
}
