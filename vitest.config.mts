import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// End-to-end tests start dozens of processes, and a long fuzz run takes as long as it takes.
const timeouts = { testTimeout: process.env.FUZZ_RUNS ? 0 : 240_000, hookTimeout: 240_000 };
const shared = { setupFiles: 'test/helpers/setup.ts', ...timeouts };

/** The tests in these folders run the built package. `--mode unit` leaves them out, and so builds nothing. */
const NEED_A_BUILD = ['test/{advice,e2e,fixtures}/**'];

/** These files test the npm package, the library or the action, so the run on the executable leaves them out. */
const ABOUT_NPM = [
  'test/e2e/{action,action-title,bundled-packages,ci-recipes,guides,package,start-up}.test.ts',
  'test/e2e/{library,library-scissors,install-script,hook-teammates}.test.ts',
];

export default defineConfig(({ mode }) => {
  const isUnit = mode === 'unit';
  const exclude = [
    'test/peers/**',
    ...(isUnit ? NEED_A_BUILD : []),
    ...(process.env.CCVAL_TEST_VIA === 'executable' ? ABOUT_NPM : []),
  ];
  // The build and the tests' helpers both read this.
  if (mode === 'coverage') process.env.CCVAL_COVERAGE ??= mkdtempSync(join(tmpdir(), 'ccval-coverage-'));
  return {
    test: {
      maxWorkers: '100%',
      globalSetup: isUnit ? [] : 'test/helpers/pack.ts',
      coverage: {
        enabled: mode === 'coverage',
        provider: 'custom',
        customProviderModule: 'test/helpers/coverage-provider.ts',
        include: ['src/**/*.ts'],
        exclude: ['editors/**'],
        reporter: [['text', { skipFull: true, maxCols: 120 }], 'html', 'json'],
        reportOnFailure: true,
      },
      projects: [
        { test: { name: 'own', include: ['test/**/*.test.ts'], exclude, isolate: false, ...shared } },
        { test: { name: 'peers', include: ['test/peers/*.test.ts'], ...shared } },
      ],
    },
  };
});
