import { type Bump, statedBump } from '../fields/bump';
import type { Facts } from '../fields/facts';
import { toCommit } from '../parse/commit';
import { parseMessage } from '../parse/parser';
import type { Syntax } from '../parse/syntax';
import type { Policy } from '../policy/policy';
import type { SkipReason } from '../policy/skip';
import { utf8Length } from '../text/graphemes';
import { firstLine } from '../text/lines';
import { type Cleaned, type Cleanup, cleanUp } from './cleanup';
import { toDiagnostics } from './diagnostics';
import { suggest } from './fix';
import { judge } from './judge';
import { MAX_MESSAGE_BYTES } from './limits';
import type { Result } from './result';
import { type Menu, teach } from './teach';

export const TOO_LARGE = 'message-too-large';

export interface Message extends Facts {
  /** As the user wrote it, decoded. */
  text: string;
  cleanup: Cleanup;
  /** Only the start of it was read. */
  isTruncated?: boolean;
}

/** A result, and what reporters need to show it. The commit object is built only for those that print it. */
export interface Verdict extends Omit<Result, 'commit'> {
  cleaned: Cleaned;
  syntax?: Syntax;
  /** Counts those that `diagnostics` leaves out too. */
  warnings: number;
  bump: Bump;
  menus?: Menu[];
}

/** One message in, one verdict out. Every source goes through here. */
export function checkMessage(message: Message, policy: Policy): Verdict {
  const cleaned = cleanUp(message.text, message.cleanup, MAX_MESSAGE_BYTES);
  if (message.isTruncated || isOverLimit(cleaned.text)) return oversized(message, cleaned, policy);

  const draft = judge(cleaned.text, policy, message);
  const { status, reason, syntax, problems } = draft;
  const menus = problems.length > 0 ? teach(cleaned.text, draft, policy, message) : undefined;
  const diagnostics = toDiagnostics(problems, cleaned);
  const suggestion = problems.length > 0 ? suggest(cleaned.text, draft, policy, message) : undefined;
  let warnings = 0;
  for (const { severity, folded = 0 } of problems) if (severity === 'warning') warnings += 1 + folded;
  // A commit that ccval skips is released all the same.
  const stated = reason ? parseMessage(cleaned.text, policy.grammar) : syntax;
  const bump = stated?.ok ? statedBump(stated) : 'none';
  return { source: message.source, status, reason, diagnostics, suggestion, cleaned, syntax, warnings, bump, menus };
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
  const diagnostics = toDiagnostics([{ ...problem, kind: 'parse', severity: 'error' }], cleaned);
  return { source, status: 'malformed', diagnostics, cleaned, warnings: 0, bump: 'none' };
}

export function skipped({ source, cleaned }: Pick<Verdict, 'source' | 'cleaned'>, reason: SkipReason): Verdict {
  return { source, status: 'skipped', reason, diagnostics: [], cleaned, warnings: 0, bump: 'none' };
}

export function hasFailed({ status }: Verdict): boolean {
  return status === 'invalid' || status === 'malformed';
}

export function isTooLarge({ diagnostics }: Verdict): boolean {
  return diagnostics[0]?.code === TOO_LARGE && diagnostics[0].kind === 'parse';
}

export function toResult({ source, status, reason, syntax, diagnostics, suggestion, fixed }: Verdict): Result {
  const commit = syntax ? toCommit(syntax) : null;
  const result: Result = reason
    ? { source, status, reason, commit, diagnostics }
    : { source, status, commit, diagnostics };
  if (suggestion !== undefined) result.suggestion = suggestion;
  if (fixed !== undefined) result.fixed = fixed;
  return result;
}
