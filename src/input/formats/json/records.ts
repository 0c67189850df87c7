import { choices, quoteName, UsageError } from '../../../base/errors.ts';
import { featuresOf } from '../../../model/features.ts';
import { NoPositions, optionsFor } from '../../fields/advice.ts';
import type { Path } from '../../fields/field.ts';
import { samePath } from '../../fields/field.ts';
import type { Layout } from '../../fields/layout.ts';
import { chooseLayout } from '../../fields/layout.ts';
import { MemberSpread } from '../../fields/patterns.ts';
import { guessPositions } from '../../fields/position.ts';
import type { Input } from '../../input.ts';
import { ParsedRecords } from '../../parsed-records.ts';
import type { Place } from '../../place.ts';
import { pin } from '../../place.ts';
import { NO_POSITION } from '../../record-reader.ts';
import { crsName, isProjected } from '../../values/crs.ts';
import type { Records } from '../records.ts';
import { isContainer, jsonFields } from './fields.ts';
import { isGeoJson } from './geojson.ts';
import { GpsdFixes, isFix, isReport } from './gpsd.ts';
import type { List } from './lists.ts';
import { listsOfPositions, optionsForList } from './lists.ts';
import type { Found, NotFound } from './search.ts';
import { hasAtMostOne, outlineOf, searchRecords } from './search.ts';

/** So many records with one position in a deeper list wait for one that has its own. */
const MOST_HELD = 5000;

/** After so many records without a position, a user is told what would give one. */
const PATIENCE = 1000;

const MOST_OUTLINES = 1000;

/** Reads parsed JSON values as records. In a mixed feed the fields are chosen when a position first shows. */
export class JsonRecords implements Records {
  /** Missing until the fields are known. */
  parsed: ParsedRecords | undefined;
  private readonly input: Input;
  /** The outlines of records that have no position of their own. */
  private readonly tried = new Set<string>();
  private gpsd: GpsdFixes | undefined;
  /** The list that is read with no option naming it. Later records must bear that out. */
  private list: List | undefined;
  /** What to say if no position shows, and whether that was said. */
  private refusal: UsageError | undefined;
  private told = false;
  private unplaced = 0;
  /** Present while all that was found is a deeper list, which never had more than one element. */
  private held: { list: List; records: [record: unknown, place: Place][] } | undefined;
  private mayHold: boolean;
  /** The name of the coordinate reference system of the GeoJSON collection that is being read. */
  private crs: string | undefined;

  constructor(input: Input) {
    this.input = input;
    this.mayHold = !input.messages;
  }

  get independent(): Layout | undefined {
    return this.gpsd || this.list ? undefined : this.parsed?.settled;
  }

  get waiting(): boolean {
    return !this.parsed && this.refusal !== undefined && !this.told;
  }

  stopWaiting(): void {
    if (this.waiting) this.input.notice(`so far, ${this.refusal?.message}`, 'warning');
    this.told = true;
  }

  inspect(values: readonly unknown[]): void {
    if (this.parsed) return;
    if (2 * values.filter(isReport).length > values.length) this.gpsd ??= new GpsdFixes(this.input.builder);
    this.crs ??= values.map((value) => crsName(Object(value).crs)).find(Boolean);
    const records = this.gpsd ? values.filter(isFix) : values.flatMap(featuresOf).slice(0, 1000).filter(isContainer);
    if (records.length === 0 || this.wasTried(outlineOf(records))) return;
    const result = searchRecords(records, this.input);
    if ('position' in result) this.start(result);
    else this.goWithout(result);
  }

  read(value: unknown, place: Place): void {
    if (!this.parsed) this.inspect([value]);
    if (Object(value).crs && isGeoJson(value)) this.useCrs(Object(value).crs);
    for (const record of featuresOf(value)) {
      if (isContainer(record)) this.readOne(record, place);
      else this.input.builder.skip('malformed', 'it is a bare value; expected a JSON object or array', place);
    }
  }

  /**
   * Takes the elements so far of a list that is too long to hold, within what there is so far of its record. Gives false
   * if they are needed to read the record itself.
   */
  readPart(record: object, list: readonly string[], place: Place): boolean {
    this.inspect([record]);
    if (!this.parsed && this.refusal) throw this.refusal;
    const spread = this.parsed?.layout.spread;
    if (spread instanceof MemberSpread && spread.goesThrough(list)) {
      this.checkGuess(record, place);
      this.parsed?.read(record, place, list);
      return true;
    }
    const touches = (path: Path): boolean => samePath(path.slice(0, list.length), list.slice(0, path.length));
    return !this.parsed?.wanted.some(({ field }) => touches(spread ? field.path.slice(1) : field.path));
  }

  /** Takes the `crs` member of a collection, which may come after its features. */
  useCrs(member: unknown): void {
    const { builder } = this.input;
    const name = crsName(member);
    const layout = this.parsed?.layout;
    this.crs = name;
    if (name === undefined || !layout || !('field' in layout.position) || layout.position.form !== 'geometry') return;
    if (!layout.geo) builder.useCrs(name);
    else if (
      builder.settings.onGlobe === undefined &&
      isProjected(name, builder.stats.skipped.invalid <= builder.stats.points)
    ) {
      throw new UsageError(
        `its crs, ${quoteName(name)}, is a map's grid, but is named after the first positions; give { planar }`,
      );
    }
  }

  end(): void {
    this.gpsd?.flush();
    if (this.held) this.readHeld(this.held.list);
    if (!this.parsed && this.refusal) throw this.refusal;
  }

  private wasTried(outline: string): boolean {
    if (this.tried.has(outline)) return true;
    if (this.tried.size < MOST_OUTLINES) this.tried.add(outline);
    return false;
  }

  private start({ sample, position, list }: Found): void {
    const time = this.gpsd && { name: 'time', path: ['time'] };
    if (list) {
      const name = list.steps.slice(0, -1).join('.');
      this.input.notice(`reading each element of ${name === '' ? 'a list' : quoteName(name)} as a record`, 'warning');
    }
    this.parsed = new ParsedRecords(
      chooseLayout(this.input, { ...sample, time, crs: sample.crs ?? this.crs }, position),
      this.input,
    );
    this.list = list;
    this.tried.clear();
    this.release();
  }

  private goWithout({ refusal, lone }: NotFound): void {
    const { builder, name, live, messages } = this.input;
    if (refusal instanceof NoPositions) {
      if (this.tried.size > 1) return;
      builder.explain(`${name}: ${refusal.message}`);
      if (live) this.input.notice(`so far, ${refusal.message}`, 'detail');
      return;
    }
    this.refusal = refusal;
    if (messages) this.stopWaiting();
    if (lone && this.mayHold) this.held ??= { list: lone, records: [] };
    else this.release();
  }

  private readOne(record: object, place: Place): void {
    const { held, parsed, gpsd } = this;
    if (gpsd && !gpsd.isFirstPosition(record, place)) return;
    if (parsed) {
      this.checkGuess(record, place);
      parsed.read(record, place);
      return;
    }
    if (held && hasAtMostOne(held.list, record)) {
      if (held.records.push([record, pin(place)]) === MOST_HELD) this.readHeld(held.list);
      return;
    }
    if (held) this.release();
    this.input.builder.skip('no-position', NO_POSITION, place);
    if (++this.unplaced >= PATIENCE && this.waiting) this.stopWaiting();
  }

  private readHeld({ steps }: List): void {
    const records = this.held?.records.map(([record]) => record) ?? [];
    const list = listsOfPositions(records, this.input.builder.settings).find(
      (each) => each.steps.join() === steps.join(),
    );
    if (list?.positions.length === 1) this.start({ sample: list.sample, position: list.positions[0], list });
    else this.release();
  }

  /** Reads the records that were held, with the fields that are known by now. */
  private release(): void {
    const { held } = this;
    this.held = undefined;
    this.mayHold = false;
    for (const [record, place] of held?.records ?? []) this.readOne(record as object, place);
  }

  /** @throws UsageError for a record which shows that the list was the wrong guess, or a doubtful one. */
  private checkGuess(record: object, place: Place): void {
    const { list } = this;
    if (!list) return;
    const stop = (cause: string, others: readonly string[]): never => {
      throw new UsageError(
        `${place.input}:${place.line}: ${cause}; choose with ${choices([...others, ...optionsForList(list)])}`,
      );
    };
    if (!list.atTop && !hasAtMostOne(list, record))
      stop('a list that had one position in each record has several here', []);
    const fields = jsonFields([record]).filter(({ inList }) => !inList);
    if (this.wasTried(outlineOf([record], fields))) return;
    const own = { fields, records: [record] };
    const options = guessPositions(own, this.input.builder.settings).map((position) => optionsFor(position, own));
    if (options.length > 0)
      stop('this record has a position of its own, but those before it had theirs in a list', options);
  }
}
