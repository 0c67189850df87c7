import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

const run = (name) => execFileSync(process.execPath, [`examples/${name}.js`], { encoding: 'utf8' });

test('hull-of-a-file writes a row for each boat and hour', () => {
  expect(run('hull-of-a-file').match(/^window,.*POLYGON|^window,.*LINESTRING/gm)).toHaveLength(4);
});

test('team-shape sees both teams in both shapes', () => {
  expect(new Set(run('team-shape').match(/\w+ is \w+/g)).size).toBe(4);
});
