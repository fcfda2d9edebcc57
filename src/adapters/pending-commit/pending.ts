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
/** File times are coarse on some file systems. */
const CLOCK_SLACK_SECONDS = 2;

/** Git sets this for the hooks of `commit` and `merge`, and for no others. */
export function isInCommitHook(): boolean {
  return process.env.GIT_INDEX_FILE !== undefined;
}

/** Git sets this for a hook that no editor preceded, but a user may set it too. */
export function isEditorOff(): boolean {
  return process.env.GIT_EDITOR === ':';
}

/** Git keeps these in the git directory of the worktree. */
export function isGitMessageFile(path: string): boolean {
  return MESSAGE_FILES.includes(basename(path));
}

export function isMerging(gitDirectory: string): boolean {
  return existsSync(join(gitDirectory, 'MERGE_HEAD'));
}

/** In seconds. `git commit` hands it to its hooks. */
function authorTime(): number {
  return Number(/^@(\d+)/.exec(process.env.GIT_AUTHOR_DATE ?? '')?.[1] ?? 0);
}

/** What a hook can learn of the commit that waits for it. */
export class PendingCommit {
  constructor(
    readonly git: Git,
    readonly gitDirectory: string,
    private readonly findIt: () => Invocation | undefined = once(findInvocation),
  ) {}

  get invocation(): Invocation | undefined {
    return this.findIt();
  }

  /** Whether `git commit` was given each option is known. */
  get hasArguments(): boolean {
    return this.invocation?.commit !== undefined;
  }

  /** The last of these options on the command line. */
  given(...names: string[]): CommitArgument | undefined {
    return this.invocation?.commit?.findLast(({ name }) => names.includes(name));
  }

  /** `--edit` or `--no-edit`, whichever came last. */
  switched(name: string): boolean | undefined {
    const last = this.given(name, `no-${name}`);
    return last && last.name === name;
  }

  isAmending(): boolean {
    if (this.invocation) return this.switched('amend') ?? false;
    // An amended commit keeps its author and the time, which a new one shares only within the same second.
    const last = this.git.query(['rev-list', '-1', '--ignore-missing', '--format=%at %ae', 'HEAD', '--']);
    return last?.split('\n')[1] === `${authorTime()} ${process.env.GIT_AUTHOR_EMAIL}`;
  }

  /** An amended merge keeps its parents, but leaves no MERGE_HEAD to say so. */
  isAmendingMerge(): boolean {
    return this.isAmending() && this.has('HEAD^2');
  }

  /** Each list of files that the commit may turn out to change. None where history will not know either. */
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

  /** Without git's arguments. `--reset-author` hides an amendment, and a message may hold the word. */
  private amendsForCertain(): boolean | undefined {
    const line = findCommandLine();
    if (line === undefined) return undefined;
    return / --am/.test(line) && (this.isAmending() || undefined);
  }

  isPicking(): boolean {
    return this.has('CHERRY_PICK_HEAD') || this.has('REVERT_HEAD');
  }

  /** Git had a message to offer that the user did not give it. */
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

  // Before git has written the message, as in pre-commit, the file still holds the last commit's.
  const started = authorTime();
  const isStale = started <= Date.now() / 1000 && (newest?.written ?? 0) < started - CLOCK_SLACK_SECONDS;
  if (newest?.written && !isStale) return newest.path;
  throw new CcvalError(
    'usage',
    'git has not written the commit message yet',
    `call ${hookLine()} from the commit-msg hook`,
  );
}
