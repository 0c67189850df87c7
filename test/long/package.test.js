import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { driveApp } from '../support/app.js';
import { folder } from '../support/command.js';
import { packed, repository, run } from '../support/packing.js';
import { testWith } from '../support/programs.js';

const packing = mkdtempSync(join(tmpdir(), 'hullstream-'));
let made;
function tarball() {
  made ??= packed((name) => join(packing, name));
  return made;
}
afterAll(() => rmSync(packing, { recursive: true }));

const PROGRAM = `
import { convexHull } from 'hullstream';
import { runningHull } from 'hullstream/operators';
import { readPoints, writeRecords } from 'hullstream/node';
console.log(convexHull([[0, 0], [1, 1], [2, 2]]).join());
readPoints('-').pipe(runningHull({ emit: 'final' }), writeRecords()).subscribe();`;

test.each([
  ['npm pack', tarball],
  ['a git URL', (path) => `git+file://${repository(path)}`],
])(
  'installed from %s, the command and the three entry points work, and their types compile',
  (_name, source) => {
    const path = folder({ 'package.json': '{"type":"module"}', 'use.js': PROGRAM, 'use.ts': PROGRAM });
    run(path(), 'npm', ['install', '--prefer-offline', '--no-audit', source(path)]);
    expect(run(path(), path('node_modules/.bin/hullstream'), [], '[0,0]\n[3,4]\n')).toContain('"perimeter":10');
    const types = ['--types', 'node', '--typeRoots', resolve('node_modules/@types')];
    run(path(), resolve('node_modules/.bin/tsc'), ['--noEmit', '--strict', '--module', 'nodenext', ...types, 'use.ts']);
    expect(run(path(), 'node', ['use.js'], '[0,0]\n[3,4]\n')).toMatch(/^0,0,2,2\n.*"perimeter":10/);
    const links = Array.from(readFileSync('README.md', 'utf8').matchAll(/\]\((?!http)([^)#]+)/g), ([, link]) => link);
    expect(links.filter((link) => !existsSync(path(`node_modules/hullstream/${link}`)))).toEqual([]);
  },
  600_000,
);

test('publint and attw find nothing wrong with the package, which is ES modules only', () => {
  const check = (program, ...args) => run('.', resolve(`node_modules/.bin/${program}`), args);
  expect(check('publint', 'run', tarball(), '--strict')).toContain('All good');
  expect(check('attw', tarball(), '--profile', 'esm-only')).toMatch(/hullstream\/operators/);
}, 600_000);

testWith('chromium')(
  'the example app, built from the tarball, works in a browser that forbids eval',
  async () => {
    const path = folder();
    cpSync('examples/app', path(), { recursive: true, filter: (name) => !/node_modules|dist/.test(name) });
    writeFileSync(
      path('package.json'),
      readFileSync(path('package.json'), 'utf8').replace('file:../..', `file:${tarball()}`),
    );
    run(path(), 'npm', ['install', '--prefer-offline', '--no-audit', '--include=dev']);
    run(path(), 'npm', ['run', 'build']);
    await driveApp(path('dist'));
  },
  600_000,
);

test('the library and the operators bundle for a browser, and run without Node and eval', async () => {
  const contents = `
    import { of } from 'rxjs';
    import * as library from 'hullstream';
    import * as operators from 'hullstream/operators';
    globalThis.all = [library, operators];
    of(library.convexHull([[0, 0], [4, 0], [0, 3]])).pipe(operators.runningHull({ emit: 'final' })).subscribe(report);`;
  const { outputFiles } = await build({ stdin: { contents, resolveDir: '.' }, bundle: true, write: false });
  const records = [];
  const sandbox = { report: (record) => records.push(record), AbortController, TextDecoder, TextEncoder };
  runInNewContext(outputFiles[0].text, sandbox, { contextCodeGeneration: { strings: false } });
  expect(records).toMatchObject([{ area: 6 }]);
  expect(outputFiles[0].text).not.toMatch(/\beval\b|\bFunction\(|["']node:/);
});
