import { type Bump, statedBump } from '../fields/bump';
import type { Facts } from '../fields/facts';
import { isAboutCommit } from '../fields/fields';
import { once } from '../once';
import { toCommit } from '../parse/commit';
import { parseMessage } from '../parse/parser';
import type { Syntax } from '../parse/syntax';
import type { Policy } from '../policy/policy';
import type { SkipReason } from '../policy/skip';
import { utf8Length } from '../text/graphemes';
import { firstLine } from '../text/lines';
import { problemsBelowHeader } from './below-header';
import { type Cleaned, type Cleanup, cleanUp } from './cleanup';
import { placeProblems } from './diagnostics';
import { draftVerdict } from './draft-verdict';
import { type Explanation, explain } from './explain';
import { suggest } from './fix';
import { MAX_MESSAGE_BYTES } from './limits';
import type { CodedProblem } from './problems';
import type { Diagnostic, Result } from './result';

export const TOO_LARGE = 'message-too-large';

export interface Message extends Facts {
  /** The decoded message, before cleanup. */
  text: string;
  cleanup: Cleanup;
  /** True if only the start of the message was read. */
  isTruncated?: boolean;
}

/** The outcome of checking one message. Hints and the commit object are computed only when a caller needs them. */
export interface Verdict extends Pick<Result, 'source' | 'status' | 'reason' | 'fixed'> {
  cleaned: Cleaned;
  syntax?: Syntax;
  problems: readonly CodedProblem[];
  /** The number of warnings, including those that were counted but not kept in `problems`. */
  warnings: number;
  bump: Bump;
  explain(): readonly Explanation[];
  /** Returns the whole corrected message, or undefined if no correction is known to pass. */
  suggest(): string | undefined;
}

const NOTHING_TO_SAY = { problems: [], warnings: 0, explain: (): [] => [], suggest: (): undefined => undefined };

/** Checks one message and returns its verdict. Messages from every source go through this function. */
export function checkMessage(message: Message, policy: Policy): Verdict {
  const cleaned = cleanUp(message.text, message.cleanup, MAX_MESSAGE_BYTES);
  if (message.isTruncated || isOverLimit(cleaned.text)) return oversized(message, cleaned, policy);

  const draft = draftVerdict(cleaned.text, policy, message);
  const { reason, syntax } = draft;
  const error = draft.status === 'malformed' ? draft.problems[0] : undefined;
  const found = error ? [error, ...problemsBelowHeader(cleaned.text, error, policy, message)] : draft.problems;
  const problems = asPolicyReports(found, policy);
  const status = policy.onlyWarns && draft.status === 'invalid' ? 'valid' : draft.status;
  // The release tool still reads a commit that ccval skips, so work out the bump for a skipped commit too.
  const stated = reason ? parseMessage(cleaned.text, policy.grammar) : syntax;
  const bump = stated?.ok ? statedBump(stated) : 'none';
  const { explain: none, suggest: nothing } = NOTHING_TO_SAY;
  const { source } = message;
  const verdict: Verdict = {
    source,
    status,
    reason,
    cleaned,
    syntax,
    problems,
    warnings: 0,
    bump,
    explain: none,
    suggest: nothing,
  };
  if (problems.length === 0) return verdict;
  for (const { severity, folded = 0 } of problems) if (severity === 'warning') verdict.warnings += 1 + folded;
  verdict.explain = once(() => explain(cleaned, { ...draft, problems }, policy, message));
  verdict.suggest = once(() => suggest(cleaned.text, draft, policy, message));
  return verdict;
}

/** Under `warn-only`, turns every error into a warning. */
export function asPolicyReports(problems: CodedProblem[], policy: Policy): CodedProblem[] {
  return policy.onlyWarns ? problems.map((problem) => ({ ...problem, severity: 'warning' })) : problems;
}

function isOverLimit(text: string): boolean {
  // No UTF-16 code unit takes more than three bytes.
  return text.length * 3 > MAX_MESSAGE_BYTES && utf8Length(text) > MAX_MESSAGE_BYTES;
}

function oversized(message: Message, cleaned: Cleaned, policy: Policy): Verdict {
  const { source } = message;
  const reason = source.kind === 'commit' ? policy.skipReason(firstLine(cleaned.text), message) : undefined;
  if (reason) return skipped({ source, cleaned }, reason);
  const hint = source.kind === 'commit' ? 'reword it, or list it under "ignore.commits"' : 'shorten it';
  const problem = { code: TOO_LARGE, start: 0, end: 0, message: 'the message is over the limit of 1 MiB', hint };
  const problems: CodedProblem[] = [{ ...problem, kind: 'parse', severity: 'error' }];
  const explanations = placeProblems(problems, cleaned, () => ({ hint }));
  return {
    ...NOTHING_TO_SAY,
    source,
    status: 'malformed',
    cleaned,
    problems,
    bump: 'none',
    explain: () => explanations,
  };
}

export function skipped({ source, cleaned }: Pick<Verdict, 'source' | 'cleaned'>, reason: SkipReason): Verdict {
  return { ...NOTHING_TO_SAY, source, status: 'skipped', reason, cleaned, bump: 'none' };
}

/** True if the message fails the check. Under `warn-only` a malformed message passes, as its error is a warning. */
export function hasFailed({ status, problems }: Verdict): boolean {
  return status === 'invalid' || (status === 'malformed' && problems[0]?.severity === 'error');
}

/** True if the commit failed and a new message could help. Rewording cannot fix a forbidden merge or a wrong author. */
export function needsNewMessage(verdict: Verdict): boolean {
  return (
    hasFailed(verdict) && verdict.problems.some(({ code, severity }) => severity === 'error' && !isAboutCommit(code))
  );
}

export function isTooLarge({ problems }: Verdict): boolean {
  return problems[0]?.code === TOO_LARGE && problems[0].kind === 'parse';
}

export function diagnosticsOf(verdict: Verdict): Diagnostic[] {
  return verdict.explain().map(({ diagnostic }) => diagnostic);
}

export function toResult(verdict: Verdict): Result {
  const { source, status, reason, syntax, fixed } = verdict;
  const [diagnostics, suggestion] = [diagnosticsOf(verdict), verdict.suggest()];
  const rest = { diagnostics, bump: verdict.bump };
  const result: Result = reason
    ? { source, status: 'skipped', reason, commit: null, ...rest }
    : syntax
      ? { source, status: status === 'valid' ? status : 'invalid', commit: toCommit(syntax), ...rest }
      : { source, status: 'malformed', commit: null, ...rest };
  if (suggestion !== undefined) result.suggestion = suggestion;
  if (fixed !== undefined) result.fixed = fixed;
  return result;
}
