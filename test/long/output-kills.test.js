import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { eventually, folder, hullstream, start } from '../support/command.js';
import { box } from '../support/engine.js';
import { savedCount } from '../support/state.js';

/** Four keys swing in and out of a zone, and now and then one has a fix that no speed explains. */
function rowAt(i) {
  const x = i % 97 === 96 ? 40 : 5 + Math.sin(i / 150) / 100;
  return `k${i % 4},${new Date(Date.UTC(2026, 0, 1) + 1000 * i).toISOString()},${x.toFixed(6)},${(52 + (i % 7) / 1e5).toFixed(6)}\n`;
}

const TEXT = `id,time,lon,lat\n${Array.from({ length: 9000 }, (_, i) => rowAt(i)).join('')}`;
const FLAGS = '--key id --zone zone --dwell 10s --max-speed 50 --window 10m --emit 100ms --quiet';

/** A line says the same wherever it stands, but for its revision, and for the blanks that align a table. */
const linesOf = (text) =>
  text.split('\n').map((line) => line.replace(/,$|"revision":\d+|:00\b/g, '').replace(/ +/g, ' '));

test.concurrent.for(['ndjson', 'csv', 'geojson', 'geojsonseq', 'wkt', 'table'])(
  'killed 30 times, a run loses no record of its %s',
  { timeout: 240_000 },
  async (format, { onTestFinished }) => {
    const random = seedrandom(format);
    const path = folder(
      { feed: TEXT.slice(0, 500), whole: TEXT, zone: JSON.stringify(box(5, 51, 6, 53)) },
      onTestFinished,
    );
    const follow = () =>
      start(`feed --follow --state state ${FLAGS} --to ${format} --output out`, { cwd: path() }, onTestFinished);
    const saved = () => (existsSync(path('state')) ? savedCount(path('state')) : 0);
    let written = 500;
    const grow = (bytes) => {
      appendFileSync(path('feed'), TEXT.slice(written, written + bytes));
      written += bytes;
    };
    for (let kill = 0; kill < 30; kill++) {
      const before = saved();
      const run = follow();
      // Every other run is killed after a save of its own, and the rest at any moment.
      if (kill % 2 === 1) {
        grow(4000);
        await eventually(() => expect(saved()).toBeGreaterThan(before));
      }
      for (let steps = 1 + random() * 10; steps > 0; steps--) {
        grow(Math.floor(random() * 2500));
        await setTimeout(50);
      }
      await run.stop('SIGKILL');
      expect(run.stderr).toBe('');
    }
    grow(TEXT.length);
    const run = follow();
    const once = (flags) => hullstream(`whole ${FLAGS.replace('100ms', 'final')} ${flags}`, '', { cwd: path() });
    const total = once('--only running').records.reduce((sum, { count }) => sum + count, 0);
    await eventually(() => expect(saved()).toBe(total));
    expect(await run.stop()).toBe(0);

    const text = readFileSync(path('out'), 'utf8');
    const found = new Set(linesOf(text));
    const wanted = linesOf(once(`--to ${format}`).stdout);
    expect([total < 9000, wanted.length > 120]).toEqual([true, true]);
    expect(wanted.filter((line) => !found.has(line))).toEqual([]);
    if (format === 'geojson') expect(JSON.parse(text).type).toBe('FeatureCollection');
    if (format === 'csv') expect(text.match(/^type,/gm)).toHaveLength(1);
  },
);
