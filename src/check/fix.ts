import { parseMessage } from '../parse/parser';
import type { Policy } from '../rules/policy';
import type { CodedProblem } from '../rules/problems';
import type { Facts } from '../rules/skip';
import { endOfLine } from '../text/lines';
import { applyEdits, type Fix, textOf } from '../text/span';
import { AS_STORED, type Cleanup, cleanUp } from './cleanup';
import { type DraftVerdict, judge } from './judge';
import { toOriginalEdits } from './original-edits';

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

/** Whether the lines below the header make a breaking change, whatever is wrong with the header or the layout. */
function hasBreakingFooter(text: string, { grammar }: Policy): boolean {
  const below = text.slice(endOfLine(text, text.length - text.trimStart().length));
  // Under these grammars a line right below the header is no footer, but an error.
  const asRead = grammar.exactLayout && !below.startsWith('\n\n') ? `\n\nbody${below}` : below;
  const parsed = parseMessage(`fix: x${asRead}`, { ...grammar, exactLayout: false, rejectedControls: 'none' });
  return parsed.ok && parsed.breaking;
}

/** Moving a line can turn a marker into a footer, or back. Which of them it should be is the author's to say. */
function keepingMeaning(fixes: Fix[], text: string, policy: Policy): Fix[] {
  if (!/BREAKING|!/.test(text)) return fixes;
  const wasBreaking = hasBreakingFooter(text, policy);
  const isSame = (chosen: Fix[]): boolean => hasBreakingFooter(applyEdits(text, chosen), policy) === wasBreaking;
  if (isSame(fixes)) return fixes;
  const withinLines = fixes.filter((fix) => !`${fix.text}${textOf(text, fix)}`.includes('\n'));
  return isSame(withinLines) ? withinLines : [];
}

/** Applies the mechanical fixes for errors to the text as it was given, comments and line endings kept. */
export function applySafeFixes(original: string, cleanup: Cleanup, policy: Policy, facts: Facts): Fixed {
  const changes = new Set<string>();
  let text = original;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const cleaned = cleanUp(text, cleanup);
    const { problems } = judge(cleaned.text, policy, facts);
    const safe = separateFixes(problems.filter(({ severity, fix }) => severity === 'error' && fix?.safe));
    const fixes = keepingMeaning(safe, cleaned.text, policy);
    if (fixes.length === 0) return { text, changes: [...changes] };
    text = applyEdits(text, toOriginalEdits(cleaned, fixes));
    for (const fix of fixes) changes.add(fix.summary);
  }
  return { text: original, changes: [] };
}

/** The message with every fix applied, guesses too, if it then passes. */
export function suggest(cleaned: string, first: DraftVerdict, policy: Policy, facts: Facts): string | undefined {
  let text = cleaned;
  let verdict = first;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    if (verdict.problems.some((problem) => problem.folded)) return undefined;
    const fixes = separateFixes(verdict.problems);
    if (fixes.length === 0) {
      return pass > 0 && verdict.status === 'valid' && survivesGit(text, cleaned, verdict, policy, facts)
        ? text
        : undefined;
    }
    text = applyEdits(text, fixes);
    verdict = judge(text, policy, facts);
  }
  return undefined;
}

/** Git tidies whitespace, and after an editor it drops a line that a fix has made to start with "#". */
function survivesGit(text: string, before: string, { syntax }: DraftVerdict, policy: Policy, facts: Facts): boolean {
  const comments = (message: string): number => `\n${message}`.split('\n#').length;
  if (comments(text) > comments(before)) return false;
  const stored = cleanUp(text, { ...AS_STORED, mode: 'whitespace' }).text;
  if (stored === text) return true;
  const verdict = judge(stored, policy, facts);
  return verdict.status === 'valid' && verdict.syntax?.breaking === syntax?.breaking;
}
