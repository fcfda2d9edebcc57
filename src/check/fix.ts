import type { Policy } from '../rules/policy';
import type { Facts } from '../rules/skip';
import type { CodedProblem } from '../rules/validate';
import { applyEdits, type Fix } from '../text/span';
import { type Cleanup, cleanUp, toOriginalEdits } from './cleanup';
import { type DraftVerdict, judge } from './judge';

// One fix can uncover the next fault. Rules that still ask for more after this many passes contradict each other.
const MOST_PASSES = 12;

export interface Fixed {
  text: string;
  /** What was changed, in words. */
  changes: string[];
}

/** The fixes that can go in together; one that touches another waits for the next pass. */
function separateFixes(problems: readonly CodedProblem[]): Fix[] {
  const chosen: Fix[] = [];
  for (const fix of problems.flatMap((problem) => problem.fix ?? []).sort((a, b) => a.start - b.start)) {
    if (fix.start > (chosen.at(-1)?.end ?? -1)) chosen.push(fix);
  }
  return chosen;
}

/** Applies the mechanical fixes for errors to the text as it was given, comments and line endings kept. */
export function applySafeFixes(original: string, cleanup: Cleanup, policy: Policy, facts: Facts): Fixed {
  const changes = new Set<string>();
  let text = original;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const cleaned = cleanUp(text, cleanup);
    const { problems } = judge(cleaned.text, policy, facts);
    const fixes = separateFixes(problems.filter(({ severity, fix }) => severity === 'error' && fix?.safe));
    if (fixes.length === 0) return { text, changes: [...changes] };
    text = applyEdits(text, toOriginalEdits(cleaned, fixes));
    for (const fix of fixes) changes.add(fix.summary);
  }
  return { text: original, changes: [] };
}

/** The message with every fix applied, guesses too, if it then passes. */
export function suggest(cleaned: string, first: DraftVerdict, policy: Policy, facts: Facts): string | undefined {
  let text = cleaned;
  let { status, problems } = first;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    if (problems.some((problem) => problem.folded)) return undefined;
    const fixes = separateFixes(problems);
    if (fixes.length === 0) return pass > 0 && status === 'valid' ? text : undefined;
    text = applyEdits(text, fixes);
    ({ status, problems } = judge(text, policy, facts));
  }
  return undefined;
}
