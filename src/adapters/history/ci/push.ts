// Selects the commits to check in a CI run that is not for a pull request.

import { CcvalError } from '../../../core/errors';
import {
  type Branch,
  currentBranch,
  defaultBranch,
  defaultBranchName,
  isCurrentBranch,
  isSharedName,
} from '../../git/branches';
import { NO_COMMIT, type Repository } from '../../git/repository';
import { abbreviate, lastChange, mustResolve, notOnDefaultBranch, walk } from '../selection';
import type { CiSelection } from './ci-selection';
import type { Push } from './event';
import { passedBefore, recordPassed } from './passed-builds';
import { assertNotSingleBranch, fetchAdvice, selectWithoutTarget } from './request';

interface Run extends Push {
  repository: Repository;
  main?: Branch;
  /** The default branch's name, which may be known even if the clone lacks that branch. */
  mainName?: string;
  /** True if the default branch contains the head. */
  isOnMain: boolean;
  /** The hash of the branch's tip before the push, if this clone has that commit. */
  old?: string;
}

export function selectPush(repository: Repository, push: Push, env: NodeJS.ProcessEnv): CiSelection {
  const [named, checkedOut] = repository.resolveAll([push.head, 'HEAD']);
  const followsCheckout = push.followsCheckout || (push.mayBeForeign && !named);
  if (followsCheckout && checkedOut && checkedOut !== named) {
    return selectWithoutTarget(repository, checkedOut, currentBranch(repository.git), push.defaultBranch);
  }
  const [head = ''] = mustResolve(repository, push.head);
  const main = defaultBranch(repository, push.defaultBranch);
  const isOnMain = main !== undefined && repository.contains(main.sha, head);
  if (push.isTag && isOnMain) {
    // A CI runner may check a tag out as a local branch with the default branch's name.
    // That branch does not show that the commit was checked before, so check it now.
    if (main.sha === head && isCurrentBranch(repository.git, main)) return lastChange(repository, head, 'it is tagged');
    return { label: abbreviate(head), why: `a tag on a commit that ${main.shown} holds`, log: null };
  }

  const before = push.before && repository.resolve(push.before) === head ? undefined : push.before;
  const old = before && !NO_COMMIT.test(before) ? repository.resolve(before) : undefined;
  const mainName = main?.name ?? defaultBranchName(repository, push.defaultBranch);
  const branch = push.branch ?? (main?.sha === head ? main.name : undefined);
  const run: Run = { ...push, repository, head, before, old, branch, main, mainName, isOnMain };
  const isShared = !push.isTag && branch !== undefined && isSharedName(branch, mainName);
  return isShared ? { ...onSharedBranch(run, env), sharedTip: head } : onTopic(run, env);
}

/**
 * Selects the commits of a push to a shared branch, such as `main`. Nobody can reword a commit there, so we leave out
 * the commits of earlier runs. Otherwise one bad commit would fail every later run.
 */
function onSharedBranch(run: Run, env: NodeJS.ProcessEnv): CiSelection {
  const { repository, head, before, old, lastBuild, isOnMain } = run;
  if (old) return since(run, [old], 'the pushed commits');
  if (before) return asFirstPush(run, env);
  if (!lastBuild) {
    const hasAll = isOnMain || run.branch === run.mainName;
    return hasAll ? lastChange(repository, head, 'the run names no earlier tip') : notOnMain(run, env);
  }
  const selection = sincePassed(run, passedBefore(repository, head)) ?? notOnMain(run, env);
  return { ...selection, finish: () => recordPassed(repository, head) };
}

/** Selects all commits of a topic branch, not only the pushed ones, because the last run may have been cancelled. */
function onTopic(run: Run, env: NodeJS.ProcessEnv): CiSelection {
  const { repository, head, before, old, main, isOnMain } = run;
  if (!main) return sincePassed(run, []) ?? notOnMain(run, env);
  if (!isOnMain) return notOnMain(run, env);
  // The default branch contains the head, so the topic branch has been merged, or is new and has no commits of its own.
  if (old) return since(run, [old], 'the pushed commits');
  return before ? asFirstPush(run, env) : lastChange(repository, head, `${main.shown} holds it`);
}

function since({ head, main, branch, isOnMain }: Run, tips: string[], what: string): CiSelection {
  // A rebase or a merge brings in the default branch's commits. Leave them out, as this push did not add them.
  const isElsewhere = main && branch !== main.name && !isOnMain;
  return {
    label: `${abbreviate(tips.at(-1) ?? '')}..${abbreviate(head)}`,
    why: `${what}${isElsewhere ? `, less those on ${main.shown}` : ''}`,
    log: walk(head, isElsewhere ? [...tips, main.sha] : tips),
  };
}

/**
 * Selects the commits since the last finished run. Undefined if no finished run is known for the head or its ancestors.
 */
function sincePassed(run: Run, recorded: readonly string[]): CiSelection | undefined {
  const { repository, head, lastBuild } = run;
  const named = [...(lastBuild?.passed ? [lastBuild.passed] : []), ...recorded];
  const passed = repository.resolveAll(named).flatMap((sha) => sha ?? []);
  // For a rebuild, the "last" build may be of the same commit or a later one, so ignore such builds.
  const earlier = passed.filter((sha) => !repository.contains(sha, head));
  if (earlier.length > 0) return since(run, earlier, 'the commits since the last finished run');
  return passed.includes(head) ? lastChange(repository, head, 'a build of it has passed') : undefined;
}

function asFirstPush(run: Run, env: NodeJS.ProcessEnv): CiSelection {
  const selection = notOnMain(run, env);
  const kind = NO_COMMIT.test(run.before ?? '') ? 'a first push' : 'a push whose old tip is gone';
  return { ...selection, why: `${kind}: ${selection.why}` };
}

function notOnMain({ repository, head, main, mainName, branch }: Run, env: NodeJS.ProcessEnv): CiSelection {
  if (mainName !== undefined && branch === mainName) {
    const why = `${mainName} is the default branch, so the whole history is checked`;
    return { label: `all of ${abbreviate(head)}`, why, log: walk(head, []) };
  }
  if (!mainName) assertNotSingleBranch(repository, env);
  if (main || !mainName) return notOnDefaultBranch(repository, head, main, branch);
  const message = `the default branch ${mainName} is not in this clone, so ccval cannot tell what is new`;
  throw new CcvalError('git', message, fetchAdvice(repository, { branch: mainName }, env));
}
