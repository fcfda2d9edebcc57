import { defineConfig } from 'vitest/config';

// End-to-end tests start dozens of processes, and a long fuzz run takes as long as it takes.
const timeouts = { testTimeout: process.env.FUZZ_RUNS ? 0 : 240_000, hookTimeout: 240_000 };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    globalSetup: 'test/helpers/pack.ts',
    projects: [
      { test: { name: 'own', include: ['test/**/*.test.ts'], exclude: ['test/peers/**'], ...timeouts } },
      { test: { name: 'peers', include: ['test/peers/*.test.ts'], ...timeouts } },
    ],
  },
});
