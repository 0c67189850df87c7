import { isoTime } from '../../base/iso-time.ts';
import { IntColumn, NONE } from '../../base/slots.ts';
import type { Coordinates, Hull } from '../../geometry/points.ts';
import { PointLists } from '../../hull/point-lists.ts';
import type { Summary } from '../../hull/summary.ts';
import type { CornerOrigin } from '../../model/records.ts';
import type { Described } from '../records/describe.ts';
import type { Accumulator, Overlaps, PointColumns } from './accumulator.ts';
import { CornerIndex } from './corner-index.ts';
import type { HullAccumulator } from './hulls.ts';
import { InputNames } from './input-names.ts';
import type { OriginLog } from './origin-tags.ts';

/** A *candidate* is a point with its origin: x, y, and the four numbers at these offsets. */
const [NUMBER, INPUT, LINE, TIME] = [2, 3, 4, 5];
const WIDTH = 6;

/** A slot holds a candidate for each corner, as many again, and so many more, before it is pruned. */
const SPARE = 24;

/** Up to so many new corners, a search for each is faster than looking up every point. */
const FEW_CORNERS = 8;

interface Traced extends Described {
  readonly candidates?: Float64Array;
}

/**
 * Hulls that know where their corners came from. A corner of a set is a corner of each part that holds it, so a candidate
 * that is no corner now will never be needed.
 */
export class OriginAccumulator implements Accumulator<Traced>, Overlaps {
  readonly holdsPoints = false;
  readonly overlaps: Overlaps | undefined;
  private readonly hulls: HullAccumulator;
  private readonly log: OriginLog;
  private readonly names = new InputNames();
  private readonly index = new CornerIndex();
  private readonly lists = new PointLists();
  /** How many candidates each slot had when it was last pruned. */
  private readonly corners = new IntColumn();
  private slotsEnd = 0;
  private room: Float64Array = new Float64Array(WIDTH);

  constructor(hulls: HullAccumulator, log: OriginLog) {
    this.hulls = hulls;
    this.log = log;
    this.overlaps = hulls.overlaps && this;
  }

  open(): number {
    const slot = this.hulls.open();
    this.slotsEnd = Math.max(this.slotsEnd, slot + 1);
    return slot;
  }

  close(slot: number): void {
    this.hulls.close(slot);
    this.lists.clear(slot);
    this.lists.shrink(slot);
    this.corners.reset(slot);
  }

  add(slot: number, points: PointColumns, start: number, end: number): void {
    if (this.names.isCrowded) this.sweepNames();
    this.hulls.add(slot, points, start, end);
    if (this.isFull(slot, end - start)) this.prune(slot, points, start, end);
    else {
      for (let i = start; i < end; i++) {
        this.writeCandidate(points, i, 0);
        this.lists.append(slot, this.room, 0, WIDTH);
      }
    }
  }

  merge(slot: number, value: Traced): void {
    this.hulls.merge(slot, value);
    if (value.candidates) this.lists.append(slot, value.candidates, 0, value.candidates.length);
    if (this.isFull(slot, 0)) this.prune(slot);
  }

  cover(slot: number, sources: readonly number[]): void {
    this.hulls.cover(slot, sources);
    for (const source of sources) {
      const candidates = this.lists.view(source);
      this.lists.append(slot, candidates, 0, candidates.length);
    }
    if (this.isFull(slot, 0)) this.prune(slot);
    this.lists.shrink(slot);
  }

  recount(slot: number, count: number): void {
    this.hulls.recount(slot, count);
  }

  countOf(slot: number): number {
    return this.hulls.countOf(slot);
  }

  read(slot: number): Traced {
    const summary = this.prune(slot);
    const candidates = this.lists.view(slot);
    return { ...summary, candidates, originsOf: (corners) => this.originsOf(corners, summary, candidates) };
  }

  rest(slot: number): void {
    this.hulls.rest(slot);
    if (this.sizeOf(slot) > this.corners.get(slot)) this.prune(slot);
    this.lists.shrink(slot);
  }

  private sizeOf(slot: number): number {
    return (2 * this.lists.sizeOf(slot)) / WIDTH;
  }

  private isFull(slot: number, more: number): boolean {
    return this.sizeOf(slot) + more > 2 * this.corners.get(slot) + SPARE;
  }

  /** Of a slot's candidates and these points, keeps the first at each corner, in the hull's order. */
  private prune(slot: number, points?: PointColumns, start = 0, end = 0): Summary {
    const summary = this.hulls.read(slot);
    const length = (summary.hull.length / 2) * WIDTH;
    if (this.room.length < length) this.room = new Float64Array(2 * length);
    const { room, index } = this;
    index.use(summary.hull);
    for (let at = 0; at < length; at += WIDTH) room[at + NUMBER] = Number.POSITIVE_INFINITY;

    const held = this.lists.view(slot);
    for (let from = 0; from < held.length; from += WIDTH) {
      const corner = index.find(held[from], held[from + 1]);
      if (corner === NONE || held[from + NUMBER] >= room[corner * WIDTH + NUMBER]) continue;
      for (let i = 0; i < WIDTH; i++) room[corner * WIDTH + i] = held[from + i];
    }
    if (points) this.takeCorners(summary.hull, points, start, end);

    this.lists.clear(slot);
    this.lists.append(slot, room, 0, length);
    this.corners.set(slot, length / WIDTH);
    return summary;
  }

  /** New points come after all that are held, so they count only where a corner has no candidate yet. */
  private takeCorners(hull: Hull, points: PointColumns, start: number, end: number): void {
    const { coordinates } = points;
    const { room, index } = this;
    const isNew = (corner: number): boolean => room[corner * WIDTH + NUMBER] === Number.POSITIVE_INFINITY;
    const wanted: number[] = [];
    for (let corner = 0; 2 * corner < hull.length; corner++) if (isNew(corner)) wanted.push(corner);
    if (wanted.length <= FEW_CORNERS) {
      for (const corner of wanted) {
        const point = firstAt(hull[2 * corner], hull[2 * corner + 1], coordinates, start, end);
        if (point !== NONE) this.writeCandidate(points, point, corner * WIDTH);
      }
      return;
    }
    for (let i = start; i < end; i++) {
      const corner = index.find(coordinates[2 * i], coordinates[2 * i + 1]);
      if (corner !== NONE && isNew(corner)) this.writeCandidate(points, i, corner * WIDTH);
    }
  }

  private writeCandidate({ coordinates, tags }: PointColumns, point: number, at: number): void {
    const { room, log } = this;
    const tag = (tags as Uint32Array)[point];
    room[at] = coordinates[2 * point];
    room[at + 1] = coordinates[2 * point + 1];
    room[at + NUMBER] = log.numberOf(tag);
    room[at + INPUT] = this.names.numberOf(log.inputOf(tag));
    room[at + LINE] = log.lineOf(tag);
    room[at + TIME] = log.timeOf(tag);
  }

  /** A hull that is thinned for its record has only some of the corners. */
  private originsOf(corners: Coordinates, { hull }: Summary, candidates: Float64Array): CornerOrigin[] {
    const isWhole = corners.length === hull.length;
    if (!isWhole) this.index.use(hull);
    const origins: CornerOrigin[] = [];
    for (let i = 0; 2 * i < corners.length; i++) {
      const at = WIDTH * (isWhole ? i : this.index.find(corners[2 * i], corners[2 * i + 1]));
      const [input, line, time] = [
        this.names.nameOf(candidates[at + INPUT]),
        candidates[at + LINE],
        candidates[at + TIME],
      ];
      origins.push(Number.isNaN(time) ? { input, line } : { input, line, time: isoTime(time) });
    }
    return origins;
  }

  private sweepNames(): void {
    const used: number[] = [];
    for (let slot = 0; slot < this.slotsEnd; slot++) {
      const held = this.lists.view(slot);
      for (let at = INPUT; at < held.length; at += WIDTH) used.push(held[at]);
    }
    this.names.keepOnly(used);
  }
}

function firstAt(x: number, y: number, points: Coordinates, start: number, end: number): number {
  for (let i = start; i < end; i++) if (points[2 * i] === x && points[2 * i + 1] === y) return i;
  return NONE;
}
