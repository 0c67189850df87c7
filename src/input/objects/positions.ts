import { quote, quoteName, UsageError } from '../../base/errors.ts';
import { isPosition, POSITION_RANGE, wrap } from '../../geometry/globe/positions.ts';
import { inRange, LIMIT } from '../../geometry/points.ts';
import { featuresOf } from '../../model/features.ts';
import { isGeoJson, positionsOf } from '../formats/json/geojson.ts';
import type { Locator } from '../record-reader.ts';
import type { AnyItem } from './accessors.ts';
import { type Access, type Accessor, accessBy } from './accessors.ts';

/** Where items have their coordinates. Left out, an item is `[x, y]`, `{ x, y }`, `{ lon, lat }` or the like, or GeoJSON. */
export interface PositionFields<Item = AnyItem> {
  x?: Accessor<Item, number>;
  y?: Accessor<Item, number>;
  /** These put the points on the globe. */
  lon?: Accessor<Item, number>;
  lat?: Accessor<Item, number>;
  /** Takes any points as longitudes and latitudes. */
  geo?: boolean;
  /** Takes longitudes and latitudes as points in the plane. */
  planar?: boolean;
}

type Members = Readonly<Record<string | number, unknown>>;

/** Finds and checks the positions of a program's own objects. */
export class ObjectPositions implements Locator<unknown> {
  /** Where the items lie that are being read. */
  geo = false;
  private readonly fields: PositionFields;
  private readonly named: readonly [Access, Access] | undefined;
  /** Those of the current item, if it is GeoJSON. */
  private positions: unknown[] | undefined;

  constructor(fields: PositionFields) {
    const { x, y, lon, lat } = fields;
    if ((x === undefined) !== (y === undefined) || (lon === undefined) !== (lat === undefined) || (x && lon))
      throw new UsageError('give { x } and { y }, or { lon } and { lat }');
    this.fields = fields;
    if (x && y) this.named = [accessBy(x, 'x'), accessBy(y, 'y')];
    if (lon && lat) this.named = [accessBy(lon, 'lon'), accessBy(lat, 'lat')];
  }

  /** Where an item lies, unless it has no position to tell by. */
  surfaceOf(item: unknown): boolean | undefined {
    const { geo, planar, lon } = this.fields;
    if (geo !== undefined || planar) return geo ?? false;
    if (this.named) return lon !== undefined;
    const members = item as Members | undefined;
    if (members?.x !== undefined || Array.isArray(item)) return false;
    if (members?.lon !== undefined || members?.lng !== undefined || members?.longitude !== undefined) return true;
    return isGeoJson(item) || (members?.[0] === undefined ? undefined : false);
  }

  /** That of the first item that tells. */
  surfaceOfAll(items: readonly unknown[]): boolean | undefined {
    return this.surfaceOf(items.find((item) => this.surfaceOf(item) !== undefined));
  }

  count(item: unknown): number {
    const members = item as Members | undefined;
    const mayBeGeoJson =
      !this.named && members?.type !== undefined && (members.x ?? members.lat ?? members.latitude) === undefined;
    this.positions = mayBeGeoJson && isGeoJson(item) ? featuresOf(item).flatMap(positionsOf) : undefined;
    return this.positions?.length ?? 1;
  }

  locate(item: unknown, index: number, point: Float64Array): string | undefined {
    const { named, positions } = this;
    const members = (positions ? positions[index] : item) as Members | undefined;
    const x = named
      ? named[0].read(item)
      : (members?.x ?? members?.lon ?? members?.lng ?? members?.longitude ?? members?.[0]);
    const y = named ? named[1].read(item) : (members?.y ?? members?.lat ?? members?.latitude ?? members?.[1]);
    if (typeof x !== 'number' || typeof y !== 'number' || !(this.geo ? isPosition(x, y) : inRange(x, y)))
      return this.faultOf(members, x, y);
    point[0] = this.geo ? wrap(x) : x;
    point[1] = y;
    return undefined;
  }

  /** It goes on from "point 7", as in: point 7 is (null, 2); expected two numbers in "x" and "y". */
  private faultOf(members: Members | undefined, ...read: unknown[]): string {
    const has = (name: string): boolean => members?.[name] !== undefined;
    const own = [['x', 'lon', 'lng', 'longitude'].find(has), ['y', 'lat', 'latitude'].find(has)];
    const names = this.named?.map(({ name }) => name) ?? own.filter((name) => name !== undefined);
    const values = read.map((value, axis) => quote(this.named || !own[axis] ? value : members?.[own[axis]]));
    const place =
      names.length > 0 ? ` in ${names.map((name) => (name[0] === '{' ? name : quoteName(name))).join(' and ')}` : '';
    const cure =
      names.length > 0 || Array.isArray(members)
        ? ''
        : ', in fields that { x } and { y } or { lon } and { lat } may name';
    return `is (${values.join(', ')}); expected ${this.geo ? POSITION_RANGE : `two numbers within ±${LIMIT}`}${place}${cure}`;
  }
}
