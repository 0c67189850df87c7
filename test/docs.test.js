// The manual is run. Blocks marked `sh` run in a folder of their own; those that need a server or a device are marked `console`.
// A `text` block right after one is what it prints. A `js` block that starts with a file's name is saved under that name.
// A picture that a page's commands draw is held against the one that it shows, and `npm test -- -u` redraws it.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, folder, hullstream } from './support/command.js';

const MANUAL = readdirSync('docs', { recursive: true }).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', ...MANUAL.map((name) => join('docs', name))];
const textOf = (page) => readFileSync(page, 'utf8');

/** A folder with what a clone gives the commands. */
function workplace() {
  const path = folder();
  cpSync('fixtures', path('fixtures'), { recursive: true });
  symlinkSync(COMMAND, path('hullstream'));
  mkdirSync(path('node_modules'));
  symlinkSync(resolve(), path('node_modules/hullstream'));
  for (const name of ['rxjs', 'vega-datasets'])
    symlinkSync(resolve('node_modules', name), path(`node_modules/${name}`));
  return path;
}

function run(script, path) {
  const env = { ...process.env, PATH: `${path()}:${dirname(process.execPath)}:${process.env.PATH}` };
  const done = spawnSync('bash', ['-eo', 'pipefail', '-c', script], { cwd: path(), env, encoding: 'utf8' });
  expect(done.status, script + done.stderr).toBe(0);
  return done.stdout;
}

test.each(PAGES)('the commands of %s give what it shows, and its links lead somewhere', async (page) => {
  const [text, path] = [textOf(page), workplace()];
  for (const [, code, name] of text.matchAll(/```js\n(\/\/ (\S+\.mjs)\n.*?)```/gs)) writeFileSync(path(name), code);
  for (const [, script, printed] of text.matchAll(/```sh\n(.*?)```(?:\n\n```text\n(.*?)```)?/gs)) {
    const stdout = run(script, path);
    if (printed !== undefined) expect(stdout).toBe(printed);
    for (const [, shown] of script.matchAll(/^# (\{.*)$/gm)) expect(stdout).toContain(shown);
  }
  const links = Array.from(text.matchAll(/\]\((?!http|#)([^)#]+)/g), ([, link]) => join(dirname(page), link));
  for (const link of links.filter((own) => own.endsWith('.svg') && existsSync(path(basename(own)))))
    await expect(textOf(path(basename(link)))).toMatchFileSnapshot(resolve(link));
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});

test('the manual names every flag of the command', () => {
  const manual = PAGES.map(textOf).join();
  const flags = hullstream('--help').stdout.match(/(?<=^ {2})--[\w-]+/gm);
  expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
});
