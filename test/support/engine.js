// Drives an engine by hand: no process, no timer and no file.
import { toAreas } from '../../src/areas/areas.ts';
import { createWatchers } from '../../src/engine/alerts.ts';
import { createHullEngine } from '../../src/engine/hull-engine.ts';
import { Trailing } from '../../src/engine/parts/trailing/trailing.ts';
import { createWindows } from '../../src/engine/parts/windows/kinds.ts';
import { STORED } from '../../src/model/batch.ts';
import { createRun } from '../../src/model/run.ts';
import { planAlerts } from '../../src/plan/alerts.ts';
import { planHulls } from '../../src/plan/plan.ts';
import { planTrailing } from '../../src/plan/trailing.ts';
import { planWindows } from '../../src/plan/windows.ts';

export const NOW = Date.UTC(2027, 0, 1);
export const START = Date.UTC(2026, 0, 1);
export const at = (seconds) => new Date(START + 1000 * seconds).toISOString();

export const box = (left, bottom, right, top, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [left, bottom],
        [right, bottom],
        [right, top],
        [left, top],
        [left, bottom],
      ],
    ],
  },
});

export function memorySpool() {
  let bytes = Buffer.alloc(0);
  return {
    write(more) {
      bytes = Buffer.concat([bytes, more]);
    },
    read: (start, length) => new Uint8Array(bytes.subarray(start, start + length)),
    readInto: (target, start) => target.set(bytes.subarray(start, start + target.length)),
    close() {},
  };
}

export class Rig {
  records = [];
  notices = [];
  now = NOW;
  #names = [];
  #lines = 0;

  constructor(options) {
    this.#start(options);
  }

  #start(given, saved) {
    const options = { key: 'id', emit: 'final', ...given };
    const write = (record) => this.records.push(record);
    const outputs = { running: true, windows: planWindows(options), trailing: planTrailing(options) };
    const watched = {
      fences: options.fence && [toAreas(options.fence, 'fence')],
      zones: options.zone && toAreas(options.zone, 'zone'),
      onCheck: options.check ? write : undefined,
      sightings: true,
    };
    const others = (scope) => {
      this.watchers = createWatchers(planAlerts(options), watched, scope, write);
      return [...this.watchers.parts, ...(options.parts ?? [])];
    };
    this.options = given;
    this.run = createRun({ onNotice: (message) => this.notices.push(message) });
    this.engine = createHullEngine(planHulls(options, outputs), { createWindows, Trailing, others }, this.run, write);
    if (saved) this.engine.restore(saved, this.now);
  }

  /** Each point is `[key, x, y, seconds]`. `about` adds to the batch, and with `input` it is of that stored input. */
  push(points, { input, isLast = false, spool = memorySpool, name = `input ${input ?? 0}`, ...about } = {}) {
    for (const [key] of points) if (!this.#names.includes(key)) this.#names.push(key);
    const lines = Float64Array.from(points, () => ++this.#lines);
    this.engine.push(
      {
        coordinates: Float64Array.from(points.flatMap(([, x, y]) => [x, y])),
        keys: Uint32Array.from(points, ([key]) => this.#names.indexOf(key)),
        keyNames: this.#names,
        times: Float64Array.from(points, ([, , , seconds]) => START + 1000 * seconds),
        origins: { lines, inputs: [{ name, end: points.length }], timed: false },
        [STORED]: input === undefined ? undefined : { input, isLast, spool },
        ...about,
      },
      this.now,
    );
    return this;
  }

  /** Lets so many seconds of wall time pass. */
  wait(seconds) {
    for (const then = this.now + 1000 * seconds; this.now < then; ) {
      this.now = Math.max(this.now, Math.min(this.engine.wakeAt, then));
      if (this.engine.wakeAt <= this.now) this.engine.wake(this.now);
    }
    return this;
  }

  get saved() {
    const { keys, ...others } = this.engine.save();
    return JSON.parse(JSON.stringify({ ...others, keys: [...keys] }));
  }

  /** As after a kill: a new engine goes on from what this one would have saved, after so many seconds. */
  restart(changes = {}, seconds = 0) {
    const { saved } = this;
    this.now += 1000 * seconds;
    this.#start({ ...this.options, ...changes }, saved);
    return this;
  }

  finish(complete = true) {
    Array.from(this.engine.finish(complete));
    return this;
  }

  of(type) {
    return this.records.filter((record) => record.type === type);
  }

  /** Such as `a exit yard 7`, with the point's x. */
  get alerts() {
    return this.of('alert').map(({ key, event, zone, point }) =>
      [key, event, zone, point[0]].filter((part) => part !== undefined).join(' '),
    );
  }
}
