import Flatbush from 'flatbush';
import { WHOLE_GLOBE } from '../../geometry/globe/positions.ts';
import type { Bounds } from '../../geometry/plane/measures.ts';
import { type Hull, toPoints } from '../../geometry/points.ts';
import { HullContext } from '../../hull/context.ts';
import { intersect } from '../../hull/intersect.ts';
import type { StoredRecord } from '../../model/hull-records.ts';
import { type Key, keyId, warnerOfKeys } from '../../model/key.ts';
import { Latest } from '../../model/latest.ts';
import { type OverlapRecord, positionOf } from '../../model/records.ts';
import type { Run } from '../../model/run.ts';
import type { Stage } from '../stage.ts';

export type KeyedRecord = StoredRecord & { readonly key: Key };

/** Far above the rounding of a box on the globe, in degrees. */
const PADDING = 1e-9;

/** Takes hull records, and at their end writes what each two keys share. It compares hulls of one start and one percent. */
export class Overlapper implements Stage<KeyedRecord> {
  readonly wakeAt: number = Number.POSITIVE_INFINITY;
  private readonly run: Run;
  private readonly write: (record: OverlapRecord) => void;
  private readonly warn: (key: Key, message: string) => void;
  private readonly context = new HullContext({});
  private readonly records = new Latest<KeyedRecord>();
  /** The place of each key among them, as they first came. */
  private readonly order = new Map<string, number>();
  private hasWritten = false;

  constructor(run: Run, write: (record: OverlapRecord) => void) {
    this.run = run;
    this.write = write;
    this.warn = warnerOfKeys((message) => run.notice(message, 'warning'));
  }

  push(record: KeyedRecord): void {
    const { key, span, percent, replaces, geo, summary } = record;
    this.run.checkMemory?.();
    if (summary.count === 0 && summary.hull.length === 0) return;
    this.context.useSurface(geo);
    const identity = { type: span ? 'window' : 'running', key, start: span?.start, percent, replaces };
    if (this.records.get(identity)?.final)
      this.warn(key, 'it has the hulls of several runs, and only the last counts; `hullstream merge` joins them');
    this.records.set(identity, record);
    if (!this.order.has(keyId(key))) this.order.set(keyId(key), this.order.size);
  }

  wake(): void {}

  /** After a failure it writes nothing, since any hull may lack its last record. */
  *finish(complete: boolean): Generator<void> {
    if (!complete) return;
    this.warnOfUncompared();
    const groups = this.groups();
    this.warnOfWindows(groups.filter(([{ span }]) => span));
    for (const group of groups) yield* this.compare(group);
    if (!this.hasWritten) this.run.notice('no two of the hulls that were compared share an area', 'detail');
  }

  /** Windows in order of time, and then running hulls. Within a group, keys are in the order of the input. */
  private groups(): KeyedRecord[][] {
    const groups = new Map<string, KeyedRecord[]>();
    const ranked = Array.from(this.records.values(), (record) => ({
      record,
      rank: this.order.get(keyId(record.key)) ?? 0,
    }));
    for (const { record } of ranked.sort((a, b) => a.rank - b.rank)) {
      const id = `${record.span?.start} ${record.percent}`;
      if (!groups.get(id)?.push(record)) groups.set(id, [record]);
    }
    const timeOf = ([{ span }]: KeyedRecord[]): number => (span ? positionOf(span.start) : Number.MAX_VALUE);
    return [...groups.values()].sort((a, b) => timeOf(a) - timeOf(b));
  }

  private *compare(group: readonly KeyedRecord[]): Generator<void> {
    const { surface, engine } = this.context;
    const members = group.filter(({ summary: { hull } }) => hull.length >= 6 || hull === WHOLE_GLOBE);
    if (members.length < 2) return;
    const hulls = members.map(({ summary }) => summary.hull);
    const areas = hulls.map((hull) => surface.size(hull).area);
    for (const [a, b] of nearPairs(hulls.map((hull) => this.boxesOf(hull)))) {
      const hull = intersect(hulls[a], hulls[b], surface, engine);
      const area = hull.length >= 6 || hull === WHOLE_GLOBE ? surface.size(hull).area : 0;
      if (area === 0) continue;
      const { key, span, percent, geo } = members[a];
      this.hasWritten = true;
      yield this.write({
        type: 'overlap',
        keys: [key, members[b].key],
        ...(span && { start: span.start }),
        ...(percent !== undefined && { percent }),
        ...(geo && { geo }),
        ...(hull === WHOLE_GLOBE && { wholeGlobe: true }),
        hull: toPoints(hull),
        area,
        shares: [Math.min(area / areas[a], 1), Math.min(area / areas[b], 1)],
      });
    }
  }

  /** On the globe, a hull across the date line has a box on each side. */
  private boxesOf(hull: Hull): Bounds[] {
    const { surface } = this.context;
    if (hull === WHOLE_GLOBE) return [[-180, -90, 180, 90]];
    const box = surface.measures.bbox(hull);
    if (!surface.geo) return [box];
    const [west, south, east, north] = box.map((edge, i) => edge + (i < 2 ? -PADDING : PADDING));
    if (box[0] <= box[2]) return [[west, south, east, north]];
    return [
      [west, south, 180, north],
      [-180, south, east, north],
    ];
  }

  private warnOfWindows(groups: readonly KeyedRecord[][]): void {
    const cure = 'make them all with one { window }';
    if (this.order.size > 1 && groups.length > 0 && groups.every(({ length }) => length === 1))
      this.run.notice(`no two keys have windows that start together, so no windows are compared; ${cure}`, 'warning');
    if (groups.some((group) => group.some(({ span }) => span?.end !== group[0].span?.end)))
      this.run.notice(`windows that start together are compared, though some end at other times; ${cure}`, 'warning');
  }

  private warnOfUncompared(): void {
    if (this.order.size < 2) {
      const found = this.order.size === 0 ? 'no hull' : 'only one key';
      this.run.notice(`there is ${found}, so nothing can overlap; give the records of a run with { key }`, 'warning');
    }
    const keysByPercent = new Map<number | undefined, Set<string>>();
    for (const { key, percent } of this.records.values())
      keysByPercent.set(percent, (keysByPercent.get(percent) ?? new Set<string>()).add(keyId(key)));
    if ([...keysByPercent.values()].some(({ size }) => size < this.order.size))
      this.run.notice(
        'only hulls of one percent are compared, and some keys lack one; make all with the same { percent }',
        'warning',
      );
  }
}

/** The pairs of items whose boxes meet, in order and the lesser first. */
function* nearPairs(boxesOfItems: readonly Bounds[][]): Generator<[number, number]> {
  const owners = boxesOfItems.flatMap((boxes, item) => boxes.map(() => item));
  const index = new Flatbush(owners.length);
  for (const box of boxesOfItems.flat()) index.add(...box);
  index.finish();
  for (const [item, boxes] of boxesOfItems.entries()) {
    const later = boxes.flatMap((box) => index.search(...box, (found) => owners[found] > item));
    for (const other of Uint32Array.from(new Set(later.map((found) => owners[found]))).sort()) yield [item, other];
  }
}
