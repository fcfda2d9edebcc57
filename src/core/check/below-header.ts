// When the header does not parse, we still check the lines below it, so the user can fix everything in one try.

import type { Facts } from '../fields/facts';
import type { Grammar } from '../parse/grammars';
import { parseMessage } from '../parse/parser';
import type { Policy } from '../policy/policy';
import { endOfLine } from '../text/lines';
import type { CodedProblem } from './problems';
import { findProblems } from './validate';

const BELOW = /^(?:body|footer|message|breaking\.spelling)/;

const known = new WeakMap<Grammar, Grammar>();

function withAnyHeader(grammar: Grammar): Grammar {
  const loose = known.get(grammar) ?? { ...grammar, typeOptional: true, trimsMessage: false };
  known.set(grammar, loose);
  return loose;
}

/**
 * Returns the problems below a header that does not parse. They carry no fixes, because we cannot check that a fix
 * keeps the meaning of a message that does not parse.
 */
export function problemsBelowHeader(text: string, error: CodedProblem, policy: Policy, facts: Facts): CodedProblem[] {
  const headerEnd = endOfLine(text, 0);
  if (headerEnd + 1 >= text.length || headerEnd === 0 || error.start > headerEnd || facts.hostBody) return [];
  // The header's fix also changes the lines below the header, so it is too early to check them.
  if (error.fix && error.fix.end > headerEnd) return [];
  const parsed = parseMessage(text, withAnyHeader(policy.grammar));
  if (!parsed.ok)
    return parsed.start > headerEnd ? [{ ...parsed, fix: undefined, kind: 'parse', severity: 'error' }] : [];
  const mayBeBreaking = text.lastIndexOf('!', headerEnd) !== -1;
  const holds = ({ code, start }: CodedProblem): boolean =>
    start > headerEnd &&
    BELOW.test(code) &&
    !policy.dependsOnHeader(code) &&
    !(mayBeBreaking && code.startsWith('breaking'));
  const isPlain = policy.customRules.length === 0 && !policy.releaseTool;
  const problems = findProblems(
    parsed,
    isPlain ? policy : { ...policy, customRules: [], releaseTool: undefined },
    facts,
  );
  return problems.filter(holds).map((problem) => ({ ...problem, fix: undefined, wrapAt: undefined }));
}
