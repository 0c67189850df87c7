import type { Area } from '../../areas/areas.ts';
import { FEWER_AREAS } from '../../areas/areas.ts';
import { distanceTo, type Region } from '../../areas/region.ts';
import { DataError, quoteName, UsageError } from '../../base/errors.ts';
import { ShapeIndex } from '../../geometry/shapes/shape-index.ts';
import { byKey, type Key, keyId } from '../../model/key.ts';
import type { SavedKey } from '../../model/saved.ts';
import type { Part } from '../part.ts';
import type { Fix } from './judging/watch.ts';
import { NEVER, regionMaker, type Watching } from './judging/watch.ts';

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
export class Zones implements Part {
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
  private readonly toldAsGone = new Set<string>();

  constructor(areas: readonly Area[], watching: Watching) {
    this.watching = watching;
    for (const area of withNames(areas)) {
      watching.scope.run.checkMemory?.(0, FEWER_AREAS);
      const { name, key } = area;
      const zone = this.zones.get(zoneId(name, key)) ?? { name, key, order: this.zones.size, areas: [], regions: [] };
      this.zones.set(zoneId(name, key), zone);
      zone.areas.push(area);
    }
  }

  /** Gives the key's own zones, if it has any. */
  prepare(key: number): Atlas | null {
    this.shared ??= this.createAtlases();
    return this.own.size > 0 ? this.atlasOf(key) : null;
  }

  judge(fix: Fix): void {
    const { key, x, y } = fix;
    const { holding } = this;
    const own = this.prepare(key);
    let held = this.collect(this.shared as Atlas, x, y, 0);
    if (own) held = this.collect(own, x, y, held);
    const stays = this.staysOf(key);
    let isAsBefore = held === stays.length;
    for (let i = 0; isAsBefore && i < held; i++) {
      isAsBefore = stays[i].zone === holding[i] && stays[i].inside && stays[i].since === NEVER;
    }
    if (!isAsBefore) this.move(fix, holding.slice(0, held));
  }

  zonesOf(key: number): string[] {
    return this.staysOf(key).flatMap(({ zone, inside }) => (inside ? zone.name : []));
  }

  forget(key: number): void {
    this.stays[key] = NO_STAYS;
    this.ownBySlot[key] = undefined;
  }

  save(key: number): Pick<SavedKey, 'zones'> | undefined {
    const zones = this.staysOf(key).map(({ zone, inside, since }) => ({
      zone: zone.name,
      inside,
      since: since === NEVER ? undefined : since,
    }));
    return zones.length > 0 ? { zones } : undefined;
  }

  restore(key: number, { key: owner, zones = [] }: SavedKey): void {
    for (const { zone: name, inside, since = NEVER } of zones) {
      const zone = this.zones.get(zoneId(name, owner)) ?? this.zones.get(zoneId(name, undefined));
      if (!zone) this.tellOfGone(name);
      else if (!this.staysOf(key).some((stay) => stay.zone === zone)) this.addStay(key, { zone, inside, since });
    }
  }

  private tellOfGone(name: string): void {
    if (this.toldAsGone.has(name)) return;
    this.toldAsGone.add(name);
    this.watching.scope.run.notice(
      `the zone ${quoteName(name)} is gone, so the keys that were in it get no exit`,
      'warning',
    );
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

  private move(fix: Fix, holding: readonly Zone[]): void {
    const { key, x, y, time } = fix;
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
      else this.watching.alert(fix, 'exit', distanceTo(zone.regions, x, y), zone.name);
    }
    for (const { name } of entered) this.watching.alert(fix, 'enter', 0, name);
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
    const name = this.watching.scope.keys.nameOf(key);
    if (name === undefined) throw new UsageError('some zones are for keys; give { key }');
    if (this.ownBySlot[key] === undefined) this.ownBySlot[key] = this.own.get(keyId(name)) ?? null;
    return this.ownBySlot[key];
  }

  private createAtlases(): Atlas {
    const toRegion = regionMaker(this.watching);
    for (const zone of this.zones.values()) zone.regions = zone.areas.map(toRegion);
    const groups = byKey([...this.zones.values()]);
    for (const [id, zones] of groups) if (id !== keyId(undefined)) this.own.set(id, toAtlas(zones));
    return toAtlas(groups.get(keyId(undefined)) ?? []);
  }
}

function zoneId(name: string, key: Key | undefined): string {
  return `${keyId(key)}${name}`;
}

function toAtlas(zones: readonly Zone[]): Atlas {
  const shapes = zones.flatMap(({ regions }) => regions.map(({ shape }) => shape));
  return { index: new ShapeIndex(shapes), zones: zones.flatMap((zone) => zone.regions.map(() => zone)) };
}
