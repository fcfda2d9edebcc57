import { test } from 'vitest';

/** How `Sandbox.ccval` starts ccval: one of the keys of `WAYS` in sandbox.ts. */
export const VIA = process.env.CCVAL_TEST_VIA || 'in-process';

/** `npm test` is the quick pass. The pass through the built CLI is the thorough one. */
export const IS_QUICK = VIA !== 'cli';

/** True if the tests run out/ccval, which `npm run package` writes, in place of this checkout's npm package. */
export const IS_EXECUTABLE = VIA === 'executable';

/** Scales a number of generated cases, since the quick pass tries a third of them. */
export const scaled = (count) => (IS_QUICK ? Math.ceil(count / 3) : count);

/** The number of cases for a property test that makes real commits. */
export const generatedCommits = (count) => Number(process.env.FUZZ_COMMITS ?? scaled(count));

/** For slow cases that repeat the same commands and assertions with other inputs. The quick pass takes the first few. */
export const variants = (cases, count = 1) => (IS_QUICK ? cases.slice(0, count) : cases);

/** For a slow test that repeats the installs of another, on a feature that has a quick test too. */
export const thoroughTest = test.skipIf(IS_QUICK);
