import { GRAMMARS } from '../parse/grammars';
import { parseMessage } from '../parse/parser';
import { explainParseError } from '../parse/repair';
import type { Syntax } from '../parse/syntax';
import type { Policy } from '../rules/policy';
import { type Facts, FIXUP } from '../rules/skip';
import { type CodedProblem, findFixupProblems, findProblems } from '../rules/validate';
import { firstLine } from '../text/lines';
import type { Result } from './result';

/** A verdict whose problems still have their offsets and their fixes. */
export interface DraftVerdict extends Pick<Result, 'status' | 'reason'> {
  syntax?: Syntax;
  problems: CodedProblem[];
}

/** skip? → parse → validate, on text that has been cleaned up. */
export function judge(text: string, policy: Policy, facts: Facts): DraftVerdict {
  const header = firstLine(text);
  const reason = policy.skipReason(header, facts);
  if (reason) return { status: 'skipped', reason, problems: [] };

  const fixup = FIXUP.exec(header)?.[0];
  const parsed = parseMessage(text, fixup ? GRAMMARS.lenient : policy.grammar);
  if (!parsed.ok) {
    const error = explainParseError(text, parsed, policy.grammar, policy.types);
    return { status: 'malformed', problems: [{ ...error, kind: 'parse', severity: 'error' }] };
  }
  const problems = fixup ? findFixupProblems(parsed, fixup, policy, facts) : findProblems(parsed, policy, facts);
  const status = problems.some((problem) => problem.severity === 'error') ? 'invalid' : 'valid';
  return { status, syntax: parsed, problems };
}
