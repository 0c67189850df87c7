// What a job should give, by the plainest means. It shares no code with the engine or the readers. On the globe it leans on
// the plain functions for the hull of a list, which have tests of their own.
import geographiclib from 'geographiclib-geodesic';
import { convexHull, Envelope, percentHull } from '../../src/index.ts';
import { oracleHull } from '../support/oracle.js';
import { nearestInPlane } from '../support/percent.js';
import { groups, iso } from '../support/windows.js';
import { MINUTE, needsTime } from './draws.js';

const FIRST_DATE = Date.UTC(1990, 0);
const isBelievable = (time) => time >= FIRST_DATE && time < Date.UTC(2098, 0);
const milliseconds = (text = '0s') => Number.parseFloat(text) * { s: 1000, m: MINUTE }[text.at(-1)];
const inMilliseconds = (size) => (typeof size === 'string' && size !== '1d' ? `${milliseconds(size)}ms` : size);
const pointOf = ({ x, y }) => [x, y];

function distance([ax, ay], [bx, by], geo) {
  return geo ? geographiclib.Geodesic.WGS84.Inverse(ay, ax, by, bx).s12 : Math.hypot(ax - bx, ay - by);
}

function keyOf({ id, kind }, { key }) {
  return key === 'id' ? id : key && [id, kind];
}

/** The rows that become points, in the order in which they do. */
function accepted(rows, { options, geo }) {
  const { where, bbox, keepZero, maxSpeed } = options;
  const isInBox = ({ x, y }) =>
    y >= bbox[1] && y <= bbox[3] && (bbox[0] < bbox[2] ? x >= bbox[0] && x <= bbox[2] : x >= bbox[0] || x <= bbox[2]);
  const kept = rows.filter(
    (row) =>
      !(where && row.load >= 8) &&
      !(bbox && !isInBox(row)) &&
      !(geo && !keepZero && row.x === 0 && row.y === 0) &&
      !(needsTime(options) && row.time === undefined),
  );
  if (!maxSpeed) return kept;
  const agree = (a, b) =>
    distance(pointOf(a), pointOf(b), geo) <= (maxSpeed * (Math.abs(a.time - b.time) || 1000)) / 1000;
  const tracks = new Map();
  return kept.flatMap((row) => {
    const id = String(keyOf(row, options));
    const { last, held = [] } = tracks.get(id) ?? {};
    const isEcho = (early) => early.time === row.time && early.x === row.x && early.y === row.y;
    const passes = last ? agree(last, row) : held.some((early) => !isEcho(early) && agree(early, row));
    if (passes) tracks.set(id, { last: row });
    else if (!last) tracks.set(id, { held: [...held.slice(-7), row] });
    // A fix that has waited comes with the one that confirms it.
    const confirmed = held
      .filter((early) => agree(early, row))
      .map((early) => ({ ...early, run: row.run, input: row.input }));
    return passes ? [...confirmed, row] : [];
  });
}

/** The points of each key from each fresh start on.  */
function livesOf(points, options) {
  const lives = [];
  const present = new Map();
  for (const point of points) {
    const key = keyOf(point, options);
    let life = present.get(String(key));
    if (!present.delete(String(key))) {
      const [oldest] = present;
      if (present.size === options.maxKeys) Object.assign(oldest[1], { expired: present.delete(oldest[0]) });
      life = { key, points: [] };
      lives.push(life);
    }
    present.set(String(key), life);
    life.points.push({ ...point, turn: life.points.length });
  }
  return lives;
}

function hullsOf(points, { options, geo }, head) {
  const percents = options.percent ? String(options.percent).split(',').map(Number) : [undefined];
  const all = points.map(pointOf);
  return percents.map((percent) => {
    const record = { ...head, percent, count: points.length };
    if (options.maxVertices) return record;
    if (geo) record.hull = percent ? percentHull(all, percent, { geo }) : convexHull(all, { geo });
    else record.hull = oracleHull(percent ? nearestInPlane(all, percent) : all);
    if (options.origins)
      record.origins = record.hull.map(([x, y]) => points.find((p) => p.x === x && p.y === y).number);
    return record;
  });
}

function windowsOf(points, job) {
  const { window, step, gap, tz } = job.options;
  if (!(window ?? gap)) return [];
  const shape = { window: inMilliseconds(window), step: inMilliseconds(step), gap: gap && milliseconds(gap), tz };
  return groups(points, shape).flatMap(([start, end, group]) =>
    hullsOf(
      group.toSorted((a, b) => a.turn - b.turn),
      job,
      { type: 'window', start, end },
    ),
  );
}

function trailingOf(points, job) {
  const { last } = job.options;
  if (!last) return [];
  if (typeof last === 'number') {
    const span = { start: Math.max(points.length - last, 0), end: points.length };
    return hullsOf(points.slice(-last), job, { type: 'trailing', ...span });
  }
  const times = points.map(({ time }) => time);
  const end = Math.max(...(times.length === 1 ? times : times.filter((time) => time < Date.UTC(2098, 0))));
  const start = end - milliseconds(last);
  const within = points.filter(({ time }) => time > start && time <= end);
  return hullsOf(within, job, { type: 'trailing', start: iso(start), end: iso(end) });
}

function growthOf(points, { options, geo }) {
  if (!options.alertGrowth || options.maxVertices) return undefined;
  const envelope = new Envelope({ geo });
  return points.flatMap((point) => {
    const jumps = envelope.hull.length > 2 && envelope.distanceTo(point.x, point.y) > options.alertGrowth;
    envelope.add(point.x, point.y);
    return jumps ? [pointOf(point)] : [];
  });
}

/** Stored points in order of time. One without a time follows the one before it, and those before 1990 go by their inputs. */
function inOrderOfTime(points) {
  let before;
  const ranked = points.map((point) => {
    const inherited = before && (before.rank >= FIRST_DATE || before.point.input === point.input) ? before.rank : -1e18;
    before = { point, rank: point.time ?? inherited };
    return before;
  });
  const goesBack = ({ point, rank }, i) =>
    ranked.slice(0, i).some((other) => other.rank > rank && (rank >= FIRST_DATE || other.point.input === point.input));
  if (!ranked.some(goesBack)) return points;
  const era = ({ point, rank }) => (rank < FIRST_DATE ? point.input : 1e9);
  return ranked.sort((a, b) => era(a) - era(b) || a.rank - b.rank).map(({ point }) => point);
}

/** Live points as `reorder` lets them out. */
function reordered(points, wait) {
  const out = [];
  let waiting = [];
  let [latest, newest] = [0, 0];
  for (const point of points) {
    if (!isBelievable(point.time) || point.time < newest) out.push(point);
    else {
      latest = Math.max(latest, point.time);
      waiting = [...waiting, point].sort((a, b) => a.time - b.time);
      while (waiting[0]?.time + wait <= latest) {
        newest = waiting[0].time;
        out.push(waiting.shift());
      }
    }
  }
  return [...out, ...waiting];
}

/** How far a point is from a box that is given as a polygon. */
function outside({ coordinates: [[[left, bottom], , [right, top]]] }, { x, y }, geo) {
  const near = geo && x < -90 ? x + 360 : x;
  return distance([near, y], [Math.min(Math.max(near, left), right), Math.min(Math.max(y, bottom), top)], geo);
}

/** The alerts of a key's life, its stale points, and a check for each run. */
function judged(points, { options, geo }, isLive) {
  const { zone = [], fence, margin = 0, dwell, reorder, check } = options;
  const result = { alerts: [], checks: [], stale: 0 };
  if (!fence && zone.length === 0) return result;
  const sides = new Map([[fence, { inside: true }], ...zone.map((each) => [each, { inside: false }])]);
  const cross = (area, point, isInside) => {
    const side = sides.get(area);
    side.since = isInside === side.inside ? undefined : Math.min(side.since ?? point.time, point.time);
    if (isInside === side.inside || (dwell && point.time - side.since < milliseconds(dwell))) return [];
    sides.set(area, { inside: isInside });
    const time = point.time === undefined ? undefined : iso(point.time);
    return [{ event: isInside ? 'enter' : 'exit', zone: area.properties?.name, time, point: pointOf(point) }];
  };
  let newest = 0;
  for (const run of new Set(points.map((point) => point.run))) {
    const own = points.filter((point) => point.run === run);
    const verdict = { count: own.length, outside: 0, pass: true };
    const wasStale = (point) => isBelievable(point.time) && point.time < newest;
    const fresh = isLive
      ? reordered(
          own.filter((point) => !wasStale(point)),
          milliseconds(reorder),
        )
      : [];
    for (const point of isLive ? [...own.filter(wasStale), ...fresh] : inOrderOfTime(own)) {
      const isBeyond = fence && outside(fence, point, geo) > margin;
      if (isBeyond) verdict.outside++;
      if (wasStale(point)) {
        result.stale++;
        if (isBeyond) verdict.pass = false;
        continue;
      }
      if (isBelievable(point.time)) newest = point.time;
      const ofZones = zone.flatMap((each) =>
        cross(each, point, outside(each.geometry, point, geo) <= (sides.get(each).inside ? margin : 0)),
      );
      const ofFence = fence ? cross(fence, point, !isBeyond) : [];
      const exits = [...ofFence, ...ofZones].filter(({ event }) => event === 'exit');
      result.alerts.push(...exits, ...[...ofZones, ...ofFence].filter(({ event }) => event === 'enter'));
      if (isBeyond && !sides.get(fence).inside) verdict.pass = false;
    }
    if (check) result.checks.push(verdict);
  }
  return result;
}

/** The latest position of a key, which no stale point moves. */
function lastSeen(points) {
  let newest = 0;
  return pointOf(
    points
      .filter(({ time }) => {
        if (isBelievable(time)) newest = Math.max(newest, time);
        return !isBelievable(time) || time === newest;
      })
      .at(-1),
  );
}

/** `runs` has the inputs of each run, and each of those its rows. Gives what is known of each life of each key. */
export function bruteForce(job, runs, isLive) {
  const rows = runs.flatMap((inputs, run) =>
    inputs.flatMap((own, input) => own.map((row) => ({ ...row, run, input }))),
  );
  return livesOf(accepted(rows, job), job.options).map(({ key, points: own, expired }) => ({
    key,
    expired,
    hulls: [...hullsOf(own, job, { type: 'running' }), ...windowsOf(own, job), ...trailingOf(own, job)],
    growth: growthOf(own, job),
    seen: lastSeen(own),
    ...judged(own, job, isLive),
  }));
}
