// Puts together the parts that look at every point: for alerts, for checks, and for the page.

import type { Area } from '../areas/areas.ts';
import { isoTime } from '../base/iso-time.ts';
import type { Key } from '../model/key.ts';
import { keyField } from '../model/key.ts';
import type { AlertRecord, CheckRecord } from '../model/records.ts';
import type { Sighting } from '../model/saved.ts';
import type { AlertPlan } from '../plan/alerts.ts';
import type { Part, Scope } from './part.ts';
import { Checks } from './parts/checks.ts';
import { Fences } from './parts/fences.ts';
import { Growth } from './parts/growth.ts';
import { Judge } from './parts/judging/judge.ts';
import type { Fix, Watching } from './parts/judging/watch.ts';
import { Sightings } from './parts/sightings.ts';
import { Zones } from './parts/zones.ts';

/** What a run watches. */
export interface Watched {
  /** The areas of each file. */
  readonly fences?: readonly (readonly Area[])[];
  readonly zones?: readonly Area[];
  /** Gets each key's check, once it has ended. */
  readonly onCheck?: (check: CheckRecord) => void;
  /** Keeps where each key was last seen. */
  readonly sightings?: boolean;
}

/** Where a key is now. */
export interface KeyStatus extends Partial<Sighting> {
  key?: Key;
  /** It has left its fence. */
  outside: boolean;
  /** The names of the zones that it is in. */
  zones: string[];
}

export interface Watchers {
  readonly parts: Part[];
  /** Where sightings are kept: the keys that may have changed since the last call. */
  changedKeys(): KeyStatus[];
}

export function createWatchers(
  plan: AlertPlan,
  watched: Watched,
  scope: Scope,
  write: (alert: AlertRecord) => void,
): Watchers {
  const sightings = watched.sightings ? new Sightings(scope) : undefined;
  const alert: Watching['alert'] = (fix, event, distance, zone) => {
    sightings?.touch(fix.key);
    write(alertRecord(scope, fix, event, distance, zone));
  };
  const watching: Watching = { ...plan, scope, alert };
  const checks = watched.onCheck && new Checks(scope, watched.onCheck);
  const fences = watched.fences && new Fences(watched.fences, watching, checks);
  const zones = watched.zones && new Zones(watched.zones, watching);
  const growth = plan.leastGrowth === undefined ? undefined : new Growth(scope, plan.leastGrowth);
  const judge =
    (fences ?? zones ?? growth) && new Judge(watching, { fences, zones, growth, wantsPlaces: Boolean(checks) });
  return {
    parts: [judge, fences, zones, growth, checks, sightings].filter((part) => part !== undefined),
    changedKeys: () =>
      (sightings?.takeChanged() ?? []).map((key) => ({
        ...keyField(scope.keys.nameOf(key)),
        ...sightings?.of(key),
        outside: fences?.isOutside(key) ?? false,
        zones: zones?.zonesOf(key) ?? [],
      })),
  };
}

function alertRecord(
  scope: Scope,
  fix: Fix,
  event: AlertRecord['event'],
  distance: number,
  zone?: string,
): AlertRecord {
  const alert: Partial<AlertRecord> = { type: 'alert', event };
  const key = scope.keys.nameOf(fix.key);
  if (key !== undefined) alert.key = key;
  if (zone !== undefined) alert.zone = zone;
  if (fix.isDated) alert.time = isoTime(fix.time);
  if (scope.context.surface.geo) alert.geo = true;
  alert.point = [fix.x, fix.y];
  alert.distance = distance;
  return alert as AlertRecord;
}
