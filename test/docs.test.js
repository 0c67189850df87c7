// Every block of the manual that is marked `sh` is run. Commands that need a server or a device are marked `console`.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMAND, folder, hullstream } from './support/command.js';

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
const textOf = (page) => readFileSync(page, 'utf8');

describe.each(PAGES)('%s', (page) => {
  test('has commands that run, and links that lead somewhere', () => {
    const path = folder();
    cpSync('fixtures', path('fixtures'), { recursive: true });
    symlinkSync(COMMAND, path('hullstream'));
    for (const [, script] of textOf(page).matchAll(/```sh\n(.*?)```/gs)) {
      const env = { ...process.env, PATH: `${path()}:${dirname(process.execPath)}:${process.env.PATH}` };
      const { status, stdout, stderr } = spawnSync('bash', ['-eo', 'pipefail', '-c', script], {
        cwd: path(),
        env,
        encoding: 'utf8',
      });
      expect(status, script + stderr).toBe(0);
      for (const [, shown] of script.matchAll(/^# (\{.*)$/gm)) expect(stdout).toContain(shown);
    }
    const links = Array.from(textOf(page).matchAll(/\]\((?!http|#)([^)#]+)/g), ([, link]) => join(dirname(page), link));
    expect(links.filter((link) => !existsSync(link))).toEqual([]);
  });
});

test('the manual names every flag of the command', () => {
  const manual = PAGES.map(textOf).join();
  const flags = hullstream('--help').stdout.match(/(?<=^ {2})--[\w-]+/gm);
  expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
});
