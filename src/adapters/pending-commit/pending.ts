import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { hookLine } from '../../core/advice/setup';
import { CcvalError } from '../../core/errors';
import type { Files } from '../../core/fields/facts';
import { once } from '../../core/once';
import { filesInIndex, recordedParents } from '../git/changes';
import type { Git } from '../git/git';
import { type CommitArgument, findCommandLine, findInvocation, type Invocation } from './invocation';

const MESSAGE_FILES = ['COMMIT_EDITMSG', 'MERGE_MSG'];
/** How far a file's modification time may be off, since some file systems round it. */
const CLOCK_SLACK_SECONDS = 2;

/** True in a hook of `git commit` or `git merge`. Git sets GIT_INDEX_FILE for those hooks and no others. */
export function isInCommitHook(): boolean {
  return process.env.GIT_INDEX_FILE !== undefined;
}

/** True if GIT_EDITOR is ":". Git sets that for a hook when no editor was opened, but a user may set it too. */
export function isEditorOff(): boolean {
  return process.env.GIT_EDITOR === ':';
}

/** True if the file is named like one of git's message files, which lie in the worktree's git directory. */
export function isGitMessageFile(path: string): boolean {
  return MESSAGE_FILES.includes(basename(path));
}

export function isMerging(gitDirectory: string): boolean {
  return existsSync(join(gitDirectory, 'MERGE_HEAD'));
}

/** Returns the author date in Unix seconds, which `git commit` passes to its hooks, or 0. */
function authorTime(): number {
  return Number(/^@(\d+)/.exec(process.env.GIT_AUTHOR_DATE ?? '')?.[1] ?? 0);
}

/** What a hook can find out about the commit that git is making. */
export class PendingCommit {
  constructor(
    readonly git: Git,
    readonly gitDirectory: string,
    private readonly findIt: () => Invocation | undefined = once(findInvocation),
  ) {}

  get invocation(): Invocation | undefined {
    return this.findIt();
  }

  /** True if we could read the arguments of `git commit`. */
  get hasArguments(): boolean {
    return this.invocation?.commit !== undefined;
  }

  /** Returns whichever of these options came last on git's command line. */
  given(...names: string[]): CommitArgument | undefined {
    return this.invocation?.commit?.findLast(({ name }) => names.includes(name));
  }

  /**
   * Returns true for `--<name>` and false for `--no-<name>`, whichever came last. Undefined if git was given neither.
   */
  switched(name: string): boolean | undefined {
    const last = this.given(name, `no-${name}`);
    return last && last.name === name;
  }

  isAmending(): boolean {
    if (this.invocation) return this.switched('amend') ?? false;
    // An amend keeps HEAD's author and author time. A new commit matches both only if it is made in the same second.
    const last = this.git.query(['rev-list', '-1', '--ignore-missing', '--format=%at %ae', 'HEAD', '--']);
    return last?.split('\n')[1] === `${authorTime()} ${process.env.GIT_AUTHOR_EMAIL}`;
  }

  /** True if a merge commit is being amended. The commit keeps its parents, though there is no MERGE_HEAD. */
  isAmendingMerge(): boolean {
    return this.isAmending() && this.has('HEAD^2');
  }

  /**
   * Returns the files that the commit will change, normally as one list. If we cannot tell a new commit from an amend,
   * there is a list for each case. For a merge there is no list, just as in a check of history.
   */
  possibleFiles(): Files[] {
    if (isMerging(this.gitDirectory)) return [];
    if (!this.has('HEAD')) return [filesInIndex(this.git, undefined)];
    const amends = this.hasArguments ? this.isAmending() : this.amendsForCertain();
    const asNew = amends === true ? [] : [filesInIndex(this.git, 'HEAD')];
    if (amends === false) return asNew;
    // Amending the oldest commit of a shallow clone makes a root commit (git 2.39, builtin/commit.c).
    const [parent, ...others] = this.has('HEAD^') ? recordedParents(this.git, 'HEAD') : [];
    if (others.length > 0) return [];
    return [...asNew, filesInIndex(this.git, parent)];
  }

  /**
   * Tells whether this is an amend, from git's command line as `ps` shows it.
   * Returns false if the line has no "--amend", and true if it has one and `isAmending` agrees.
   * Returns undefined if there is no line, or if the two disagree.
   * Either may be wrong: "--amend" may be part of the message, and `isAmending` misses an amend with `--reset-author`.
   */
  private amendsForCertain(): boolean | undefined {
    const line = findCommandLine();
    if (line === undefined) return undefined;
    return / --am/.test(line) && (this.isAmending() || undefined);
  }

  /** Guesses whether this is an amend, on a system with no /proc. It uses `ps` if possible, or else the author date. */
  seemsToAmend(): boolean {
    const line = findCommandLine();
    if (line === undefined) return this.isAmending();
    // An "--amend" after `-m` may be part of the message, so it counts only if `isAmending` agrees.
    return / --am/.test(line.replace(/ (?:-\w*m|--m).*/s, '')) || (/ --am/.test(line) && this.isAmending());
  }

  isPicking(): boolean {
    return this.has('CHERRY_PICK_HEAD') || this.has('REVERT_HEAD');
  }

  /** True if git supplied a message itself, as it does for a merge, a squash or an amend. */
  hasOwnMessage(): boolean {
    return ['MERGE_MSG', 'SQUASH_MSG'].some((name) => existsSync(join(this.gitDirectory, name))) || this.isAmending();
  }

  has(revision: string): boolean {
    return this.git.query(['rev-parse', '--quiet', '--verify', revision]) !== undefined;
  }
}

/** The file with the message being committed, for a hook that was not given `"$1"`. */
export function pendingMessageFile(git: Git): string {
  const directory = git.output(['rev-parse', '--git-dir']).trimEnd();
  // `git merge` edits MERGE_MSG, but `git commit` after a conflict copies it to COMMIT_EDITMSG.
  const [newest] = (isMerging(directory) ? MESSAGE_FILES : ['COMMIT_EDITMSG'])
    .map((name) => join(directory, name))
    .map((path) => ({ path, written: (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) / 1000 }))
    .sort((a, b) => b.written - a.written);

  // In a hook that runs before git writes the message, such as pre-commit, the file still holds
  // the last commit's message.
  const started = authorTime();
  const isStale = started <= Date.now() / 1000 && (newest?.written ?? 0) < started - CLOCK_SLACK_SECONDS;
  if (newest?.written && !isStale) return newest.path;
  throw new CcvalError(
    'usage',
    'git has not written the commit message yet',
    `call ${hookLine()} from the commit-msg hook`,
  );
}
