// The commits of a pull request.
import { advised } from '../../../core/advice/command';
import { fetchBranch } from '../../../core/advice/history';

import { CcvalError } from '../../../core/errors';
import {
  type Branch,
  defaultBranch,
  findBranch,
  isCurrentBranch,
  isSharedName,
  remoteBranches,
  USUAL_DEFAULTS,
} from '../../git/branches';
import type { Repository } from '../../git/repository';
import { typed } from '../../io/typed-word';
import { abbreviate, lastChange, notOnDefaultBranch, type Selection, walk } from '../selection';
import type { PullRequest } from './event';
import { depthAdvice } from './providers';

/** Returns a hint on how to fetch a branch or commit. Given `env`, the hint also says how to deepen a shallow clone. */
export function fetchAdvice(
  repository: Repository,
  wanted: { branch: string } | { sha: string },
  env?: NodeJS.ProcessEnv,
): string {
  const { command } = repository.git;
  const remote = repository.remote();
  const fetch =
    remote &&
    ('branch' in wanted
      ? fetchBranch(command, remote, wanted.branch)
      : advised('fetchCommit', [...command, 'fetch', remote, wanted.sha]));
  const step = fetch
    ? `run "${typed(fetch)}" before this step`
    : `fetch ${'branch' in wanted ? `${wanted.branch} as origin/${wanted.branch}` : wanted.sha} before this step`;
  return env && repository.isShallow ? `${depthAdvice(repository, env)}, and if need be ${step}` : step;
}

export function selectPullRequest(repository: Repository, request: PullRequest, env: NodeJS.ProcessEnv): Selection {
  const missing = (what: string, wanted: { branch: string } | { sha: string }): CcvalError =>
    new CcvalError('git', `the ${request.name}'s ${what} is not in this clone`, fetchAdvice(repository, wanted, env));

  const [head, named, mergedInto, merged] = repository.resolveAll([
    request.head,
    request.base ?? '-',
    'HEAD^1',
    'HEAD^2',
  ]);
  // Fall back to the merged result only in a full clone. In a shallow clone the head may just not have been fetched,
  // and checking the merged result would skip its commits.
  if (!head && request.merged && !repository.isShallow) {
    const { base } = request.merged;
    return selectPullRequest(repository, { ...request, ...request.merged, base, merged: undefined }, env);
  }
  if (!head) throw missing(`head ${abbreviate(request.head)}`, { sha: request.head });
  // The provider's temporary merge commit has the target's tip as its first parent.
  const base = named ?? (merged === head ? mergedInto : undefined);
  const targetBranch = request.isFromFork ? undefined : request.targetBranch;
  if (!base && !request.base && request.isFromFork) {
    throw new CcvalError(
      'git',
      `the ${request.name} comes from a fork, and names no base`,
      'name the commits with --range',
    );
  }
  if (!base && !targetBranch && !request.base) return selectWithoutTarget(repository, head, request.sourceBranch);

  const found = targetBranch ? findBranch(repository, targetBranch) : undefined;
  const holdsHead = found !== undefined && repository.contains(found.sha, head);
  // Woodpecker checks a pull request out under the target branch's name, so that local branch is not the real target.
  const target = holdsHead && isCurrentBranch(repository.git, found) ? undefined : found;
  if (target && holdsHead && !base) return lastChange(repository, head, `${target.shown} holds the ${request.name}`);
  // The pull request may have merged in newer commits from the target branch, so exclude that branch's commits.
  // If the target already contains the head, do not exclude it, or no commit would be left to check.
  const later = holdsHead ? undefined : target;

  const from = base ? abbreviate(base) : later?.shown;
  if (!from) {
    const { base = '' } = request;
    throw missing(`base ${targetBranch ?? abbreviate(base)}`, targetBranch ? { branch: targetBranch } : { sha: base });
  }
  const tipOfTarget = request.isFromFork && request.merged?.base ? repository.resolve(request.merged.base) : undefined;
  const bases = [base, later?.sha, tipOfTarget].filter((sha) => sha !== undefined);
  const takenIn = takenFromDefault(repository, request, head, bases);
  return {
    label: `${from}..${abbreviate(head)}`,
    why: `the commits of the ${request.name}${takenIn ? `, less those on ${takenIn.shown}` : ''}`,
    base: targetBranch ? `${repository.remoteName}/${targetBranch}` : from,
    log: walk(head, [...bases, ...(takenIn?.tips ?? [])]),
  };
}

/**
 * A pull request into a branch such as `develop` may have merged in commits from the default branch.
 * Returns the newest of those commits, if there are any.
 */
function takenFromDefault(
  repository: Repository,
  { targetBranch, defaultBranch: reported, isFromFork, upstreamTarget }: PullRequest,
  head: string,
  bases: readonly string[],
): { shown: string; tips: string[] } | undefined {
  // Do not trust a fork's default branch, or a local one: either may contain the author's own unchecked commits.
  const main = isFromFork || upstreamTarget ? undefined : defaultBranch(repository, reported);
  if (!main || main.isLocal || main.name === targetBranch) return undefined;
  const shared = repository.git.query(['merge-base', '--all', main.sha, head])?.match(/\w+/g) ?? [];
  const tips = shared.filter((sha) => sha !== head && !bases.some((base) => repository.contains(base, sha)));
  return tips.length > 0 ? { shown: main.shown, tips } : undefined;
}

/** Throws in a single-branch clone. Without the default branch, all of the clone's history would look new. */
export function assertNotSingleBranch(repository: Repository, env: NodeJS.ProcessEnv): void {
  if (!repository.remote() || remoteBranches(repository.git).length > 1) return;
  const message = 'the default branch is not in this clone, so ccval cannot tell what is new';
  const otherName = `if it is not one of ${USUAL_DEFAULTS.join(', ')}, set "default-branch" in the config`;
  throw new CcvalError('git', message, `${fetchAdvice(repository, { branch: '*' }, env)}; ${otherName}`);
}

/**
 * Selects the commits that are on no long-lived branch. Other branches are not used as bases, because one might be a
 * copy of this branch and hide all its commits.
 */
export function selectWithoutTarget(repository: Repository, head: string, own?: string, named?: string): Selection {
  const main = defaultBranch(repository, named);
  if (main && repository.contains(main.sha, head)) return lastChange(repository, head, `${main.shown} holds it`);
  const isBase = (branch: Branch): boolean =>
    isSharedName(branch.name) && ![own, main?.name].includes(branch.name) && !repository.contains(branch.sha, head);
  const others = remoteBranches(repository.git).filter(
    (branch) => branch.remote === repository.remoteName && isBase(branch),
  );
  if (!main && others.length === 0) assertNotSingleBranch(repository, process.env);
  if (others.length === 0) return notOnDefaultBranch(repository, head, main, own);
  const bases = main ? [main, ...others] : others;
  return {
    label: abbreviate(head),
    why: `what is not yet on ${bases.map(({ shown }) => shown).join(', ')}, because the run names no target branch`,
    log: walk(
      head,
      bases.map(({ sha }) => sha),
    ),
  };
}
