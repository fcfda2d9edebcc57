import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CcvalError } from '../errors';
import type { Git } from '../git/git';

const MESSAGE_FILES = ['COMMIT_EDITMSG', 'MERGE_MSG'];
/** File times are coarse on some file systems. */
const CLOCK_SLACK_SECONDS = 2;

/** Git sets this for the hooks of `commit` and `merge`, and for no others. */
export function isInCommitHook(): boolean {
  return process.env.GIT_INDEX_FILE !== undefined;
}

/** Git keeps these in the git directory of the worktree. */
export function isGitMessageFile(path: string): boolean {
  return MESSAGE_FILES.includes(basename(path));
}

export function isMerging(gitDirectory: string): boolean {
  return existsSync(join(gitDirectory, 'MERGE_HEAD'));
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
  const started = Number(/^@(\d+)/.exec(process.env.GIT_AUTHOR_DATE ?? '')?.[1] ?? 0);
  const isStale = started <= Date.now() / 1000 && (newest?.written ?? 0) < started - CLOCK_SLACK_SECONDS;
  if (newest?.written && !isStale) return newest.path;
  throw new CcvalError(
    'usage',
    'git has not written the commit message yet',
    'call ccval "$1" from the commit-msg hook',
  );
}
