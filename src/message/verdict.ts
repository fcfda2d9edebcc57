import { hasFailed, skipped, type Verdict } from '../check/check';
import type { Git } from '../git/git';
import type { Policy } from '../rules/policy';
import { firstLine } from '../text/lines';
import { isGitMessageFile, isInCommitHook } from './hook-context';
import { findInvocation } from './invocation';
import type { SingleInput } from './single';

/** Withdraws a failure that git will deal with itself, or that history will not see as one. */
export function withdrawIfGitExcuses(
  verdict: Verdict,
  { message, inHook }: SingleInput,
  policy: Policy,
  git: Git,
): Verdict {
  const { source, cleaned } = verdict;
  if (source.kind !== 'file' || !hasFailed(verdict)) return verdict;
  const isForGit = isGitMessageFile(source.path) || isInCommitHook() || process.env.GIT_EDITOR === ':';
  if (
    isForGit &&
    !message.isTruncated &&
    isEmptyToGit(message.cleanup.mode === 'verbatim' ? message.text : cleaned.text, message.cleanup.mode)
  ) {
    return skipped(verdict, 'empty');
  }
  const header = firstLine(cleaned.text);
  const skipsMerges = inHook && policy.skipReason(header, { ...message, isMerge: true }) === 'merge';
  return skipsMerges && isAmendingMerge(header, git) ? skipped(verdict, 'merge') : verdict;
}

/** Git aborts on such a message, in its own words. `git commit -s` leaves a sign-off in an otherwise empty one. */
function isEmptyToGit(text: string, mode: string): boolean {
  if (mode === 'verbatim') return text === '';
  return text.split('\n').every((line) => line === '' || line.startsWith('Signed-off-by: '));
}

/** An amended merge keeps its parents, but leaves no MERGE_HEAD to say so. */
function isAmendingMerge(header: string, git: Git): boolean {
  const invocation = findInvocation();
  if (invocation && !invocation.args.includes('--amend')) return false;
  if (git.query(['rev-parse', '--quiet', '--verify', 'HEAD^2']) === undefined) return false;
  return (
    invocation !== undefined || firstLine(git.output(['log', '-1', '--no-show-signature', '--format=%B'])) === header
  );
}
