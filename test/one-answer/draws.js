// Draws a job: options from the table, and points with late, equal and wild times.
import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { ALGORITHMS } from '../../src/algorithms/engine.ts';
import { PIVOTS } from '../../src/algorithms/pivots.ts';
import { ROWS } from '../../src/plan/options.ts';

export const MINUTE = 60_000;
export const START = Date.UTC(2026, 2, 28, 22);

/** These rows say where bytes come from, or what becomes of records. The routes try some, and none is part of the answer. */
export const isAboutTheAnswer = ({ heading, shows, file, name }) =>
  !(shows || file === 'written' || ['Live', 'Connections'].includes(heading) || ['stats', 'quiet'].includes(name));

/** A row whose kind of value is here needs nothing more to be drawn. Durations end between two minutes, as no point does. */
const BY_KIND = {
  switch: [true],
  duration: ['90s', '270s', '630s'],
  size: [4, 9, '7m', '20m'],
  count: [100_000],
  bytes: [4096],
};

const BY_NAME = {
  x: ['east'],
  y: ['north'],
  lon: ['east'],
  lat: ['north'],
  position: ['place'],
  angleUnit: ['deg'],
  from: ['csv', 'ndjson'],
  delimiter: [';', '|'],
  decimal: ['.', ','],
  header: [2],
  encoding: ['utf-16le'],
  where: ['load < 8'],
  bbox: ['most'],
  maxSpeed: [4],
  key: ['id', 'id,kind'],
  expire: ['1h'],
  maxKeys: [2],
  time: ['stamp'],
  timeUnit: ['s', 'ms'],
  timeFormat: ['%d.%m.%Y %Hh%M:%S'],
  dateOrder: ['dmy'],
  assumeTz: ['Asia/Tokyo'],
  window: [4, 9, '7m', '20m', '1d'],
  step: ['a part'],
  tz: ['Europe/Amsterdam'],
  percent: [80, '50,95'],
  measures: ['bbox', 'centroid,diameter'],
  emit: ['final', 'change', '1s'],
  only: ['the last'],
  zone: ['two'],
  fence: ['one'],
  margin: ['a step'],
  alertGrowth: ['two steps'],
  algorithm: Object.keys(ALGORITHMS),
  pivot: Object.keys(PIVOTS),
  directions: [3, 16],
  seed: ['7'],
  maxVertices: [4],
  threads: [2],
};

/** The values that a row may be given, if the test knows of any. */
export function valuesOf({ name, value = 'switch', form }) {
  return BY_NAME[name] ?? (form === 'off' ? [false] : BY_KIND[value]);
}

/** One job in so many has the option. */
const ODDS = {
  key: 1.3,
  zone: 2.5,
  fence: 2.5,
  window: 2.5,
  last: 3,
  dwell: 2,
  check: 2,
  reorder: 2,
  step: 2,
  margin: 3,
};
const oddsOf = ({ name, heading }) => ODDS[name] ?? (['Hulls', 'Guards', 'Alerts', 'Keys'].includes(heading) ? 5 : 7);

const sometimes = (row) =>
  fc.oneof(
    { arbitrary: fc.constant(undefined), weight: Math.round(10 * (oddsOf(row) - 1)) },
    { arbitrary: fc.constantFrom(...valuesOf(row)), weight: 10 },
  );

/** Where the grid of points lies: in the plane, or on the globe about (0, 0), in Europe, and across the date line. */
const PLACES = [undefined, undefined, [-0.03, -0.02], [4.9, 52.3], [179.91, -70]];

export const jobs = () =>
  fc
    .record({
      drawn: fc.record(Object.fromEntries(ROWS.filter(isAboutTheAnswer).map((row) => [row.name, sometimes(row)]))),
      origin: fc.constantFrom(...PLACES),
      size: fc.oneof({ arbitrary: fc.integer({ min: 12, max: 90 }), weight: 12 }, fc.constantFrom(600, 600, 2600)),
      disorder: fc.constantFrom('none', 'late', 'late', 'wild'),
      seed: fc.nat(),
    })
    .map(({ drawn, origin, size, disorder, seed }) => {
      const random = seedrandom(seed);
      const at = gridAt(origin);
      const options = withValues(fitted(drawn, origin !== undefined), origin !== undefined, at);
      return { options, geo: origin !== undefined, seed, rows: rowsOf(size, disorder, options, at, random) };
    });

function gridAt(origin) {
  if (!origin) return (i, j) => [i, j];
  const rounded = (value) => Number(value.toFixed(2)) + 0;
  return (i, j) => [
    rounded(origin[0] + i / 100 - (origin[0] + i / 100 > 180.001 ? 360 : 0)),
    rounded(origin[1] + j / 100),
  ];
}

const isTimed = (size) => typeof size === 'string';
export const needsTime = ({ window, gap, last, maxSpeed, dwell, origins, time }) =>
  isTimed(window) || isTimed(last) || (gap ?? maxSpeed ?? dwell ?? (origins && time)) !== undefined;

/** Takes out what the table refuses, and what does not fit the surface or the other values. */
function fitted(drawn, geo) {
  const options = Object.fromEntries(Object.entries(drawn).filter(([, value]) => value !== undefined));
  const drop = (...names) => {
    for (const name of names) delete options[name];
  };
  if (options.x) options.y = 'north';
  if (options.lon) options.lat = 'north';
  drop(...(geo ? ['planar'] : ['geo', 'lon', 'lat', 'angleUnit', 'position']));
  if (geo && (options.x || options.position)) options.geo = true;
  if (options.from === 'ndjson') drop('delimiter', 'decimal', 'header', 'quotes');
  if (options.position) drop('decimal');
  if (options.decimal === ',') options.delimiter = ';';
  if (options.timeUnit) drop('dateOrder', 'assumeTz');
  for (const { name, needs, excludes = [] } of [...ROWS, ...ROWS]) {
    const has = (other) => other in options;
    if ((needs && !needs.some(has)) || excludes.some(has)) drop(name);
  }
  if (options.window === '1d') Object.assign(options, { tz: 'Europe/Amsterdam' }, options.step && { step: '1d' });
  else drop('tz');
  if (!(isTimed(options.window) || options.gap)) drop('lateness');
  if (!needsTime(options)) drop('assumeTz', 'timeFormat');
  if (!options.expire) drop('maxKeys');
  // A live trailing hull ends at the wall clock's time, which no two runs share.
  if (isTimed(options.last)) drop('emit');
  return options;
}

/** Gives the values that depend on the surface, or on other options. */
function withValues(options, geo, at) {
  const box = (left, bottom, right, top) => ({
    type: 'Polygon',
    coordinates: [[at(left, bottom), at(right, bottom), at(right, top), at(left, top), at(left, bottom)]],
  });
  const zone = (name, geometry) => ({ type: 'Feature', properties: { name }, geometry });
  const { window, gap, last, check, fence, alertGrowth } = options;
  const values = {
    bbox: [...at(0, 1), ...at(11, 12)],
    maxSpeed: geo ? 70 : 0.07,
    step: { 4: 3, 9: 3, '7m': '3m', '20m': '5m', '1d': '1d' }[window],
    only: check
      ? 'check'
      : (fence ?? alertGrowth)
        ? 'alert'
        : last
          ? 'trailing'
          : (window ?? gap)
            ? 'window'
            : 'running',
    zone: [zone('yard', box(1, 1, 5, 7)), zone('dock', box(4, 5, 8, 11))],
    fence: box(1, 2, 8, 10),
    margin: geo ? 900 : 1.2,
    alertGrowth: geo ? 1700 : 1.7,
  };
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, values[name] ?? value]));
}

/** Each key walks on the grid, and sometimes jumps. A key has at most one time from the future, so no other confirms that. */
function rowsOf(size, disorder, options, at, random) {
  const below = (limit) => Math.floor(random() * limit);
  const places = new Map();
  let minute = 0;
  let hasFuture = false;
  return Array.from({ length: size }, (_, number) => {
    const id = 'aabc'[below(4)];
    const walked = (places.get(id) ?? [5, 5]).map((step) => Math.min(Math.max(step + below(5) - 2, 0), 12));
    places.set(id, walked);
    minute += [0, 1, 1, 1, 2, 9][below(6)];
    let time = START + MINUTE * (minute - (disorder !== 'none' && below(5) === 0 ? below(15) : 0));
    const mishap = disorder === 'wild' && number > 3 ? below(25) : -1;
    if (mishap === 0) time = Date.UTC(1980, 0, 6, 0, below(30));
    if (mishap === 1 && !options.strict) time = undefined;
    if (mishap === 2 && !hasFuture && !options.expire && number > 20) [time, hasFuture] = [Date.UTC(2099, 0), true];
    const [x, y] = below(12) === 0 ? at(below(13), below(13)) : at(...walked);
    return { number, id, kind: id === 'a' ? 'uv'[below(2)] : 'u', load: below(10), x, y, time };
  });
}
