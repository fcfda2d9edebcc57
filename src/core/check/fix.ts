import type { Facts } from '../fields/facts';
import type { Policy } from '../policy/policy';
import { applyEdits, type Fix } from '../text/span';
import { AS_STORED, type Cleanup, cleanUp } from './cleanup';
import { type DraftVerdict, draftVerdict } from './draft-verdict';
import { breaksByProse, keepingMeaning } from './meaning';
import { toOriginalEdits } from './original-edits';
import type { CodedProblem } from './problems';

// One fix can uncover the next error. If fixes remain after this many passes, the rules contradict each other.
const MOST_PASSES = 12;

export interface Fixed {
  text: string;
  /** A description of each change, for the user. */
  changes: string[];
}

/** Returns the fixes that can be applied together. A fix that touches an earlier fix is left for the next pass. */
function separateFixes(problems: readonly CodedProblem[]): Fix[] {
  const chosen: Fix[] = [];
  for (const fix of problems.flatMap((problem) => problem.fix ?? []).sort((a, b) => a.start - b.start)) {
    if (fix.start > (chosen.at(-1)?.end ?? -1)) chosen.push(fix);
  }
  return chosen;
}

/** Applies the mechanical fixes for errors to the text as it was given, comments and line endings kept. */
export function applySafeFixes(original: string, cleanup: Cleanup, policy: Policy, facts: Facts): Fixed {
  return fixOriginal(original, cleanup, policy, facts, 'fix');
}

/**
 * Like `applySafeFixes`, but also applies guessed fixes, for a user who will review the result.
 * The result may still fail.
 */
export function applySuggestedFixes(original: string, cleanup: Cleanup, policy: Policy, facts: Facts): string {
  return fixOriginal(original, cleanup, policy, facts, 'suggestion').text;
}

function fixOriginal(
  original: string,
  cleanup: Cleanup,
  policy: Policy,
  facts: Facts,
  purpose: 'fix' | 'suggestion',
): Fixed {
  const isWanted = ({ severity, fix }: CodedProblem): boolean =>
    purpose === 'suggestion' || (severity === 'error' && fix?.safe === true);
  const changes = new Set<string>();
  let text = original;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const cleaned = cleanUp(text, cleanup);
    const { problems } = draftVerdict(cleaned.text, policy, facts);
    const fixes = keepingMeaning(separateFixes(problems.filter(isWanted)), cleaned.text, policy, purpose);
    if (fixes.length === 0) return { text, changes: [...changes] };
    text = applyEdits(text, toOriginalEdits(cleaned, fixes));
    for (const fix of fixes) changes.add(fix.summary);
  }
  return { text: original, changes: [] };
}

/**
 * Applies every fix that keeps the meaning, including guesses. Returns undefined if fixes remain after `MOST_PASSES`.
 */
export function applyAllFixes(
  cleaned: string,
  first: DraftVerdict,
  policy: Policy,
  facts: Facts,
): { text: string; verdict: DraftVerdict } | undefined {
  let [text, verdict] = [cleaned, first];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    if (verdict.problems.length === 0) return { text, verdict };
    if (verdict.problems.some((problem) => problem.folded)) return undefined;
    const fixes = keepingMeaning(separateFixes(verdict.problems), text, policy, 'suggestion');
    if (fixes.length === 0) return { text, verdict };
    text = applyEdits(text, fixes);
    verdict = draftVerdict(text, policy, facts);
  }
  return undefined;
}

/** Returns the corrected message, or undefined if the corrected message would not pass. */
export function suggest(cleaned: string, first: DraftVerdict, policy: Policy, facts: Facts): string | undefined {
  const fixed = applyAllFixes(cleaned, first, policy, facts);
  if (fixed?.verdict.status !== 'valid' || fixed.text === cleaned) return undefined;
  if (breaksByProse(cleaned, fixed.text, policy)) return undefined;
  return survivesGit(fixed.text, cleaned, fixed.verdict, policy, facts) ? fixed.text : undefined;
}

/**
 * True if the fixed text still passes after git has cleaned it up. Git tidies whitespace.
 * If an editor was used, git also drops lines that start with "#", and a fix may have created such a line.
 */
function survivesGit(text: string, before: string, { syntax }: DraftVerdict, policy: Policy, facts: Facts): boolean {
  const comments = (message: string): number => `\n${message}`.split('\n#').length;
  if (comments(text) > comments(before)) return false;
  const stored = cleanUp(text, { ...AS_STORED, mode: 'whitespace' }).text;
  if (stored === text) return true;
  const verdict = draftVerdict(stored, policy, facts);
  return verdict.status === 'valid' && verdict.syntax?.breaking === syntax?.breaking;
}
