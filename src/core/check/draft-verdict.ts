import type { Facts } from '../fields/facts';
import { GRAMMARS } from '../parse/grammars';
import { parseMessage } from '../parse/parser';
import { explainParseError } from '../parse/repair';
import type { Syntax } from '../parse/syntax';
import type { Policy } from '../policy/policy';
import { AZURE_LEAD, FIXUP } from '../policy/skip';
import { firstLine } from '../text/lines';
import { shifted } from '../text/span';
import type { CodedProblem } from './problems';
import type { Result } from './result';
import { findFixupProblems, findMergeProblems, findProblems, findSkippedProblems } from './validate';

/** A verdict whose problems still have their offsets and their fixes. */
export interface DraftVerdict extends Pick<Result, 'status' | 'reason'> {
  syntax?: Syntax;
  problems: CodedProblem[];
}

/** Decides whether to skip the message, then parses it, and then applies the rules. `text` is already cleaned up. */
export function draftVerdict(text: string, policy: Policy, facts: Facts): DraftVerdict {
  const header = firstLine(text);
  const reason = policy.skipReason(text, facts);
  if (reason)
    return {
      status: 'skipped',
      reason,
      problems:
        reason === 'fixup'
          ? problemsOfReplacement(text, policy, facts)
          : findSkippedProblems(text, reason, policy, facts),
    };
  const lead = facts.isMerge === false ? AZURE_LEAD.exec(header)?.[0] : undefined;
  if (lead) return draftVerdictAfter(lead, text, policy, facts);

  const fixup = FIXUP.exec(header)?.[0];
  const isForbiddenMerge = policy.forbidsMerges && facts.isMerge === true;
  const own = facts.hostBody ? `${header}\n` : text;
  const parsed = parseMessage(own, fixup || isForbiddenMerge ? GRAMMARS.lenient : policy.grammar);
  if (!parsed.ok) {
    const { code, start, end, message, hint, help, fix } = explainParseError(own, parsed, policy.grammar, policy.types);
    return {
      status: 'malformed',
      problems: [{ kind: 'parse', code, severity: 'error', start, end, message, hint, help, fix }],
    };
  }
  if (isForbiddenMerge) return verdictOn(parsed, findMergeProblems(parsed, policy, facts));
  if (fixup) return verdictOn(parsed, findFixupProblems(parsed, fixup, policy, facts));
  const whole = facts.hostBody ? parseMessage(text, { ...policy.grammar, rejectedControls: 'none' }) : parsed;
  // GitHub and GitLab put a blank line after the header. This message has none, so check it as a person's message.
  if (!whole.ok) return draftVerdict(text, policy, { ...facts, hostBody: undefined });
  return verdictOn(whole, findProblems(whole, policy, facts));
}

/**
 * Checks the body of an `amend!` commit, which becomes the whole message in an autosquash. Its problems are warnings.
 */
function problemsOfReplacement(text: string, policy: Policy, facts: Facts): CodedProblem[] {
  const start = /^(?:amend! .*\n\n+)+(?=.)/.exec(text)?.[0].length;
  if (!start) return [];
  return draftVerdict(text.slice(start), policy, facts).problems.map(({ fix, help, hint, ...problem }) => {
    const advice = help === 'fixed-header' && fix ? { hint: `try: ${fix.text}` } : { hint };
    return shifted({ ...problem, ...advice, severity: 'warning' as const }, start);
  });
}

function verdictOn(syntax: Syntax, problems: CodedProblem[]): DraftVerdict {
  return { status: problems.some(({ severity }) => severity === 'error') ? 'invalid' : 'valid', syntax, problems };
}

function draftVerdictAfter(lead: string, text: string, policy: Policy, facts: Facts): DraftVerdict {
  const verdict = draftVerdict(text.slice(lead.length), policy, { ...facts, lead });
  const problems = verdict.problems.map(({ fix, ...problem }) =>
    shifted({ ...problem, fix: fix && shifted(fix, lead.length) }, lead.length),
  );
  return { ...verdict, problems };
}
