import type { Area } from '../../areas/areas.ts';
import { distanceTo, Region } from '../../areas/region.ts';
import { DataError, quoteName, UsageError } from '../../base/errors.ts';
import { NONE } from '../../base/slots.ts';
import { ShapeIndex } from '../../geometry/shapes/shape-index.ts';
import { type Key, keyId } from '../../model/key.ts';
import { byKey, NEVER, type Watching } from './judging/watch.ts';

/** Features of one name and key are one zone. */
interface Zone {
  readonly name: string;
  readonly key: Key | undefined;
  /** Its place among the zones as they were given. */
  readonly order: number;
  readonly areas: Area[];
  regions: Region[];
}

/** The shapes of some zones, and the zone of each. */
interface Atlas {
  readonly index: ShapeIndex;
  readonly zones: readonly Zone[];
}

/** A key is in a zone, or has been there for less than the dwell. */
interface Stay {
  readonly zone: Zone;
  inside: boolean;
  /** The time since which its points have been on the other side. */
  since: number;
}

/** The section `zones` of a state file is a list of these. They go by name, so they outlive an edit of the zones. */
interface SavedStay {
  key?: Key;
  zone: string;
  inside: boolean;
  since?: number;
}

const NO_STAYS: readonly Stay[] = [];

/** A zone without a name or an id has its number from 1. */
export function withNames(areas: readonly Area[]): (Area & { name: string })[] {
  const given = new Set(areas.map(({ name }) => name));
  return areas.map((area, index) => {
    const number = String(index + 1);
    if (area.name === undefined && given.has(number))
      throw new DataError(
        `${area.place}: it has no name, and another zone is called "${number}" already; give it a "name"`,
      );
    return { ...area, name: area.name ?? number };
  });
}

/** Tells when a key enters a zone, and when it leaves. */
export class ZoneWatch {
  private readonly watching: Watching;
  private readonly zones = new Map<string, Zone>();
  /** Of the zones that are for all keys. It is made at the first point, which shows the surface. */
  private shared: Atlas | undefined;
  private readonly own = new Map<string, Atlas>();
  /** Null for a key that has no zones of its own. */
  private readonly ownBySlot: (Atlas | null | undefined)[] = [];
  /** For each key, in the order of the zones. */
  private readonly stays: (readonly Stay[])[] = [];
  private readonly holding: Zone[] = [];

  constructor(areas: readonly Area[], watching: Watching) {
    this.watching = watching;
    for (const area of withNames(areas)) {
      const { name, key } = area;
      const zone = this.zones.get(zoneId(name, key)) ?? { name, key, order: this.zones.size, areas: [], regions: [] };
      this.zones.set(zoneId(name, key), zone);
      zone.areas.push(area);
    }
  }

  start(): void {
    const { keys, run } = this.watching;
    const gone = new Set<string>();
    for (const { key: name, zone: zoneName, inside, since = NEVER } of run.savedState?.restored<SavedStay[]>('zones') ??
      []) {
      const key = keys.find(name);
      const zone = this.zones.get(zoneId(zoneName, name)) ?? this.zones.get(zoneId(zoneName, undefined));
      if (!zone) gone.add(zoneName);
      else if (key !== NONE && !this.staysOf(key).some((stay) => stay.zone === zone))
        this.addStay(key, { zone, inside, since });
    }
    for (const name of gone)
      run.notice(`the zone ${quoteName(name)} is gone, so the keys that were in it get no exit`, 'warning');
    run.savedState?.keep('zones', () => this.saved());
  }

  see(key: number, x: number, y: number, time: number, geo: boolean): void {
    this.shared ??= this.prepare(geo);
    const { holding } = this;
    let held = this.collect(this.shared, x, y, 0);
    const own = this.own.size > 0 && this.atlasOf(key);
    if (own) held = this.collect(own, x, y, held);
    const stays = this.staysOf(key);
    let isAsBefore = held === stays.length;
    for (let i = 0; isAsBefore && i < held; i++) {
      isAsBefore = stays[i].zone === holding[i] && stays[i].inside && stays[i].since === NEVER;
    }
    if (!isAsBefore) this.move(key, holding.slice(0, held), x, y, time);
  }

  zonesOf(key: number): string[] {
    return this.staysOf(key).flatMap(({ zone, inside }) => (inside ? zone.name : []));
  }

  forget(key: number): void {
    this.stays[key] = NO_STAYS;
    this.ownBySlot[key] = undefined;
  }

  /** Puts the zones that hold a point in `holding`, after the `count` that are there, and gives the new count. */
  private collect({ index, zones }: Atlas, x: number, y: number, count: number): number {
    let held = count;
    for (let i = 0, found = index.search(x, y); i < found; i++) {
      const zone = zones[index.found[i]];
      if (held === 0 || this.holding[held - 1] !== zone) this.holding[held++] = zone;
    }
    return held;
  }

  private move(key: number, holding: readonly Zone[], x: number, y: number, time: number): void {
    const { dwell } = this.watching;
    for (const zone of holding) {
      if (!this.staysOf(key).some((stay) => stay.zone === zone))
        this.addStay(key, { zone, inside: false, since: NEVER });
    }
    const entered: Zone[] = [];
    for (const stay of this.staysOf(key)) {
      const { zone } = stay;
      const inside = holding.includes(zone) || (stay.inside && zone.regions.some((region) => region.reaches(x, y)));
      stay.since = inside === stay.inside || dwell === 0 ? NEVER : Math.min(stay.since, time);
      if (inside === stay.inside || (dwell > 0 && time - stay.since < dwell)) continue;
      stay.inside = inside;
      stay.since = NEVER;
      if (inside) entered.push(zone);
      else this.watching.alert('exit', distanceTo(zone.regions, x, y), zone.name);
    }
    for (const { name } of entered) this.watching.alert('enter', 0, name);
    this.stays[key] = this.staysOf(key).filter(({ inside, since }) => inside || since !== NEVER);
  }

  private staysOf(key: number): readonly Stay[] {
    while (this.stays.length <= key) this.stays.push(NO_STAYS);
    return this.stays[key];
  }

  private addStay(key: number, stay: Stay): void {
    const stays = this.staysOf(key);
    const next = stays.findIndex(({ zone }) => zone.order > stay.zone.order);
    this.stays[key] = stays.toSpliced(next < 0 ? stays.length : next, 0, stay);
  }

  private atlasOf(key: number): Atlas | null {
    const name = this.watching.keys.nameOf(key);
    if (name === undefined) throw new UsageError('some zones are for keys; give { key }');
    if (this.ownBySlot[key] === undefined) this.ownBySlot[key] = this.own.get(keyId(name)) ?? null;
    return this.ownBySlot[key];
  }

  private prepare(geo: boolean): Atlas {
    const { margin, run } = this.watching;
    for (const zone of this.zones.values()) {
      zone.regions = zone.areas.map((area) => new Region(area, { geo, margin, notice: run.notice }));
    }
    const groups = byKey([...this.zones.values()]);
    for (const [id, zones] of groups) if (id !== keyId(undefined)) this.own.set(id, toAtlas(zones));
    return toAtlas(groups.get(keyId(undefined)) ?? []);
  }

  private saved(): SavedStay[] {
    const { keys } = this.watching;
    return [...keys.inOrder()].flatMap((key) =>
      this.staysOf(key).map(({ zone, inside, since }) => ({
        key: keys.nameOf(key),
        zone: zone.name,
        inside,
        since: since === NEVER ? undefined : since,
      })),
    );
  }
}

function zoneId(name: string, key: Key | undefined): string {
  return `${keyId(key)}${name}`;
}

function toAtlas(zones: readonly Zone[]): Atlas {
  const shapes = zones.flatMap(({ regions }) => regions.map(({ shape }) => shape));
  return { index: new ShapeIndex(shapes), zones: zones.flatMap((zone) => zone.regions.map(() => zone)) };
}
