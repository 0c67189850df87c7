import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';

export const HULLSTREAM = 'node ../dist/bin/hullstream.cjs';
export const WEIGHED = 'node --require ./support/peak-memory.cjs ../dist/bin/hullstream.cjs';
export const ROUNDS = Number(process.env.ROUNDS ?? 3);

// Extra certificates are no part of any contender's work, and Node reads them all at every start.
delete process.env.NODE_EXTRA_CA_CERTS;

export function shell(command) {
  const done = spawnSync('bash', ['-o', 'pipefail', '-c', command], { encoding: 'utf8', maxBuffer: 2 ** 29 });
  if (done.status !== 0) throw new Error(`${command} failed: ${done.error ?? done.stderr}`);
  return done;
}

/** The path of a file that `command` writes to stdout. It is made once. */
export function dataFile(name, command) {
  const path = `data/${name}`;
  if (!existsSync(path)) {
    mkdirSync('data', { recursive: true });
    shell(`${command} > ${path}.part`);
    renameSync(`${path}.part`, path);
  }
  return path;
}

export const generated = (shape, count, to = 'ndjson') =>
  dataFile(`${shape}-${count}.${to}`, `${HULLSTREAM} generate ${shape} ${count} --to ${to}`);

/** An input of support/feeds.js. */
export const feed = (name, count) => dataFile(`${name}-${count}.txt`, `node support/feeds.js ${name} ${count}`);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Times shell commands or functions in turn, round after round, so that a busy moment hits them all alike. One round
 * warms up. Gives for each its median `seconds`, its `spread` and its last `result`.
 */
export function race(...contenders) {
  const runs = contenders.map(() => ({ times: [] }));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, contender] of contenders.entries()) {
      // Freeing the output of the round before is no part of anyone's work.
      for (const [output] of String(contender).matchAll(/data\/(ours|theirs)\.ndjson/g))
        rmSync(output, { force: true });
      const started = performance.now();
      runs[i].result = typeof contender === 'string' ? shell(contender).stdout : contender();
      if (round > 0) runs[i].times.push((performance.now() - started) / 1000);
    }
  }
  return runs.map(({ times, result }) => ({ ...summarize(times), result }));
}

export function summarize(times) {
  return { seconds: median(times), spread: (Math.max(...times) - Math.min(...times)) / 2 / median(times) };
}

export const peakMegabytes = (stderr) => (Number(/peak-kilobytes (\d+)/.exec(stderr)[1]) * 1024) / 1e6;

export const lastRecord = (stdout) => JSON.parse(stdout.trim().split('\n').at(-1));

export const recordsOf = (stdout) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
