// The benchmarks reach into the build by path, and are too slow to run here.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

test('every file and name that a benchmark imports from the project exists', async () => {
  const topics = readdirSync('bench/topics').map((name) => `bench/topics/${name}`);
  const entryPoints = [...topics, 'bench/reproduce/run.js'];
  const options = { bundle: true, packages: 'external', platform: 'node', format: 'esm', logLevel: 'silent' };
  const { outputFiles } = await build({ ...options, entryPoints, outdir: 'unwritten', write: false });
  expect(outputFiles).toHaveLength(entryPoints.length);
});

test("the papers' experiments count the tests that an algorithm makes", () => {
  const program = `
    import { count } from './bench/reproduce/counted.js';
    const arch = Float64Array.from({ length: 200 }, (_, i) => (i % 2 === 0 ? i : -((i - 1) ** 2)));
    console.log(JSON.stringify(count(arch, { seed: 1 })));`;
  const { turns, comparisons, vertices } = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', program]),
  );
  expect(vertices).toBe(100);
  expect(turns).toBeGreaterThan(100);
  expect(comparisons).toBeGreaterThan(100);
});
