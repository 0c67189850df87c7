import { quote, UsageError } from '../base/errors.ts';
import { namesOf, nonNegative, oneOf, several, wholeNumber } from '../base/options.ts';
import type { SlabTable } from '../hull/filter/slab-table.ts';
import type { KeyOptions } from '../model/key.ts';
import type { Reporting, SkipReason } from '../model/stats.ts';
import { checkCombination } from '../plan/given.ts';
import { INPUT_FORMATS } from '../plan/options.ts';
import type { AngleUnit } from './values/angles.ts';
import { ANGLE_UNITS } from './values/angles.ts';
import { type AssumedZone, assumedZone } from './values/assumed-zone.ts';
import type { Condition } from './values/conditions.ts';
import { parseConditions } from './values/conditions.ts';
import type { DateOrder } from './values/dates.ts';
import { DATE_ORDERS } from './values/dates.ts';
import { TIME_UNITS, type TimeUnit } from './values/epochs.ts';
import { TimePattern } from './values/time-pattern.ts';

/** The formats that `from` may name. */
export type InputFormat = (typeof INPUT_FORMATS)[number];

/** A record that gave no point. */
export interface Skipped {
  input: string;
  line: number;
  reason: SkipReason;
  cause: string;
  text: string;
}

/**
 * How to get points out of bytes. A field is a name, a dotted path, or a column number from 1. With a `*` in the
 * coordinates' names, each match is a record of its own.
 */
export interface FormatOptions extends KeyOptions, Reporting {
  /** The fields of the coordinates in the plane. Found by name when left out. */
  x?: string | number;
  y?: string | number;
  /** The fields of the coordinates on the globe. */
  lon?: string | number;
  lat?: string | number;
  /** The field that has both coordinates: WKT, a `geo:` URI, or two numbers with the latitude first. */
  position?: string | number;
  /** The unit of longitudes and latitudes. Default: degrees, or what their names say. */
  angleUnit?: AngleUnit;
  /** Reads the coordinates as longitude and latitude, whatever their names. */
  geo?: boolean;
  /** Reads the coordinates as points in the plane, whatever their names. */
  planar?: boolean;
  /** The format. This and the next four are detected when left out. */
  from?: InputFormat;
  /** One character, `'tab'`, or `'space'` for runs of blanks. */
  delimiter?: string;
  decimal?: '.' | ',';
  /** The line of a table's header, from 1. */
  header?: number | 'none';
  encoding?: string;
  /** `false` takes the quotes in a table as plain text. */
  quotes?: boolean;
  /** Makes the first malformed or invalid record an error. */
  strict?: boolean;
  /** A longer line, or token of a document, is malformed. Default 1 MiB. */
  maxLineBytes?: number;
  /** Conditions such as `'speed > 3'`, all of which a record must meet. */
  where?: string | readonly string[];
  bbox?: readonly [minX: number, minY: number, maxX: number, maxY: number];
  /** Skips a fix that would take more than this speed to reach: in m/s on the globe, or units a second. */
  maxSpeed?: number;
  /** Accepts exactly (0, 0) on the globe. */
  keepZero?: boolean;
  /** The field or fields that name a point's hull. `'@source'` is the input's name, and `'@match'` what the last `*` matched. */
  key?: string | readonly string[];
  /** For `bisect`: the field that tells the two groups apart. */
  by?: string;
  /** The field of the time, `'@arrival'`, or `true` to find the field by its name. Left out, no time is read. */
  time?: string | true;
  timeUnit?: TimeUnit;
  /** A pattern as strptime takes, such as `'%d.%m.%Y %H:%M'`. */
  timeFormat?: string;
  dateOrder?: DateOrder;
  /** The IANA time zone of the run. */
  tz?: string;
  /** The IANA time zone of times that name none. Default UTC. */
  assumeTz?: string;
  /** Notes the input and the line of each point, for a hull operator with the same option. */
  origins?: boolean;
  /** `false` leaves every line to the general reader. */
  simd?: boolean;
  /** Hears of every record that gave no point. */
  onSkip?: (skipped: Skipped) => void;
}

/** What the stage that gets a reader's batches asks of it. */
export interface Receiver {
  /** It wants the times that can be read, and NaN for the others. Without `time`, those are the ones that need no help. */
  readonly timeIfAny?: boolean;
  /** It puts points in order of time, so times that cannot be read without help are worth a warning. */
  readonly ordersByTime?: boolean;
  /** It wants to know which batches are of stored input, of which, and where that ends. */
  readonly marksStored?: boolean;
  /** It fails for an input that gives no point, or mostly bad records. */
  readonly countsByInput?: boolean;
  /** It keeps no batch, so all can share memory. Fresh pages cost a third of a run. */
  readonly borrows?: boolean;
  /** Gives a region in which it has no use for points, but for their number, once it knows of one. */
  readonly interior?: () => SlabTable | undefined;
  /** `onSkip` need not hear of more than so many records for each reason. */
  readonly skipsHeard?: number;
  /** Without `key`: a field that would make one is worth a notice. */
  readonly suggestsKey?: boolean;
}

/** The options, checked and in the form that readers want. */
export interface Settings extends FormatOptions {
  receiver: Receiver;
  /** Present unless times without a zone are in UTC. */
  zone?: AssumedZone;
  pattern?: TimePattern;
  /** The fields of x and y, or the one that has both, if the user named them. */
  positionNames?: readonly string[];
  /** The options that name x and y. */
  pairOptions: readonly string[];
  /** The surface, if the options say which. */
  onGlobe?: boolean;
  keys: string[];
  conditions: Condition[];
  maxLineBytes: number;
}

const FIELD_OPTIONS = ['x', 'y', 'lon', 'lat', 'position', 'key', 'by', 'time'] as const;

export function toSettings(options: FormatOptions, receiver: Receiver = {}): Settings {
  const { from, decimal, header, timeUnit, dateOrder, maxSpeed, maxLineBytes = 2 ** 20 } = options;
  const computed = FIELD_OPTIONS.find((name) => typeof options[name] === 'function');
  if (computed)
    throw new UsageError(
      `a reader takes the name of a field as { ${computed} }; an operator on objects takes a function`,
    );
  if (from !== undefined) oneOf('from', from, INPUT_FORMATS);
  if (decimal !== undefined) oneOf('decimal', decimal, ['.', ',']);
  if (header !== undefined && header !== 'none') wholeNumber('header', header, 1);
  if (timeUnit !== undefined) oneOf('timeUnit', timeUnit, TIME_UNITS);
  if (options.angleUnit !== undefined) oneOf('angleUnit', options.angleUnit, namesOf(ANGLE_UNITS));
  if (dateOrder !== undefined) oneOf('dateOrder', dateOrder, DATE_ORDERS);
  if (maxSpeed !== undefined) nonNegative('maxSpeed', maxSpeed);
  checkEncoding(options);
  checkBox(options);
  const keys = [...several(options.key), ...(options.by === undefined ? [] : [options.by])];
  if (keys.includes('')) throw new UsageError(`{ key } takes fields separated by commas, not ${quote(options.key)}`);
  const zone = assumedZone(options);
  return {
    ...options,
    receiver,
    zone,
    pattern: options.timeFormat === undefined ? undefined : new TimePattern(options.timeFormat),
    ...coordinateFields(options),
    keys,
    conditions: [options.where ?? []].flat().flatMap((text) => parseConditions(text, dateOrder, zone)),
    delimiter: options.delimiter === undefined ? undefined : readDelimiter(options.delimiter),
    time: options.time ?? (maxSpeed === undefined ? undefined : true),
    maxLineBytes: wholeNumber('maxLineBytes', maxLineBytes, 1, 2 ** 28),
  };
}

function coordinateFields(options: FormatOptions): Pick<Settings, 'positionNames' | 'pairOptions' | 'onGlobe'> {
  checkCombination(options, ['Fields', 'Time']);
  const { x, y, lon, lat, position, geo, planar } = options;
  const named = (x ?? lon) !== undefined;
  const names = named ? [x ?? lon, y ?? lat] : [position ?? []].flat();
  return {
    positionNames: names.length > 0 ? names.map(String) : undefined,
    pairOptions: lon === undefined ? ['x', 'y'] : ['lon', 'lat'],
    onGlobe: geo ? true : planar ? false : named ? lon !== undefined : undefined,
  };
}

function readDelimiter(given: string): string {
  const delimiter = given === 'tab' || given === '\\t' ? '\t' : given === 'space' ? ' ' : given;
  if (delimiter.length === 1 && !/["\r\n\d]/.test(delimiter)) return delimiter;
  throw new UsageError(`{ delimiter } takes tab, space, or one character but a quote or digit, not ${quote(given)}`);
}

function checkEncoding({ encoding }: FormatOptions): void {
  try {
    if (encoding !== undefined) new TextDecoder(encoding);
  } catch {
    throw new UsageError(`{ encoding } takes a name such as utf-8, utf-16le or windows-1250, not ${quote(encoding)}`);
  }
}

function checkBox({ bbox }: FormatOptions): void {
  if (bbox === undefined || (bbox.length === 4 && bbox.every(Number.isFinite) && bbox[1] <= bbox[3])) return;
  throw new UsageError(`{ bbox } takes minx,miny,maxx,maxy with miny at most maxy, not ${quote(String(bbox))}`);
}

/** True if some field is read as a text, and not as a number. */
export function readsTexts(settings: Settings): boolean {
  return settings.keys.length + settings.conditions.length > 0 || readsTimes(settings);
}

export function readsTimes({ time, receiver }: Settings): boolean {
  return Boolean(time ?? receiver.timeIfAny);
}
