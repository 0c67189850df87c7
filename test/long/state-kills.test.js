import { appendFileSync, existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { eventually, folder, hullstream, start } from '../support/command.js';
import { savedCount, truth } from '../support/state.js';

test('killed 50 times at random moments, a run ends as one that never was', async () => {
  const random = seedrandom('kills');
  const [header, ...rows] = hullstream('generate fleet 30000 --vehicles 20 --to csv').stdout.trim().split('\n');
  const text = `${header},note\n${rows.map((row, i) => `${row},${i % 3 ? '' : '"two\nlines"'}\n`).join('')}`;
  const path = folder({ feed: text.slice(0, 500), whole: text });
  const flags = '--key id --window 20m --step 10m';
  const follow = () => start(`${path('feed')} --follow --state ${path('state')} ${flags} --emit 100ms`);
  const records = [];
  const saved = () => (existsSync(path('state')) ? savedCount(path('state')) : 0);
  let written = 500;
  const grow = (bytes) => {
    appendFileSync(path('feed'), text.slice(written, written + bytes));
    written += bytes;
  };
  for (let kill = 0; kill < 50; kill++) {
    const before = saved();
    const run = follow();
    // Every other run is killed after a save of its own, and the rest at any moment of their start.
    if (kill % 2 === 1) {
      grow(5000);
      await eventually(() => expect(saved()).toBeGreaterThan(before));
    }
    for (let steps = 1 + random() * 10; steps > 0; steps--) {
      grow(Math.floor(random() * 5000));
      await setTimeout(50);
    }
    await run.stop('SIGKILL');
    expect(run.stderr).toBe('');
    records.push(...run.records());
  }
  grow(text.length);
  const run = follow();
  await eventually(() => expect(savedCount(path('state'))).toBe(30_000));
  expect(await run.stop()).toBe(0);
  expect(truth([...records, ...run.records()])).toEqual(truth(hullstream(`${path('whole')} ${flags}`).records));
}, 240_000);
