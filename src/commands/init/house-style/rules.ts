// Works out which of the preset's style rules the history follows. Rules that protect a release are never relaxed.

import { checkMessage, type Verdict } from '../../../core/check/check';
import { resolveConfig } from '../../../core/policy/merge';
import { compilePolicy } from '../../../core/policy/policy';
import { isCaseless, isInCaselessScript } from '../../../core/text/letter-case';
import { plural } from '../../../core/text/phrases';
import { textOf } from '../../../core/text/span';
import type { Lesson, Observed } from './lesson';

/** A rule is relaxed if more than this share of the commits break it. A single commit never counts as a habit. */
const TOLERATED_SHARE = 0.01;
/** We need at least this many commits as evidence before we set a value that the preset does not have. */
const FEWEST_FOR_NEW_VALUE = 20;
const LONGER_LINE = 120;

interface StyleRule {
  field: 'header' | 'description' | 'body' | 'footer';
  constraint: string;
  /** The words that follow "3 of 40 commits" in the explanation. */
  broken: string;
  exemptsBots?: boolean;
  /** Picks the commits that show whether the team follows the rule. By default all do. */
  isEvidence?(description: string): boolean;
  /** Another value to try before we switch the rule off, such as a longer line limit. */
  instead?: { value: string | number; followed: string };
}

const lineLength = (field: StyleRule['field'], line: string): StyleRule => ({
  field,
  constraint: 'soft-line-length',
  broken: `have a ${line} over 100 characters`,
  exemptsBots: true,
  instead: { value: LONGER_LINE, followed: `stay within ${LONGER_LINE}` },
});

const STYLE_RULES: readonly StyleRule[] = [
  {
    field: 'description',
    constraint: 'case',
    broken: 'start with a capital',
    isEvidence: (description) => !isCaseless(description) && !isInCaselessScript(description),
    exemptsBots: true,
    instead: { value: 'upper-first', followed: 'meet this rule' },
  },
  { field: 'description', constraint: 'full-stop', broken: 'end the description with a period' },
  { field: 'description', constraint: 'trimmed', broken: 'have extra spaces around the description' },
  lineLength('header', 'header'),
  lineLength('body', 'body line'),
  lineLength('footer', 'footer line'),
];

function learnRule(rule: StyleRule, parsed: Observed[]): Lesson[] {
  const { field, constraint, broken, exemptsBots, instead, isEvidence = (): boolean => true } = rule;
  const id = `${field}.${constraint}`;
  const commits = parsed.filter(
    ({ isBot, verdict: { syntax } }) =>
      !(isBot && exemptsBots) && syntax && isEvidence(textOf(syntax.text, syntax.header.description)),
  );
  const countBreaks = (verdicts: Verdict[]): number =>
    verdicts.filter(({ problems }) => problems.some(({ code }) => code === id)).length;
  const isRoutine = (count: number): boolean => count > Math.max(1, commits.length * TOLERATED_SHARE);

  const count = countBreaks(commits.map(({ verdict }) => verdict));
  if (!isRoutine(count)) return [];
  const evidence = `${count} of ${plural(commits.length, 'commit')} ${broken}`;
  if (instead && commits.length >= FEWEST_FOR_NEW_VALUE) {
    const policy = compilePolicy(resolveConfig([{ preset: 'conventional', [field]: { [constraint]: instead.value } }]));
    const left = countBreaks(commits.map(({ message }) => checkMessage(message, policy)));
    if (!isRoutine(left)) {
      const both = `${evidence}, and ${commits.length - left} ${instead.followed}`;
      return [{ section: field, key: constraint, value: instead.value, evidence: both }];
    }
  }
  return [{ section: 'severity', key: id, value: 'off', evidence }];
}

export function learnRules(parsed: Observed[]): Lesson[] {
  return STYLE_RULES.flatMap((rule) => learnRule(rule, parsed));
}
