import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CcvalError } from '../errors';
import type { Repository } from '../git/repository';
import type { Range } from '../history/range';
import { mustResolve } from '../history/selection';

const UNFINISHED = [
  ['rebase-merge', 'rebase'],
  ['rebase-apply/applying', 'am'],
  ['rebase-apply', 'rebase'],
  ['MERGE_HEAD', 'merge'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
  ['sequencer', 'cherry-pick'],
] as const;

export interface BranchTip {
  ref: string;
  name: string;
  sha: string;
}

/** The branch that the range ends at, if it is free to move. */
export function branchToMove(repository: Repository, { text, dots, to }: Range): BranchTip {
  if (dots === '...') throw new CcvalError('usage', `--reword cannot take both sides of ${text}`, 'write A..B');
  const directory = repository.gitDirectory();
  const [, command] = UNFINISHED.find(([name]) => existsSync(join(directory, name))) ?? [];
  if (command) throw new CcvalError('git', `a ${command} is in progress`, `finish it, or run "git ${command} --abort"`);

  const ref = repository.git.query(['symbolic-ref', '--quiet', 'HEAD'])?.trim();
  if (!ref)
    throw new CcvalError('git', 'HEAD is detached, so there is no current branch to move', 'switch to the branch');
  const name = ref.replace('refs/heads/', '');
  const [end, sha = ''] = mustResolve(repository, to, 'HEAD');
  const named = repository.git.query(['rev-parse', '--verify', '--quiet', '--symbolic-full-name', to])?.trim();
  if (end === sha && (named === ref || !named?.startsWith('refs/heads/'))) return { ref, name, sha };
  const hint = 'end the range with HEAD, or switch to that branch';
  throw new CcvalError('git', `${text} does not end at the current branch, ${name}`, hint);
}

/** The remote's default branch that holds one of these commits, and that commit. */
export function findPublished(
  repository: Repository,
  hashes: readonly string[],
): { sha: string; branch: string } | undefined {
  for (const branch of repository.remoteDefaultBranches()) {
    const input = `${[...hashes, `^refs/remotes/${branch}`].join('\n')}\n`;
    const unpublished = new Set(repository.git.lines(['rev-list', '--stdin'], input));
    const sha = hashes.find((hash) => !unpublished.has(hash));
    if (sha) return { sha, branch };
  }
  return undefined;
}

export function refusePublished(repository: Repository, hashes: readonly string[]): void {
  const published = findPublished(repository, hashes);
  if (!published) return;
  const { sha, branch } = published;
  const message = `${sha.slice(0, 7)} is on ${branch}, the remote's default branch, which others build on`;
  throw new CcvalError('git', message, `use --range ${branch}..HEAD, or list it under "ignore.commits"`);
}
