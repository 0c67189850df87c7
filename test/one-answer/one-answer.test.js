// One job has one answer, whatever the order of its rows and however it is run. See docs/design.md for how an option joins in.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { firstInNeedOfOrder, givenRows } from '../../src/plan/given.ts';
import { ROWS } from '../../src/plan/options.ts';
import { cases } from '../support/cases.js';
import { folder } from '../support/command.js';
import { bruteForce } from './brute-force.js';
import { isAboutTheAnswer, jobs, needsTime, valuesOf } from './draws.js';
import { Bench } from './routes.js';

test('every row of the table can be drawn, and is', () => {
  const rows = ROWS.filter(isAboutTheAnswer);
  expect(rows.filter((row) => !valuesOf(row)).map(({ name }) => name)).toEqual([]);
  const drawn = new Set(fc.sample(jobs(), 400).flatMap(({ options }) => Object.keys(options)));
  expect(rows.map(({ name }) => name).filter((name) => !drawn.has(name))).toEqual([]);
});

const judges = ({ zone, fence }) => (zone ?? fence) !== undefined;
const idOf = ({ type, start, percent }) => `${type} ${type === 'window' ? start : ''} ${percent}`;

/** The last word on each hull of each key, with origins as the numbers of their rows. A key that expires starts a new life. */
function hullsByLife({ records, rowAt }, lives) {
  const found = lives.map(() => new Map());
  const ended = new Map();
  for (const { revision, replaces = [], final, expired, ...record } of records.filter((each) => 'hull' in each)) {
    const counter = `${record.key} ${record.percent}`;
    const own = lives.flatMap(({ key }, life) => (String(key) === String(record.key) ? life : []));
    const hulls = found[own[ended.get(counter) ?? 0]];
    for (const start of replaces) hulls.delete(idOf({ ...record, start }));
    hulls.set(idOf(record), {
      ...record,
      origins: record.origins?.map(({ input, line }) => rowAt.get(`${input}:${line}`)),
    });
    if (expired && record.type === 'running') ended.set(counter, (ended.get(counter) ?? 0) + 1);
  }
  return found.map((hulls) => Object.fromEntries(hulls));
}

/** Holds what a route gave to brute force, and gives its hulls. */
function verify(bench, lives) {
  const { options } = bench.job;
  const shows = (type) => (options.only ?? type) === type;
  const isComparable = !options.only || !options.maxKeys;
  const hulls = lives.length > 0 && isComparable ? hullsByLife(bench, lives) : [];
  for (const [life, found] of hulls.entries()) {
    const wanted = lives[life].hulls.filter(({ type }) => shows(type));
    expect(Object.keys(found).sort()).toEqual(wanted.map(idOf).sort());
    for (const record of wanted) expect(found[idOf(record)]).toMatchObject(JSON.parse(JSON.stringify(record)));
  }
  for (const key of new Set(lives.map((life) => String(life.key)))) {
    const own = lives.filter((life) => String(life.key) === key);
    const written = (type) => bench.records.filter((record) => record.type === type && String(record.key) === key);
    const growth = written('alert').filter(({ event }) => event === 'growth');
    const crossings = written('alert').filter(({ event }) => event !== 'growth');
    if (shows('alert')) {
      expect(crossings.map(({ event, zone, time, point }) => ({ event, zone, time, point }))).toEqual(
        own.flatMap(({ alerts }) => alerts),
      );
      if (own[0].growth)
        expect(growth.map(({ point }) => point).sort()).toEqual(own.flatMap((life) => life.growth).sort());
    }
    if (shows('check')) expect(written('check')).toMatchObject(own.flatMap(({ checks }) => checks));
    const readsTime = !options.time || needsTime(options) || judges(options) || options.alertGrowth;
    if (bench.seen.size > 0 && readsTime && !own.at(-1).expired) expect(bench.seen.get(key)).toEqual(own.at(-1).seen);
  }
  expect(bench.stale).toBe(lives.reduce((sum, { stale }) => sum + stale, 0));
  return hulls;
}

/** Keys are in the order in which they came, which is no part of the answer. */
const byKey = (lives) =>
  lives
    .toSorted((a, b) => `${Object.values(a)[0]?.key}`.localeCompare(`${Object.values(b)[0]?.key}`))
    .filter((hulls) => Object.keys(hulls).length > 0);

function cutUp(rows, count, random) {
  const cuts = Array.from({ length: count - 1 }, (_, i) =>
    Math.floor((rows.length * (i + 0.7 + 0.6 * random())) / count),
  );
  return [0, ...cuts].map((start, i) => rows.slice(start, cuts[i]));
}

/** Rows of one time keep their order, and one without a time stays behind the one before it. */
function shuffled(rows, random) {
  const byTime = new Map();
  for (const row of rows) byTime.set(row.time, [...(byTime.get(row.time) ?? []), row]);
  const places = rows.map(({ time }) => ({ time, rank: random() })).sort((a, b) => a.rank - b.rank);
  return places.map(({ time }) => byTime.get(time).shift());
}

/** A key that makes room for another has its stored points judged then, so only ordered rows have one answer. */
const isJudgedInParts = ({ options, rows }) =>
  judges(options) && options.maxKeys && rows.some(({ time }, i) => i > 0 && !(time >= rows[i - 1].time));

const isHeldInKernel = (options) =>
  typeof options.window === 'string' &&
  !['step', 'percent', 'origins', 'expire', 'algorithm'].some((name) => name in options);

/** Each gives its runs, as lists of inputs, or nothing if the job cannot go that way. */
const ROUTES = {
  'in another order': async (bench, { options, rows }, random) => {
    if (
      givenRows(options).some(
        ({ order, name }) => order === 'always' || (order === 'by count' && typeof options[name] === 'number'),
      )
    )
      return undefined;
    const inputs = [shuffled(rows, random)];
    await bench.run(inputs);
    return { runs: [inputs] };
  },
  'in several files, without SIMD': async (bench, { rows }, random) => {
    const inputs = cutUp(rows, 3, random);
    await bench.run(inputs, { simd: false });
    return { runs: [inputs] };
  },
  'as a stream in chunks': async (bench, { rows }, random) => {
    await bench.run([rows], { chunk: 1 + Math.floor(random() * rows.length * 20) });
    return { runs: [[rows]], isLive: true };
  },
  'in two runs with a state': async (bench, { options, rows }, random) => {
    // The streams of two runs have one name, so their origins could not be told apart.
    const chunk = random() < 0.3 && !options.origins ? 500 : undefined;
    const halves = cutUp(rows, 2, random);
    const onPoints = random() < 0.5 ? () => {} : undefined;
    for (const half of halves) await bench.run([half], { chunk, onPoints, state: bench.path('state') });
    return { runs: halves.map((half) => [half]), isLive: chunk !== undefined };
  },
  'on threads': async (bench, { options, rows }, random) => {
    if (firstInNeedOfOrder(options) || givenRows(options).some(({ oneThread }) => oneThread)) return undefined;
    const inputs = cutUp(rows, 4, random);
    await bench.runAsIfLarge(inputs, 2);
    return { runs: [inputs] };
  },
  'spilled to temporary files': async (bench, { options, rows }) => {
    if (!isHeldInKernel(options)) return undefined;
    await bench.runAsIfLarge([rows], 1);
    return { runs: [[rows]] };
  },
};

function property(check, numRuns) {
  const root = folder();
  let made = 0;
  const benchFor = (job) => {
    const own = root(`${made++}`);
    mkdirSync(own);
    return new Bench(job, (name) => join(own, name));
  };
  const run = (job) =>
    check(job, benchFor, seedrandom(job.seed)).catch((error) => {
      // A check of no points has no answer.
      fc.pre(!/cannot pass|checked nothing/.test(error.message));
      if (error.message) error.message = `${JSON.stringify(job.options)}: ${error.message}`;
      throw error;
    });
  return fc.assert(
    fc.asyncProperty(
      jobs().filter((job) => !isJudgedInParts(job)),
      run,
    ),
    { numRuns, endOnFailure: true },
  );
}

async function plainly(job, benchFor) {
  const bench = benchFor(job);
  await bench.run([job.rows]);
  return { bench, hulls: verify(bench, bruteForce(job, [[job.rows]], false)) };
}

test.each([
  ['in another order', 15],
  ['in several files, without SIMD', 20],
  ['as a stream in chunks', 25],
  ['in two runs with a state', 60],
  ['on threads', 5],
  ['spilled to temporary files', 8],
])('a job gives what brute force does, and the same %s', { timeout: 3_600_000 }, (route, usual) =>
  property(async (job, benchFor, random) => {
    const bench = benchFor(job);
    const way = await ROUTES[route](bench, job, random);
    fc.pre(way !== undefined);
    const { hulls } = await plainly(job, benchFor);
    expect(byKey(verify(bench, bruteForce(job, way.runs, way.isLive)))).toEqual(byKey(hulls));
  }, cases(usual)),
);

test('the operators give what one run does', { timeout: 3_600_000 }, () =>
  property(async (drawn, benchFor) => {
    // A reader that is asked for times skips a row without one, and each operator lets keys go by itself.
    const { only, maxKeys, check, ...options } = drawn.options;
    const job = { ...drawn, options, rows: drawn.rows.filter(({ time }) => time !== undefined) };
    const { bench: whole, hulls } = await plainly(job, benchFor);
    const bench = benchFor(job);
    const readsTime = needsTime(options) || judges(options) || options.alertGrowth !== undefined;
    bench.records = (await bench.runOperators([job.rows], readsTime)).flat();
    const lives = bruteForce(job, [[job.rows]], false);
    if (lives.length > 0) expect(hullsByLife(bench, lives)).toEqual(hulls);
    for (const isOfZone of [true, false]) {
      const alerts = ({ records }) =>
        records.filter(({ type, zone }) => type === 'alert' && isOfZone === (zone !== undefined));
      const texts = (each) => alerts(each).map((alert) => JSON.stringify(alert));
      expect(texts(bench).sort()).toEqual(texts(whole).sort());
    }
  }, cases(15)),
);
