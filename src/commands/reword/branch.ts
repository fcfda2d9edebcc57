// The branch that a reword would move, and its commits.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type BranchTip, currentBranch } from '../../adapters/git/branches';
import { recordedParents } from '../../adapters/git/changes';
import type { Repository } from '../../adapters/git/repository';
import type { Stretch } from '../../adapters/history/inherited';
import type { Range } from '../../adapters/history/range';
import { mustResolve, type Selection } from '../../adapters/history/selection';
import { boundsOf } from '../../adapters/history/shallow';
import { CcvalError } from '../../core/errors';

const UNFINISHED = [
  ['rebase-merge', 'a rebase'],
  ['rebase-apply/applying', 'an am session'],
  ['rebase-apply', 'a rebase'],
  ['MERGE_HEAD', 'a merge'],
  ['CHERRY_PICK_HEAD', 'a cherry-pick'],
  ['REVERT_HEAD', 'a revert'],
  ['sequencer', 'a cherry-pick or a revert'],
] as const;

/** With reftable these refs are not files, so we ask git whether they exist. */
const REFS: readonly string[] = ['CHERRY_PICK_HEAD', 'REVERT_HEAD'];

/** Returns the branch that the range ends at, or an error that says why the branch cannot be rewritten. */
export function branchToMove(repository: Repository, { text, dots, to }: Range): BranchTip | CcvalError {
  if (dots === '...') return new CcvalError('usage', `--reword cannot take both sides of ${text}`, 'write A..B');
  const directory = repository.gitDirectory();
  const exists = (name: string): boolean =>
    REFS.includes(name) ? repository.resolve(name) !== undefined : existsSync(join(directory, name));
  const [, work] = UNFINISHED.find(([name]) => exists(name)) ?? [];
  if (work) return new CcvalError('git', `${work} is in progress`, 'finish it first');

  const name = currentBranch(repository.git);
  if (!name)
    return new CcvalError('git', 'HEAD is detached, so there is no current branch to move', 'switch to the branch');
  const [end, sha = ''] = mustResolve(repository, to, 'HEAD');
  const named = repository.git.query(['rev-parse', '--verify', '--quiet', '--symbolic-full-name', to])?.trim();
  if (end === sha && (named === `refs/heads/${name}` || !named?.startsWith('refs/heads/'))) return { name, sha };
  const hint = 'end the range with HEAD, or switch to that branch';
  return new CcvalError('git', `${text} does not end at the current branch, ${name}`, hint);
}

/** Returns the tip and the bases of a selection, which is either `tip` alone or `A..tip`. */
export function stretchOf(repository: Repository, { log }: Selection, tip: string): Stretch {
  if (!log) return { tip, bases: [tip] };
  const parents = log.noWalk && repository.resolveAll(recordedParents(repository.git, tip)).flatMap((sha) => sha ?? []);
  return { tip, bases: parents || boundsOf(repository, log).excluded };
}

/** Returns the commits' hashes in the order in which a rebase would apply them. */
export function oldestFirst({ git }: Repository, { tip, bases }: Stretch): string[] {
  return git.lines(['rev-list', '--topo-order', '--reverse', tip, ...bases.map((sha) => `^${sha}`), '--']);
}
