import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { folder } from './support/command.js';

const run = (cwd, program, args, input) => execFileSync(program, args, { cwd, input, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `
import { convexHull } from 'hullstream';
import { runningHull } from 'hullstream/operators';
import { readPoints, writeRecords } from 'hullstream/node';
console.log(convexHull([[0, 0], [1, 1], [2, 2]]).join());
readPoints('-').pipe(runningHull({ emit: 'final' }), writeRecords()).subscribe();`;

/** The work tree as a repository of its own, so that the test sees what is not yet committed. */
function repository(path) {
  const files = run('.', 'git', ['ls-files', '-co', '--exclude-standard']).trim().split('\n').filter(existsSync);
  for (const file of files) {
    mkdirSync(dirname(path(`repo/${file}`)), { recursive: true });
    cpSync(file, path(`repo/${file}`));
  }
  const git = (...args) => run(path('repo'), 'git', ['-c', 'user.name=test', '-c', 'user.email=test@invalid', ...args]);
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'test']]) git(...args);
  return path('repo');
}

function packed(path) {
  // Packing builds, which must not pull dist/ from under the other tests.
  const copy = repository(path);
  run(copy, 'npm', ['ci', '--prefer-offline']);
  return `${copy}/${run(copy, 'npm', ['pack', '--silent']).trim()}`;
}

test.each([
  ['npm pack', packed],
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
  const sandbox = { report: (record) => records.push(record), AbortController };
  runInNewContext(outputFiles[0].text, sandbox, { contextCodeGeneration: { strings: false } });
  expect(records).toMatchObject([{ area: 6 }]);
  expect(outputFiles[0].text).not.toMatch(/\beval\b|\bFunction\(|node:/);
});
