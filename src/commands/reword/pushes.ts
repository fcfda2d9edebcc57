// Advice on pushing a reworded branch without removing anyone else's commits from the remote.

import type { LocalBranch, RemoteBranch } from '../../adapters/git/branches';
import { hasUncommittedChanges } from '../../adapters/git/changes';
import type { Git } from '../../adapters/git/git';
import { ownAddress } from '../../adapters/git/settings';
import { typed } from '../../adapters/io/typed-word';
import { advised } from '../../core/advice/command';
import { replaceOnRemote } from '../../core/advice/history';
import { plural } from '../../core/text/phrases';

const MOST_PICKS = 20;

interface Missing {
  sha: string;
  /** True if the commit can be cherry-picked as it is: it is not a merge, a fixup or a revert. */
  isPlain: boolean;
}

/**
 * Returns the remote branch's commits that the local branch lacks, oldest first, except those that
 * the user has replaced.
 */
function missingFrom(git: Git, branch: LocalBranch, copy: RemoteBranch): Missing[] {
  const options = ['--no-show-signature', '--reverse', '--topo-order', '--right-only', '--cherry-mark'];
  const lines = git.lines([
    'log',
    ...options,
    '--format=%H%x00%m%x00%P%x00%ae%x00%s',
    `${branch.sha}...${copy.sha}`,
    '--',
  ]);
  if (lines.length === 0) return [];
  const once = git.lines(['rev-list', '--walk-reflogs', `refs/heads/${branch.name}`, '--']);
  const input = `${[copy.sha, ...[branch.sha, ...once].map((sha) => `^${sha}`)].join('\n')}\n`;
  const neverHeld = new Set(git.lines(['rev-list', '--stdin'], input));
  const me = ownAddress(git);
  return lines.flatMap((line) => {
    const [sha = '', mark, parents = '', address = '', subject = ''] = line.split('\0');
    const isReplaced = !neverHeld.has(sha) && (mark === '=' || address.toLowerCase() === me);
    return isReplaced
      ? []
      : { sha, isPlain: !parents.includes(' ') && !/^(?:\w+! |re(?:vert|apply)\b)/i.test(subject) };
  });
}

/**
 * True if someone has force-pushed away commits that the local branch still has. The remote branch's reflog shows this.
 */
function wasRewritten(git: Git, branch: LocalBranch, copy: RemoteBranch): boolean {
  const earlier = git.lines(['rev-list', '--walk-reflogs', `refs/remotes/${copy.shown}`, '--']);
  const notOnCopy = (tips: string[]): string[] =>
    git.lines(['rev-list', '--stdin'], `^${copy.sha}\n${tips.join('\n')}\n`);
  const removed = new Set(notOnCopy([copy.sha, ...earlier]));
  return removed.size > 0 && notOnCopy([branch.sha]).some((sha) => removed.has(sha));
}

/**
 * Returns advice on pushing to `copy`, a remote branch with a rewritten commit.
 * `branch` is as it was before the reword.
 */
export function pushAdvice(git: Git, branch: LocalBranch, copy: RemoteBranch, isCurrent: boolean): string[] {
  const startOver = `Undo the reword, bring ${branch.name} up to date, and reword it again.`;
  if (wasRewritten(git, branch, copy)) {
    return [
      `Commits of ${branch.name} were taken off ${copy.shown}, and a forced push would bring them back.`,
      startOver,
    ];
  }
  const push = typed(replaceOnRemote(git.command, branch.name, copy));
  const missing = missingFrom(git, branch, copy);
  if (missing.length === 0) return [`To replace ${copy.shown}:`, `  ${push}`];

  const warning = `${copy.shown} has ${plural(missing.length, 'commit')} that ${branch.name} lacks, which a forced push would delete.`;
  const canPick = isCurrent && missing.length <= MOST_PICKS && missing.every(({ isPlain }) => isPlain);
  if (!canPick || hasUncommittedChanges(git)) return [warning, startOver];
  const hashes = missing.map(({ sha }) => sha.slice(0, 12));
  // Join the commands with `&&`, so that the push runs only if the cherry-pick succeeded.
  const takeIn = advised('takeInCommits', [...git.command, 'cherry-pick', '--allow-empty', ...hashes]);
  return [warning, 'To take that in, and then push:', `  ${typed(takeIn)} && ${push}`];
}
