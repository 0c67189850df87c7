import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND, hullstream, start } from '../support/command.js';

test('a signal that comes twice at once ends the run as one does', async () => {
  const run = start('--key 1 --x 1 --y 2 --header none --emit 1h --window 1 --only running --alert-growth 1');
  run.write(Array.from({ length: 30_000 }, (_, i) => `${i},1\n`).join(''));
  await new Promise((resolve) => run.child.stdin.write('\n'.repeat(200_000), resolve));
  run.child.kill('SIGTERM');
  await once(run.child.stdout, 'data');
  expect([await run.stop('SIGTERM'), run.records().length]).toEqual([0, 30_000]);
});

test('with stdout stalled, SIGTERM ends the run, which says what is lost', async () => {
  const child = spawn(process.execPath, [COMMAND, '--window', '1']);
  onTestFinished(() => child.kill('SIGKILL'));
  child.stdin.on('error', () => {}).write(hullstream('generate box 50000').stdout);
  await once(child.stdout, 'readable');
  child.kill('SIGTERM');
  const [[status], [said]] = await Promise.all([once(child, 'exit'), once(child.stderr, 'data')]);
  expect([status, `${said}`]).toEqual([143, expect.stringContaining('last records are not written')]);
});
