import { defineConfig } from 'vitest/config';

const project = (name, files) => ({
  test: { name, ...files, setupFiles: ['test/support/setup.js'], testTimeout: 120_000 },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('quick', { include: ['test/**/*.test.js'], exclude: ['test/long/**'] }),
      project('long', { include: ['test/long/*.test.js'] }),
    ],
  },
});
