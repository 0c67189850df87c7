// Runs a job in each of the ways that must give one answer.
import { writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { lastValueFrom, toArray } from 'rxjs';
import { Sinks } from '../../dist/operators/node/back-pressure.js';

import { startRun } from '../../dist/operators/node/run.js';
import { runHulls } from '../../dist/operators/node/run-hulls.js';
import { fenceAlerts, runningHull, trailingHull, windowedHull, zoneAlerts } from '../../operators/index.ts';
import { readHulls, readPoints } from '../../operators/node/index.ts';
import { fileOf } from './files.js';

const all = (records) => lastValueFrom(records.pipe(toArray()));

/** Writes the inputs of some runs, and names the row behind each origin. */
export class Bench {
  rowAt = new Map();
  records = [];
  seen = new Map();
  stale = 0;

  constructor(job, path) {
    Object.assign(this, { job, path });
  }

  /** A stream is cut into pieces of `chunk` bytes. */
  sourceOf(rows, chunk) {
    const name = chunk ? 'stream' : this.path(`${this.rowAt.size}.log`);

    const { bytes, firstLine } = fileOf(rows, this.job);
    for (const [i, row] of rows.entries()) this.rowAt.set(`${name}:${firstLine + i}`, row.number);
    if (!chunk) {
      writeFileSync(name, bytes);
      return name;
    }
    return Readable.from(
      Array.from({ length: Math.ceil(bytes.length / chunk) }, (_, i) => bytes.subarray(i * chunk, (i + 1) * chunk)),
    );
  }

  /** One run of `readHulls`.  */
  async run(inputs, { chunk, ...more } = {}) {
    const { options } = this.job;
    let progress;
    const onStart = (started) => {
      progress = started;
    };
    const sources = inputs.map((rows) => this.sourceOf(rows, chunk));
    this.records.push(...(await all(readHulls(sources, { emit: 'final', ...options, ...more, onStart }))));
    for (const { key, point } of progress.changedKeys()) this.seen.set(String(key), point);
    this.stale += progress.stats.stale;
  }

  /** Files this small are never shared out or spilled, so the plan is told to. Threads start from the build. */
  async runAsIfLarge(inputs, threads) {
    const options = { ...this.job.options, emit: 'final' };
    const sources = inputs.map((rows) => this.sourceOf(rows));

    const run = startRun({}, new Sinks());
    const records = await all(runHulls(sources, options, run, { threads, heldSizes: { rows: 16, bytes: 0 } }));
    this.records.push(...records.filter(({ type }) => type === (options.only ?? type)));
    this.stale += run.stats.stale;
  }

  /** A reader and an operator for each type of record but checks. */
  async runOperators(inputs, readsTime) {
    const { check, fence, zone, alertGrowth, ...options } = { emit: 'final', ...this.job.options };
    const sources = inputs.map((rows) => this.sourceOf(rows));
    const through = (operator) =>
      all(readPoints(sources, { ...options, time: readsTime ? (options.time ?? true) : undefined }).pipe(operator));
    const operators = [
      (options.window ?? options.gap) && windowedHull(options),
      options.last && trailingHull(options),
      zone && zoneAlerts({ ...options, zone }),
      (fence ?? alertGrowth) && fenceAlerts({ ...options, fence, alertGrowth }),
      runningHull(options),
    ];
    const results = [];
    for (const operator of operators.filter(Boolean)) results.push(await through(operator));
    return results;
  }
}
