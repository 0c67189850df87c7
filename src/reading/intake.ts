import { KeyTable, type PointBatch } from '../batch.ts';
import { DataError, quote, UsageError } from '../errors.ts';
import { inRange, LIMIT } from '../geometry/points.ts';
import { createStats, type SkipReason, type Stats, skippedTotal } from '../stats.ts';
import { Columns } from './columns.ts';
import type { Place } from './input.ts';
import type { Settings } from './settings.ts';

/** How many bad records are reported one by one. */
const REPORTED = 5;

/** Where the records of all inputs of a stream end: as a point in the next batch, or skipped for a reason. */
export class Intake {
  readonly settings: Settings;
  readonly stats: Stats;
  readonly keys: KeyTable;
  private geo: boolean | undefined;
  private readonly columns: Columns;
  private reported = 0;
  /** Why the first record that was not filtered gave no point. */
  private firstCause: string | undefined;

  constructor(settings: Settings) {
    this.settings = settings;
    this.stats = settings.stats ?? createStats();
    this.keys = new KeyTable(settings);
    const timed = Boolean(settings.time ?? settings.timeIfAny);
    this.columns = new Columns(settings.keys.length > 0, timed, settings.lend ?? false);
  }

  /** Each input says where its points lie before it gives any. */
  useSurface(geo: boolean): void {
    if (geo) throw new UsageError('longitude and latitude need --planar, which reads them as x and y');
    this.geo = geo;
  }

  /** True if every pair of coordinates that the scanner can read is a point. */
  get unguarded(): boolean {
    return !this.geo && !this.settings.bbox && this.columns.bare;
  }

  /** Checks a position, and skips its record if it fails. */
  admits(x: number, y: number, place: Place): boolean {
    if (!inRange(x, y))
      return this.skip('invalid', `(${quote(x)}, ${quote(y)}) is out of range; expected ±${LIMIT}`, place);
    return true;
  }

  /** Takes a point that was admitted. */
  add(x: number, y: number, key: number, time: number, _place: Place): void {
    this.stats.points++;
    this.columns.push(x, y, key, time);
  }

  /** Takes many points at once, where the intake is {@link unguarded}. */
  addAll(coordinates: Float64Array): void {
    this.stats.points += coordinates.length >> 1;
    this.columns.append(coordinates);
  }

  /** @throws DataError for a malformed or invalid record, if the settings are strict. */
  skip(reason: SkipReason, cause: string, place: Place): false {
    const { onSkip, onNotice, strict } = this.settings;
    this.stats.skipped[reason]++;
    onSkip?.({ input: place.input, line: place.line, reason, text: place.text, cause });
    if (reason === 'filtered') return false;
    this.firstCause ??= `${place.input}:${place.line}: ${cause}`;
    if (reason === 'no-position') return false;
    if (strict) throw new DataError(`${place.input}:${place.line}: ${cause} (without --strict it is skipped)`);
    if (this.reported++ < REPORTED) onNotice?.(`${place.input}:${place.line}: skipped: ${cause}`, 'warning');
    return false;
  }

  /** Gives a better reason than any one record's, in case the stream ends without a point. */
  explain(cause: string): void {
    this.firstCause = cause;
  }

  /** The points since the last call, if there are any. */
  take(stored: boolean): PointBatch | undefined {
    return this.columns.take({ geo: this.geo, keyNames: this.keys.names, stored });
  }

  /** For a stream without points: a batch that still tells of its keys and its surface, if there is that to tell. */
  takeEmpty(): PointBatch | undefined {
    const { keys, onGlobe = this.geo } = this.settings;
    if (this.stats.points > 0 || (keys.length === 0 && !onGlobe)) return undefined;
    const keyed = keys.length > 0 && { keys: new Uint32Array(0), keyNames: this.keys.names };
    return { coordinates: new Float64Array(0), geo: onGlobe, ...keyed };
  }

  /** @throws DataError if there were records, and none was accepted or filtered. */
  finish(): void {
    const { points, skipped } = this.stats;
    const total = skippedTotal(this.stats);
    if (total === 0) return;
    if (points + skipped.filtered === 0) {
      throw new DataError(`${this.firstCause} (no point in ${total === 1 ? '1 record' : `${total} records`})`);
    }
    const counts = Object.entries(skipped).flatMap(([reason, count]) => (count > 0 ? `${count} ${reason}` : []));
    const hint = this.reported > REPORTED && !this.settings.onSkip ? '; --rejects FILE lists them' : '';
    this.settings.onNotice?.(`skipped ${total} of ${total + points} records: ${counts.join(', ')}${hint}`, 'warning');
  }
}
