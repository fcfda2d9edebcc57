import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { advised } from '../../core/advice/command';
import { checkMessage, type Message, type Verdict } from '../../core/check/check';
import { AS_STORED, cleanUp } from '../../core/check/cleanup';
import { causeOf } from '../../core/errors';
import { trailerBlock } from '../../core/fields/git-trailers';
import { parseMessage } from '../../core/parse/parser';
import type { Policy } from '../../core/policy/policy';
import { hasLineStarting } from '../../core/text/lines';
import { shareWithGroup } from '../git/sharing';
import { encodeLike } from '../io/encode';
import { exists, withSlashes } from '../io/files';
import { checkoutAround } from '../io/folders';
import { typed } from '../io/typed-word';
import { createAtomically } from '../io/write';
import { MESSAGE_OPTIONS, wasGivenAuthor } from './invocation';
import type { PendingCommit } from './pending';
import type { SingleInput } from './single';

interface Refusal {
  input: SingleInput;
  pending: PendingCommit;
  /** Absent if the config could not be used. */
  policy?: Policy;
  verdict?: Verdict;
  maxWarnings?: number;
}

/** Saves a rejected message, and returns the lines that say how to try again; the last is the command that edits it. */
export function saveDraft(file: string, refusal: Refusal): string[] {
  const { input, pending, policy } = refusal;
  const { message, decoded, settings } = input;
  const { text } = cleanUp(message.text, message.cleanup);
  const draft = newDraftPath(pending.gitDirectory);
  try {
    const isFirst = !exists(dirname(draft));
    createAtomically(draft, decoded.encoding === 'utf-8' && !message.isTruncated ? text : readFileSync(file));
    if (isFirst) shareWithGroup(pending.git, [dirname(dirname(draft))]);
  } catch (error) {
    return [`Your message could not be saved (${causeOf(error)}). Until the next commit, it is in ${file}`];
  }

  // Use scissors mode if the editor's cleanup would go wrong: by default git would strip a message line that starts
  // with "#", and under the user's `commit.cleanup` it might keep its own comments.
  const { mode, comment } = message.cleanup;
  const needsScissors = mode !== 'strip' && (settings.cleanup !== undefined || hasLineStarting(text, comment));
  const { invocation } = pending;
  const globals = [...(invocation?.globals ?? []), ...(needsScissors ? ['-c', 'commit.cleanup=scissors'] : [])];
  // Git has already put its sign-off in the draft, and would add a second one if another trailer follows it.
  const isSigned = /^Signed-off-by: /m.test(text);
  const repeated = argumentsToRepeat(pending).filter((word) => !(isSigned && /^(?:-s|--signoff)$/.test(word)));
  const needsSignOff = policy?.checksSignOff && isFixedBySignOff(message, text, policy);
  const args = needsSignOff ? ['--signoff', ...repeated.filter((word) => !/^--(?:no-)?signoff$/.test(word))] : repeated;
  const command = advised('editDraft', [
    'git',
    ...globals,
    'commit',
    '--edit',
    '--file',
    asUserWrites(draft, pending),
    ...args,
  ]);
  const hasPipedPaths = pending.given('pathspec-from-file')?.value === '-';
  // Without git's command line we can only guess at `--amend`, and `git commit -C HEAD` looks the same.
  const aside = !invocation
    ? ', with --amend, -a or paths only if you gave them'
    : hasPipedPaths
      ? ', with your paths on stdin again'
      : '';
  const suggestion = passingMessage(needsSignOff ? signed(text, message) : text, refusal, needsSignOff === true);
  const asked = `To ${needsSignOff ? 'sign it off and commit it' : 'commit it with the suggested fix'}${aside}:`;
  const offer = suggestion ? offerSuggestion(suggestion, draft, refusal, args, asked) : [];
  return [...offer, `Your message is saved. To edit it and try again${aside}:`, `  ${typed(command)}`];
}

/** Returns the shortest path that names the file from the folder in which the user ran git. */
function asUserWrites(path: string, { invocation }: PendingCommit): string {
  const { GIT_PREFIX = '', GIT_WORK_TREE } = process.env;
  // If git was given --git-dir or --work-tree, we cannot tell which folder the user is in, so keep the full path.
  const isNamedApart = GIT_WORK_TREE || invocation?.globals.some((word) => /^--(?:git-dir|work-tree)/.test(word));
  const root = isNamedApart ? undefined : checkoutAround(process.cwd());
  const near = root && relative(join(root, GIT_PREFIX), path);
  return withSlashes(near && near.length < path.length ? near : path);
}

function signed(text: string, { committer }: Message): string {
  return `${text}${trailerBlock(text) ? '' : '\n'}Signed-off-by: ${committer?.()}\n`;
}

/**
 * Returns the text with its errors fixed, if the fixed text would pass. A newly added sign-off may be the only fix
 * needed.
 */
function passingMessage(
  text: string,
  { input, policy, verdict: refused, maxWarnings = 0 }: Refusal,
  isSignedNow: boolean,
): string | undefined {
  if (!policy) return undefined;
  const { message } = input;
  const checked = (candidate: string): Verdict =>
    checkMessage({ ...message, text: candidate, cleanup: { ...AS_STORED, comment: message.cleanup.comment } }, policy);
  const fixed = isSignedNow ? (checked(text).suggest() ?? text) : refused?.suggest();
  const verdict = fixed === undefined ? undefined : checked(fixed);
  return verdict?.status === 'valid' && verdict.warnings <= maxWarnings ? fixed : undefined;
}

/** Saves the suggested message to a file, and returns the lines that show how to commit it unchanged. */
function offerSuggestion(
  suggestion: string,
  draft: string,
  refusal: Refusal,
  args: readonly string[],
  asked: string,
): string[] {
  const { input, pending } = refusal;
  const path = draft.replace(/(?=\.txt$)/, '-suggestion');
  const { bytes, decoded, settings } = input;
  try {
    createAtomically(path, decoded.encoding === 'utf-8' ? suggestion : encodeLike(suggestion, bytes, decoded));
  } catch {
    // Ignore the failure: the draft is saved, and the user has already seen the suggestion.
    return [];
  }
  // Offer no command if the paths were piped to git. The command would lack them, and so commit other files.
  if (pending.given('pathspec-from-file')?.value === '-') return [`The whole suggestion is in ${withSlashes(path)}`];
  // Override the user's `commit.cleanup`, which could strip a line that starts with "#".
  const cleanup = settings.cleanup === undefined ? [] : ['--cleanup=whitespace'];
  const globals = pending.invocation?.globals ?? [];
  const command = advised('commitFile', [
    'git',
    ...globals,
    'commit',
    '--file',
    asUserWrites(path, pending),
    ...cleanup,
    ...args,
  ]);
  return [asked, `  ${typed(command)}`];
}

/**
 * True if adding the committer's sign-off fixes a sign-off error. A message that does not parse gets a dummy header
 * first, since the parse error would hide the missing sign-off.
 */
function isFixedBySignOff(message: Message, text: string, policy: Policy): boolean {
  const lacksIt = (candidate: string): boolean =>
    checkMessage({ ...message, text: candidate, cleanup: AS_STORED }, policy).problems.some(
      ({ code, severity }) => severity === 'error' && /^footers\.signed-off-by\.(?:required|matches)$/i.test(code),
    );
  const checked = parseMessage(text, policy.grammar).ok ? text : `fix: x\n\n${text}`;
  return lacksIt(checked) && !lacksIt(`${checked}\nSigned-off-by: ${message.committer?.()}\n`);
}

export function newDraftPath(gitDirectory: string): string {
  const stamp = new Date().toISOString().replace(/[-:]|\..*/g, '');
  return join(resolve(gitDirectory), 'ccval', 'drafts', `${stamp}-${process.pid}.txt`);
}

/**
 * Returns the arguments of the refused `git commit` to repeat in a retry: all except those that supplied the message.
 */
function argumentsToRepeat(pending: PendingCommit): string[] {
  const { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_AUTHOR_DATE: date } = process.env;
  // Find out whether the retry must name the author: `-C` copies the author along with the message, and a GIT_AUTHOR_*
  // variable may have been set for the one command only.
  const hasBorrowedAuthor = pending.invocation
    ? pending.given('reuse-message', 'reedit-message') !== undefined ||
      (!pending.isAmending() && wasGivenAuthor(pending.invocation))
    : email !== undefined && !pending.git.query(['var', 'GIT_COMMITTER_IDENT'])?.startsWith(`${name} <${email}>`);
  const dropped = [
    ...MESSAGE_OPTIONS,
    'edit',
    'no-edit',
    ...(hasBorrowedAuthor ? ['reset-author', 'author', 'date'] : []),
  ];
  return [
    ...(hasBorrowedAuthor ? [`--author=${name} <${email}>`, `--date=${date}`] : []),
    ...(!pending.invocation && pending.seemsToAmend() ? ['--amend'] : []),
    ...(pending.invocation?.commit ?? []).flatMap(({ name, words }) => (dropped.includes(name) ? [] : words)),
  ];
}
