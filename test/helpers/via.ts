/** How `Sandbox.ccval` starts ccval: one of the keys of `WAYS` in sandbox.ts. */
export const VIA = process.env.CCVAL_TEST_VIA || 'in-process';

/** `npm test` is the quick pass. Any other way of starting ccval is a thorough one, as in `.ci/run`. */
export const IS_QUICK = VIA === 'in-process';

/** How many generated cases a test tries, where each makes real commits. The quick pass takes the first third. */
export function generatedCases(thorough) {
  return Number(process.env.FUZZ_COMMITS ?? (IS_QUICK ? Math.ceil(thorough / 3) : thorough));
}
