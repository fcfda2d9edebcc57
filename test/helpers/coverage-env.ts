import { join } from 'node:path';

/** Set by vitest.config.mts in a coverage run. It holds the build's source maps, and what each process has run. */
export const COVERAGE_FOLDER = process.env.CCVAL_COVERAGE;

export const COVERAGE_ENV = COVERAGE_FOLDER ? { NODE_V8_COVERAGE: join(COVERAGE_FOLDER, 'processes') } : {};
