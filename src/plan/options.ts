// Every option of the command and of `readHulls`, with all that is true of it. The flags, the help, `--config`, the checks of
// combinations, the choice of threads, the agreement of a group and the test of one answer all read this table.

import { ALGORITHMS } from '../algorithms/engine.ts';
import { PIVOTS } from '../algorithms/pivots.ts';
import { namesOf } from '../base/options.ts';
import { MEASURES } from '../geometry/plane/measures.ts';

/** `line` is `slope` and `bisect`. A `worker` is the main command with `group`. */
export type Taker = 'hull' | 'worker' | 'merge' | 'overlap' | 'line';

export interface OptionRow {
  /** What the help calls its value. A switch has none. */
  readonly value?: string;
  readonly help: string;
  /** How the command reads it. Left out, it is a text, or a switch that turns something on. */
  readonly form?: 'number' | 'numbers' | 'number or none' | 'number or text' | 'repeated' | 'off';
  readonly takers: readonly Taker[];
  /** It is about showing records, so `readHulls` does not take it. */
  readonly shows?: true;
  /** It would do nothing without one of these. */
  readonly needs?: readonly string[];
  readonly excludes?: readonly string[];
  /** When records depend on the order of the rows: always, for a size in points, on live input, or once a limit is reached. */
  readonly order?: 'always' | 'by count' | 'when live' | 'when reached';
  /** A state and a group remember it. */
  readonly saved?: true;
  /** It says what a message's points are, so all the workers of a group must give the same. */
  readonly agreed?: true;
  /** It needs every point on the main thread. */
  readonly oneThread?: true;
  /** It names a file. */
  readonly file?: 'read' | 'written';
}

export const INPUT_FORMATS = ['ndjson', 'csv', 'json', 'nmea', 'gpx', 'kml', 'tcx', 'parquet'] as const;
export const ANGLE_UNIT_NAMES = ['deg', 'rad', 'e7', 'semicircles', 'minutes', 'ddmm'] as const;
export const OUTPUT_FORMATS = ['ndjson', 'geojson', 'geojsonseq', 'wkt', 'csv', 'table'] as const;

const MAIN: readonly Taker[] = ['hull'];
const HULLS: readonly Taker[] = ['hull', 'worker'];
const READERS: readonly Taker[] = ['hull', 'worker', 'line'];
const SHOWERS: readonly Taker[] = ['hull', 'merge'];
const WRITERS: readonly Taker[] = ['hull', 'merge', 'overlap', 'line'];
const CLIENTS: readonly Taker[] = ['hull', 'worker', 'merge', 'line'];
const EVERY: readonly Taker[] = [...WRITERS, 'worker'];
const READING = { takers: READERS, agreed: true } as const;
const AREAS: readonly string[] = ['fence', 'zone'];

/** By the headings of the help, and then by the options' names in the library. */
export const OPTIONS = {
  Fields: {
    x: {
      value: 'field',
      help: 'x in the plane: a name, a dotted path, or a column number from 1; each match of a * is a record',
      ...READING,
      needs: ['y'],
      excludes: ['lon', 'position'],
    },
    y: { value: 'field', help: 'y in the plane', ...READING, needs: ['x'] },
    lon: { value: 'field', help: 'the longitude, on the globe', ...READING, needs: ['lat'], excludes: ['position'] },
    lat: { value: 'field', help: 'the latitude', ...READING, needs: ['lon'] },
    position: {
      value: 'field',
      help: 'both in one text: WKT, a geo: URI, or two numbers with the latitude first',
      ...READING,
    },
    angleUnit: {
      value: 'unit',
      help: `of longitudes and latitudes: ${ANGLE_UNIT_NAMES.join(', ')}`,
      ...READING,
      excludes: ['planar'],
    },
    geo: { help: 'read x and y as longitude and latitude', ...READING, excludes: ['planar'] },
    planar: { help: 'read longitude and latitude as x and y', ...READING },
  },
  Format: {
    from: { value: 'format', help: `${INPUT_FORMATS.join(', ')} (this group is detected when left out)`, ...READING },
    delimiter: { value: 'character', help: 'between cells: a character, tab, or space for runs of blanks', ...READING },
    decimal: { value: 'mark', help: 'the decimal mark: . or ,', ...READING },
    header: { value: 'line', help: "the line of a table's header, or none", form: 'number or none', ...READING },
    encoding: { value: 'name', help: 'such as utf-16le or windows-1250', ...READING },
    quotes: { help: 'take the quotes in a table as plain text', form: 'off', ...READING },
  },
  'Bad input': {
    strict: { help: 'stop at the first malformed or invalid record', takers: EVERY },
    rejects: {
      value: 'file',
      help: 'write each skipped record there, with its line and reason',
      takers: READERS,
      file: 'written',
    },
    maxLineBytes: { value: 'bytes', help: 'skip longer lines (default: 1048576)', form: 'number', ...READING },
  },
  Guards: {
    where: {
      value: 'condition',
      help: "keep records that meet it, as in 'speed > 3 and id in a,b'; may be repeated",
      form: 'repeated',
      takers: CLIENTS,
      agreed: true,
    },
    bbox: {
      value: 'minx,miny,maxx,maxy',
      help: 'keep points in this box, which may cross the date line',
      form: 'numbers',
      ...READING,
    },
    maxSpeed: {
      value: 'speed',
      help: 'skip fixes that would take more to reach, in m/s or units a second',
      form: 'number',
      takers: READERS,
      order: 'always',
    },
    keepZero: { help: 'accept exactly (0, 0) on the globe', ...READING },
  },
  Keys: {
    key: {
      value: 'fields',
      help: 'a hull for each value of these fields, @source or @match',
      takers: READERS,
      saved: true,
    },
    maxKeys: {
      value: 'count',
      help: 'stop past so many keys (default: 1000000)',
      form: 'number',
      takers: READERS,
      order: 'when reached',
    },
    expire: {
      value: 'duration',
      help: 'write and forget a key that is silent for so long, or longest at --max-keys',
      form: 'number or text',
      takers: READERS,
      order: 'always',
    },
  },
  Time: {
    time: { value: 'field', help: 'the field of the time, DATE,CLOCK for two, or @arrival', ...READING },
    timeUnit: {
      value: 'unit',
      help: "of numbers: s, ms, us or ns since 1970, or excel for a spreadsheet's days",
      ...READING,
    },
    timeFormat: {
      value: 'pattern',
      help: 'of any other times, with %Y %y %m %b %d %j %H %I %p %M %S %f %z as strptime has them',
      ...READING,
      excludes: ['timeUnit'],
    },
    dateOrder: { value: 'order', help: 'of dates such as 03/04/26: dmy, mdy or ymd', ...READING },
    assumeTz: { value: 'zone', help: 'of times that name no zone, such as America/Denver (default: UTC)', ...READING },
  },
  Windows: {
    window: {
      value: 'size',
      help: 'a hull for each duration (500ms, 30s, 5m, 1h, 7d, 1w, 3mo, 1y) or number of points',
      form: 'number or text',
      takers: READERS,
      excludes: ['gap'],
      order: 'by count',
      saved: true,
    },
    step: {
      value: 'size',
      help: 'start a window so often, so that they overlap',
      form: 'number or text',
      takers: HULLS,
      needs: ['window'],
      saved: true,
    },
    tz: {
      value: 'zone',
      help: "start windows by its clock and its midnights, and show a table's times in it (default: UTC)",
      takers: EVERY,
      saved: true,
    },
    gap: {
      value: 'duration',
      help: 'sessions, which end at a longer silence',
      form: 'number or text',
      takers: HULLS,
      saved: true,
    },
    last: {
      value: 'size',
      help: "also the hull of each key's latest points: a duration or a number",
      form: 'number or text',
      takers: HULLS,
      order: 'by count',
      saved: true,
    },
    lateness: {
      value: 'duration',
      help: 'wait so long before a window is first written (default: 0)',
      form: 'number or text',
      takers: READERS,
      needs: ['window', 'gap'],
    },
    keepWindows: {
      value: 'count',
      help: 'hold so many (default: all of files, 100000 live)',
      form: 'number',
      takers: READERS,
      order: 'when reached',
    },
  },
  Hulls: {
    percent: {
      value: 'list',
      help: 'the hull of only so many percent of the points, those nearest their mean: 95, or 50,95',
      takers: MAIN,
      saved: true,
      oneThread: true,
    },
    maxPoints: {
      value: 'count',
      help: 'hold at most so many points at once (default: 10000000)',
      form: 'number',
      takers: ['hull', 'line'],
      needs: ['percent'],
      order: 'when reached',
    },
    origins: { help: 'add the input and the line that gave each corner', takers: MAIN, order: 'always', saved: true },
    measures: { value: 'names', help: `add any of ${namesOf(MEASURES).join(',')}, or all`, takers: SHOWERS },
  },
  Output: {
    emit: {
      value: 'when',
      help: 'final, change, or a duration (default: 1s for live input, else final)',
      form: 'number or text',
      takers: READERS,
    },
    only: { value: 'type', help: 'running, window, trailing, alert or check', takers: [...HULLS, 'merge', 'overlap'] },
    to: { value: 'format', help: `${OUTPUT_FORMATS.join(', ')} (default: ndjson)`, takers: WRITERS, shows: true },
    columns: {
      value: 'list',
      help: "of csv and table: a record's fields or dotted paths, fields of --key, wkt, start_local, area_ha, area_km2",
      takers: WRITERS,
      shows: true,
    },
    output: {
      value: 'file',
      help: 'write there and not to stdout, in the format of its extension unless --to is given',
      takers: WRITERS,
      shows: true,
      file: 'written',
    },
    plot: {
      value: 'file',
      help: 'draw the hulls over a sample of the points, as .svg or .png',
      takers: SHOWERS,
      shows: true,
      file: 'written',
    },
    title: { value: 'text', help: 'of the plot', takers: SHOWERS, shows: true, needs: ['plot'] },
    stats: { help: 'end stderr with one JSON line of counts', takers: EVERY },
    quiet: { help: 'no warnings and no progress', takers: EVERY },
  },
  Live: {
    listen: {
      value: 'url',
      help: 'take senders on tcp://[host]:port, udp://[host]:port or unix:PATH',
      form: 'repeated',
      takers: ['hull', 'line'],
    },
    follow: { help: 'go on reading files as they grow, are truncated or are rotated', takers: CLIENTS },
    timeout: {
      value: 'duration',
      help: 'give up a connection that is silent for so long',
      form: 'number or text',
      takers: READERS,
    },
    state: {
      value: 'file',
      help: 'save all that is known there, and start from it',
      takers: MAIN,
      oneThread: true,
      file: 'written',
    },
    serve: {
      value: '[host:]port',
      help: 'show a live page, with /events, /hulls, /health and /metrics',
      takers: SHOWERS,
      shows: true,
    },
    tiles: {
      value: 'url',
      help: 'a base map for the page, with {z}, {x} and {y}',
      takers: SHOWERS,
      shows: true,
      needs: ['serve'],
    },
    group: {
      value: 'name',
      help: 'share a nats:// stream with the other workers of this group',
      takers: [...HULLS, 'merge'],
    },
  },
  Alerts: {
    zone: {
      value: 'file',
      help: 'alert on entering and leaving these GeoJSON areas; may be repeated',
      form: 'repeated',
      takers: MAIN,
      order: 'when live',
      file: 'read',
    },
    fence: {
      value: 'file',
      help: 'alert on leaving all these running records or GeoJSON areas; may be repeated',
      form: 'repeated',
      takers: MAIN,
      order: 'when live',
      file: 'read',
    },
    margin: {
      value: 'distance',
      help: 'no exit so near; in the plane also DX,DY, or P% of the box (default: 0)',
      takers: MAIN,
      needs: AREAS,
    },
    dwell: {
      value: 'duration',
      help: 'alert only after so long outside, or inside (default: 0)',
      form: 'number or text',
      takers: MAIN,
      needs: AREAS,
    },
    reorder: {
      value: 'duration',
      help: 'let live points wait so long, to be judged in order of time (default: 0)',
      form: 'number or text',
      takers: MAIN,
      needs: AREAS,
    },
    check: {
      help: 'end with a verdict for each key, and with status 3 if one left its fence',
      takers: MAIN,
      needs: ['fence'],
    },
    alertGrowth: {
      value: 'distance',
      help: 'alert on a point so far outside its running hull',
      form: 'number',
      takers: MAIN,
      order: 'always',
    },
  },
  Connections: {
    send: {
      value: 'url',
      help: 'also send each record to an http(s), mqtt(s) or nats URL; may be repeated',
      form: 'repeated',
      takers: ['hull', 'merge', 'line'],
    },
    config: {
      value: 'file',
      help: 'a JSON object of options, with "input"; flags override it',
      takers: CLIENTS,
      shows: true,
      file: 'read',
    },
    httpHeader: {
      value: 'header',
      help: "'NAME: VALUE' for a WebSocket and a webhook; may be repeated",
      form: 'repeated',
      takers: CLIENTS,
    },
    subscribe: {
      value: 'text',
      help: 'send this text, or @FILE, on each WebSocket connection; may be repeated',
      form: 'repeated',
      takers: READERS,
    },
    clientId: { value: 'id', help: 'names an MQTT session, which the broker keeps between runs', takers: READERS },
    tlsCert: { value: 'file', help: 'a client certificate', takers: CLIENTS, needs: ['tlsKey'], file: 'read' },
    tlsKey: { value: 'file', help: 'its key', takers: CLIENTS, needs: ['tlsCert'], file: 'read' },
    tlsCa: { value: 'file', help: 'more certificates to trust', takers: CLIENTS, file: 'read' },
  },
  Engine: {
    algorithm: { value: 'name', help: `${namesOf(ALGORITHMS).join(', ')} (default: the first)`, takers: HULLS },
    pivot: { value: 'name', help: `${namesOf(PIVOTS).join(', ')} (default: random)`, takers: HULLS },
    directions: {
      value: 'count',
      help: 'of the throw-away filter, from 3 up (default: 8)',
      form: 'number',
      takers: HULLS,
    },
    seed: { value: 'seed', help: 'makes the random choices repeat; the hull never depends on it', takers: READERS },
    maxVertices: {
      value: 'count',
      help: 'keep at most so many, and report the tolerance',
      form: 'number',
      takers: SHOWERS,
      order: 'always',
    },
    threads: {
      value: 'count',
      help: 'share large files among so many (default: the cores, where that pays)',
      form: 'number',
      takers: HULLS,
    },
    simd: { help: 'use the general reader and the exact hulls alone', form: 'off', takers: READERS },
  },
} satisfies Record<string, Record<string, OptionRow>>;

export type Heading = keyof typeof OPTIONS;

export interface NamedRow extends OptionRow {
  readonly name: string;
  readonly heading: Heading;
}

export const ROWS: readonly NamedRow[] = namesOf(OPTIONS).flatMap((heading) =>
  Object.entries<OptionRow>(OPTIONS[heading]).map(([name, row]) => ({ name, heading, ...row })),
);
