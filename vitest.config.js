import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const project = (name, files) => ({
  test: { name, ...files, setupFiles: ['test/support/setup.js'], testTimeout: 120_000, isolate: false },
});

export default defineConfig({
  test: {
    // Many tests spend their time waiting for a process.
    maxWorkers: 2 * availableParallelism(),
    projects: [
      project('quick', { include: ['test/**/*.test.js'], exclude: ['test/long/**'] }),
      project('long', { include: ['test/long/*.test.js'] }),
    ],
  },
});
