import { DAY } from '../../../src/base/options.ts';
import type { Key } from '../../../src/model/key.ts';
import { byKey, keyId } from '../../../src/model/key.ts';
import type { SavedHulls, SavedKey, SavedStay, Sighting } from '../../../src/model/saved.ts';
import { mapped } from '../../../src/model/saved.ts';
import type { Grouping } from '../../../src/plan/grouping.ts';

/** What a state file holds. */
export interface Sections {
  [section: string]: unknown;
  grouping: Grouping;
  hulls?: SavedHulls;
}

/**
 * Version 1 has one range of windows let go for each key, which version 2 reads as it stands. But once a wild time was let
 * go, that range reaches from the past to there, and closes every window between. It is cut where the key had got to.
 */
export function fromVersion1(sections: Sections, now: number): Sections {
  const { windows } = sections.grouping;
  if (!windows || windows.kind === 'count' || !sections.hulls) return sections;
  const keys = [...sections.hulls.keys];
  const unit = windows.kind === 'session' ? 1 : windows.step;
  const gap = windows.kind === 'session' ? windows.size : 0;
  const far = DAY + windows.size;

  /** The time up to which a key's held windows reach, passing over those after `limit`. */
  const reachOf = ({ windows: held = [] }: SavedKey, limit: number): number =>
    held.reduce((most, { start, end }) => (start <= limit ? Math.max(most, gap ? end + gap : start) : most), -Infinity);
  const reachOfAll = keys.reduce((most, key) => Math.max(most, reachOf(key, now)), -Infinity);

  for (const key of keys) {
    if (!key.gone) continue;
    const [first, last] = key.gone;
    const clock = key.clock ?? Number.NaN;
    const nearEnd = last * unit - far;
    if (clock >= nearEnd) continue;
    // Without a clock, a window that is held near the range's end shows that the key had really got there.
    if (Number.isNaN(clock) && reachOf(key, now) >= nearEnd) continue;
    const signs = [reachOf(key, clock), clock, reachOf(key, now), reachOf(key, nearEnd)];
    if (nearEnd > now) signs.push(reachOfAll, now);
    const reached = Math.floor((signs.find(Number.isFinite) ?? Number.NaN) / unit);
    const wild = [last - 2 * gap, last];
    if (reached < wild[0]) key.gone = reached >= first ? [first, reached, ...wild] : [first, first + 2 * gap, ...wild];
  }
  return sections;
}

interface Keyed {
  key?: Key;
}

/** Version 2 has a section each for fences, zones and sightings. Version 3 has those with their keys. */
export function fromVersion2({ fences = [], zones = [], sightings = [], ...sections }: Sections): Sections {
  const { hulls, grouping } = sections;
  if (!hulls) return sections;
  const standings = byKey(fences as (Keyed & NonNullable<SavedKey['fence']>)[]);
  const stays = byKey(zones as (Keyed & SavedStay)[]);
  const seen = byKey(sightings as (Keyed & Sighting)[]);
  const keys = mapped(hulls.keys, (saved): SavedKey => {
    const own = <Item extends Keyed>(all: Map<string, Item[]>): Omit<Item, 'key'>[] | undefined =>
      all.get(keyId(saved.key))?.map(({ key: _, ...rest }) => rest);
    const from = grouping.last?.kind === 'count' ? Math.max(saved.count - grouping.last.size, 0) : undefined;
    const trailing = saved.trailing && { ...saved.trailing, from };
    return { ...saved, trailing, fence: own(standings)?.[0], zones: own(stays), sighting: own(seen)?.[0] };
  });
  return { ...sections, hulls: { ...hulls, keys } };
}
