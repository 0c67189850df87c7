import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';

export const COMMAND = resolve('dist/bin/hullstream.cjs');

export const parseLines = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

export const ndjson = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

const words = (args) => (typeof args === 'string' ? args.split(' ').filter(Boolean) : args);

/** Runs the built command to its end. */
export function hullstream(args, input = '', options = {}) {
  const all = { input, encoding: 'utf8', maxBuffer: 2 ** 29, timeout: 100_000, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...words(args)], all);
  expect(stderr).not.toMatch(/\n {4}at |unexpected failure/);
  return {
    status,
    stdout,
    stderr,
    get records() {
      return parseLines(stdout);
    },
    get stats() {
      return JSON.parse(stderr.trim().split('\n').at(-1));
    },
  };
}

export const eventually = (check, timeout = 20_000) => vi.waitFor(check, { timeout, interval: 15 });

/** Starts a program, which is killed when the test ends. Tests that run side by side give their own `atEnd`. */
export function launch(program, args, options, atEnd = onTestFinished) {
  const child = spawn(program, args, options);
  const run = { child, stdout: '', stderr: '', exited: once(child, 'close').then(([status]) => status) };
  for (const name of ['stdout', 'stderr']) {
    child[name]?.setEncoding('utf8').on('data', (text) => {
      run[name] += text;
    });
  }
  child.stdin?.on('error', () => {});
  run.stop = (signal = 'SIGINT') => {
    child.kill(signal);
    return run.exited;
  };
  atEnd(() => run.stop('SIGKILL'));
  return run;
}

/** Starts the built command with an open stdin. */
export function start(args, options, atEnd) {
  const run = launch(process.execPath, [COMMAND, ...words(args)], options, atEnd);
  return Object.assign(run, {
    write: (text) => run.child.stdin.write(text),
    records: () => parseLines(run.stdout),
    awaits: (fields) =>
      eventually(() => expect(run.records(), run.stderr).toContainEqual(expect.objectContaining(fields))),
    says: (pattern) => eventually(() => expect(run.stderr).toMatch(pattern)),
  });
}

/** Starts a line of shell on a terminal, where stdout and stderr are one. It needs the `script` of Linux. */
export const onTerminal = (line) =>
  launch('script', ['-qec', line.replace(/(?<=^| )hullstream(?= |$)/g, `${process.execPath} ${COMMAND}`), '/dev/null']);

/** Makes a folder with these files for the length of the test, and gives a function from a name to its path. */
export function folder(files = {}, atEnd = onTestFinished) {
  const root = mkdtempSync(join(tmpdir(), 'hullstream-'));
  atEnd(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(root, name), content);
  return (name = '') => join(root, name);
}
