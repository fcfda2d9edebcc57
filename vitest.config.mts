import { defineConfig } from 'vitest/config';

// End-to-end tests start dozens of processes, and a long fuzz run takes as long as it takes.
const timeouts = { testTimeout: process.env.FUZZ_RUNS ? 0 : 240_000, hookTimeout: 240_000 };

/** The tests in these folders run the built package. `--mode unit` leaves them out, and so builds nothing. */
const NEED_A_BUILD = ['test/{advice,e2e,fixtures}/**'];

export default defineConfig(({ mode }) => {
  const isUnit = mode === 'unit';
  const exclude = ['test/peers/**', ...(isUnit ? NEED_A_BUILD : [])];
  return {
    test: {
      maxWorkers: '100%',
      globalSetup: isUnit ? [] : 'test/helpers/pack.ts',
      projects: [
        {
          test: {
            name: 'own',
            include: ['test/**/*.test.ts'],
            exclude,
            isolate: false,
            setupFiles: 'test/helpers/setup.ts',
            ...timeouts,
          },
        },
        { test: { name: 'peers', include: ['test/peers/*.test.ts'], ...timeouts } },
      ],
    },
  };
});
