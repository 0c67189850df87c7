import { DataError, quoteName, UsageError } from '../base/errors.ts';
import { isPosition, wrap } from '../geometry/globe/positions.ts';
import { inRange } from '../geometry/points.ts';
import type { SlabTable } from '../hull/filter/slab-table.ts';
import { axesNamed } from '../model/axes.ts';
import type { PointBatch } from '../model/batch.ts';
import { keyLimit, longestSilence } from '../model/key.ts';
import { KeyTable } from '../model/key-table.ts';
import type { Run } from '../model/run.ts';
import { type SkipReason, type Stats, skippedTotal } from '../model/stats.ts';
import { Columns } from './columns.ts';
import { isInBox, NO_FIX, whyOutOfRange } from './guards.ts';
import { InputTally } from './input-tally.ts';
import type { RowPlaces } from './origin-column.ts';
import { OriginColumn } from './origin-column.ts';
import type { Place } from './place.ts';
import type { PointSink } from './record-reader.ts';
import type { Settings } from './settings.ts';
import { readsTimes } from './settings.ts';
import type { SavedTrack } from './speed-guard.ts';
import { SpeedGuard } from './speed-guard.ts';

/** How many bad records are reported one by one. */
const REPORTED = 5;

const MOST_TIME_FIELDS = 64;

/** Stops a strict run at a record, which was counted as skipped. */
export class StrictError extends DataError {}

/** There were records, and none was accepted or filtered. */
export class NoPoints extends DataError {}

/** Where the records of all inputs of a stream end: as a point in the next batch, or skipped for a reason. */
export class BatchBuilder implements PointSink {
  readonly settings: Settings;
  readonly stats: Stats;
  readonly notice: Run['notice'];
  keys: KeyTable;
  /** The names by which the fields that give the times may be called. */
  timeFields: readonly string[];
  readonly tally: InputTally | undefined;
  /** How many stored inputs have begun. */
  storedInputs = 0;
  /** While this is true, records leave no trace, but in a speed guard that was not saved. */
  muted = false;
  /** Grows with each record that was accepted or filtered, and so has a shape worth learning. */
  placed = 0;
  /** How many scanners are open. */
  scanners = 0;
  /** True once an input had no time, and got that of arrival. */
  stamped = false;
  /** Missing until an input has said where its points lie. */
  geo: boolean | undefined;
  private readonly run: Run;
  private readonly speedGuard: SpeedGuard | undefined;
  private readonly hasSavedFixes: boolean;
  private axes: readonly string[] | undefined;
  private readonly columns: Columns;
  private readonly origins: OriginColumn | undefined;
  private reported = 0;
  /** How many fixes the speed guard has refused. */
  private tooFast = 0;
  private toldOfZero = false;
  /** Why the first bad record gave no point, and why the first had no position, which says less. */
  private firstCause: string | undefined;
  private firstAbsence: string | undefined;

  constructor(settings: Settings, run: Run) {
    this.settings = settings;
    this.run = run;
    this.stats = run.stats;
    this.notice = run.notice;
    this.timeFields = typeof settings.time === 'string' ? [settings.time] : [];
    this.keys = new KeyTable(settings);
    const { borrows = false, countsByInput } = settings.receiver;
    this.columns = new Columns(settings.keys.length > 0, readsTimes(settings), borrows);
    this.tally = countsByInput ? new InputTally() : undefined;
    this.origins = settings.origins ? new OriginColumn() : undefined;
    this.speedGuard = this.createSpeedGuard();
    const fixes = run.savedState?.restored<SavedTrack[]>('fixes');
    this.hasSavedFixes = fixes !== undefined;
    this.speedGuard?.restore(fixes ?? []);
    run.savedState?.keep('fixes', () => this.speedGuard?.save());
  }

  /** Each input says where its points lie before it gives any. */
  useSurface(geo: boolean): void {
    const { bbox } = this.settings;
    if (this.geo === !geo) {
      const [these, those] = geo ? ['on the globe', 'in the plane'] : ['in the plane', 'on the globe'];
      throw new UsageError(`its points are ${these}, but those before it are ${those}; give { geo } or { planar }`);
    }
    if (!geo && bbox && bbox[0] > bbox[2]) throw new UsageError('in the plane, { bbox } needs minx at most maxx');
    this.geo = geo;
  }

  nameAxes(x: string, y: string): void {
    if (this.run.axes) return;
    this.run.axes = [x, y];
    this.axes = axesNamed(x, y);
  }

  /** An input's planar points are in this coordinate reference system. */
  useCrs(name: string): void {
    const { crs = name } = this.run;
    if (crs.match(/\d+$/)?.[0] !== name.match(/\d+$/)?.[0]) {
      throw new UsageError(
        `its crs is ${quoteName(name)}, but that of the inputs before it is ${quoteName(crs)}; convert them to one`,
      );
    }
    this.run.crs = crs;
  }

  now(): number {
    return Date.now();
  }

  admits(x: number, y: number, place: Place): boolean {
    const { geo = false } = this;
    const { bbox, keepZero } = this.settings;
    if (!(geo ? isPosition(x, y) : inRange(x, y))) {
      const unproven = this.placed === 0 && this.settings.angleUnit === undefined;
      return this.skip('invalid', whyOutOfRange(x, y, geo, unproven), place);
    }
    if (geo && x === 0 && y === 0 && !keepZero) return this.skip('no-position', NO_FIX, place);
    return !bbox || isInBox(bbox, geo ? wrap(x) : x, y, geo) || this.skip('filtered', 'it is outside { bbox }', place);
  }

  /** Takes a point that was admitted. */
  add(given: number, y: number, key: number, time: number, place: Place): void {
    const x = this.geo ? wrap(given) : given;
    if (!this.speedGuard || (this.muted && this.hasSavedFixes)) this.accept(x, y, key, time, place);
    else this.speedGuard.offer(key, { point: [x, y], time }, this.geo === true, place);
  }

  /** False if every point needs a look of its own. */
  get takesInBulk(): boolean {
    return !this.settings.bbox && !this.speedGuard;
  }

  /** Takes points all at once. On the globe, they must be in range, need no wrapping, and not be (0, 0). */
  addAll(
    coordinates: Float64Array,
    keys: Uint32Array,
    times: Float64Array | number,
    rows: RowPlaces,
    firstRow: number,
  ): void {
    if (this.muted) return;
    this.stats.points += coordinates.length >> 1;
    this.tally?.countPoints(rows.input, coordinates.length >> 1);
    this.columns.append(coordinates, keys, times);
    this.origins?.append(rows, firstRow, coordinates.length >> 1);
  }

  /** A region in which points need only be counted, if the receiver knows of one. */
  get interior(): SlabTable | undefined {
    const { receiver, bbox } = this.settings;
    return bbox ? undefined : receiver.interior?.();
  }

  /** Counts points of the {@link interior}. */
  addInside(count: number): void {
    if (this.muted) return;
    this.stats.points += count;
    this.columns.inside += count;
  }

  /** False if records that are skipped for this reason need only be {@link count}ed. */
  wantsText(reason: 'invalid' | 'no-position'): boolean {
    const { onSkip, strict = false, receiver } = this.settings;
    const { skipsHeard = Number.POSITIVE_INFINITY } = receiver;
    if (this.muted) return false;
    if (onSkip && this.stats.skipped[reason] < skipsHeard) return true;
    return reason === 'invalid' && (strict || this.reported <= REPORTED);
  }

  count(input: string, reason: SkipReason, records: number): void {
    if (this.muted || records === 0) return;
    this.stats.skipped[reason] += records;
    this.tally?.countSkipped(input, reason, records);
  }

  private createSpeedGuard(): SpeedGuard | undefined {
    const { maxSpeed } = this.settings;
    if (maxSpeed === undefined) return undefined;
    return new SpeedGuard(maxSpeed, longestSilence(this.settings), {
      accept: (key, { point, time }, place) => this.accept(point[0], point[1], key, time, place),
      refuse: (cause, place) => {
        if (!this.muted) this.tooFast++;
        this.skip('filtered', cause, place);
      },
      nameOf: (key) => this.keys.names[key],
    });
  }

  private accept(x: number, y: number, key: number, time: number, place: Place): void {
    this.placed++;
    if (this.muted) return;
    this.stats.points++;
    this.tally?.countPoints(place.input, 1);
    this.columns.push(x, y, key, time);
    this.origins?.push(place);
  }

  /** @throws DataError for a malformed or invalid record, if the settings are strict. */
  skip(reason: SkipReason, given: string, place: Place): false {
    const { onSkip, strict } = this.settings;
    if (reason === 'filtered') this.placed++;
    if (this.muted) return false;
    this.count(place.input, reason, 1);
    const cause = reason === 'invalid' && place.part ? `at ${quoteName(place.part)}, ${given}` : given;
    onSkip?.({ input: place.input, line: place.line, reason, text: place.text, cause });
    if (reason === 'filtered') return false;
    if (reason === 'no-position') this.firstAbsence ??= `${place.input}:${place.line}: ${cause}`;
    else if (reason === 'invalid' || !this.firstAbsence) this.firstCause ??= `${place.input}:${place.line}: ${cause}`;
    if (cause === NO_FIX && !this.toldOfZero) this.notice(`${place.input}:${place.line}: skipped: ${cause}`, 'warning');
    this.toldOfZero ||= cause === NO_FIX;
    if (reason === 'no-position') return false;
    if (strict) throw new StrictError(`${place.input}:${place.line}: ${cause} (without { strict } it is skipped)`);
    if (this.reported++ < REPORTED) this.notice(`${place.input}:${place.line}: skipped: ${cause}`, 'warning');
    return false;
  }

  /** Gives a better reason than any one record's, in case the stream ends without a point. */
  explain(cause: string): void {
    this.firstCause = cause;
  }

  /** The points since the last call, if there are any. */
  take(stored: boolean): PointBatch | undefined {
    const { geo, keys, timeFields, stamped, settings } = this;
    const { positionNames: positionFields = [], timeUnit, timeFormat, assumeTz } = settings;
    const fields = {
      keyFields: settings.keys,
      timeFields,
      positionFields,
      timeUnit,
      timeFormat,
      assumeTz,
      axes: this.axes,
    };
    const batch = this.columns.take({ geo, keyNames: keys.names, ...fields, stored, stamped });
    if (keys.outgrown) this.renewKeys();
    if (!batch || !this.origins) return batch;
    return { ...batch, origins: this.origins.take(settings.time !== undefined && !stamped, settings.receiver.borrows) };
  }

  /** An input has found its times in these fields. */
  nameTime(name: string): void {
    if (!this.timeFields.includes(name) && this.timeFields.length < MOST_TIME_FIELDS)
      this.timeFields = [...this.timeFields, name];
  }

  private renewKeys(): void {
    const { names } = this.keys;
    const keys = new KeyTable(this.settings);
    this.speedGuard?.renumber(keyLimit(this.settings), (key) => keys.carryOver(names[key]));
    this.keys = keys;
  }

  /** For a stream without points: a batch that still tells of its keys and its surface, if there is that to tell. */
  takeEmpty(): PointBatch | undefined {
    const { keys, onGlobe = this.geo } = this.settings;
    if (this.stats.points > 0 || (keys.length === 0 && !onGlobe)) return undefined;
    const keyed = keys.length > 0 && { keys: new Uint32Array(0), keyNames: this.keys.names };
    return { coordinates: new Float64Array(0), geo: onGlobe, ...keyed };
  }

  private get guards(): string {
    const given = (['where', 'bbox', 'maxSpeed'] as const).filter((name) => this.settings[name] !== undefined);
    return given.map((name) => `{ ${name} }`).join(' and ');
  }

  /** @throws DataError if there were records, and none was accepted or filtered, unless the stream is `open` to anyone. */
  finish(open = false): void {
    if (!this.run.savedState) this.speedGuard?.finish();
    const waiting = this.speedGuard?.waiting ?? 0;
    if (waiting > 0) {
      this.run.savedState?.changed();
      this.notice(
        `{ maxSpeed }: ${waiting} of the first fixes of keys wait in the state for one that agrees`,
        'warning',
      );
    }
    if (this.settings.keys.length === 0 && 10 * this.tooFast > this.tooFast + this.stats.points)
      this.notice(
        '{ maxSpeed } has dropped over a tenth of the points; if they are of several things, give { key }',
        'warning',
      );
    this.sumUp(open || waiting > 0);
    this.tally?.check();
  }

  private sumUp(open: boolean): void {
    const { points, skipped } = this.stats;
    const total = skippedTotal(this.stats);
    if (total === 0) return;
    if (this.placed + points === 0 && !open) {
      throw new NoPoints(
        `${this.firstCause ?? this.firstAbsence} (no point in ${total === 1 ? '1 record' : `${total} records`})`,
      );
    }
    if (points === 0 && skipped.filtered > 0)
      this.notice(`no record is left after ${this.guards}; check what is kept`, 'warning');
    const counts = Object.entries(skipped).flatMap(([reason, count]) => (count > 0 ? `${count} ${reason}` : []));
    const hint = this.reported > REPORTED && !this.settings.onSkip ? '; { rejects } lists them' : '';
    this.notice(`skipped ${total} of ${total + points} records: ${counts.join(', ')}${hint}`, 'warning');
  }
}
