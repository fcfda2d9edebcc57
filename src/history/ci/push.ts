// The commits of a run that is for no pull request.
import { NO_COMMIT, type Repository } from '../../git/repository';
import { abbreviate, lastChange, mustResolve, notOnDefaultBranch, type Selection, walk } from '../selection';
import type { Push } from './event';
import { selectWithoutTarget } from './request';

export function selectPush(repository: Repository, push: Push): Selection {
  const [named, checkedOut] = repository.resolveAll([push.head, 'HEAD']);
  if (push.followsCheckout && checkedOut && checkedOut !== named) {
    return selectWithoutTarget(repository, checkedOut, repository.currentBranch(), push.defaultBranch);
  }
  const [head = ''] = mustResolve(repository, push.head);
  const main = repository.defaultBranch(push.defaultBranch);
  const isOnMain = main !== undefined && repository.contains(main.sha, head);
  if (push.isTag && isOnMain) {
    // A runner may check a tag out under the default branch's name.
    if (main.sha === head && repository.isCheckedOut(main)) return lastChange(repository, head, 'it is tagged');
    return { label: abbreviate(head), why: `a tag on a commit that ${main.shown} holds`, log: null };
  }

  const given = push.before || oldTipOfBuild(repository, push.lastBuilt, head);
  if (!given) {
    // Nothing here is "not yet on the default branch", and the run must not pass on nothing.
    if (isOnMain) return lastChange(repository, head, `${main.shown} holds it, and the run names no earlier tip`);
    return notOnDefaultBranch(repository, head, main, push.branch);
  }
  const isFirst = NO_COMMIT.test(given);
  const before = isFirst ? undefined : repository.resolve(given);
  if (!before) {
    const fallback = notOnDefaultBranch(repository, head, main, push.branch);
    return { ...fallback, why: `${isFirst ? 'a first push' : 'a push whose old tip is gone'}: ${fallback.why}` };
  }
  // After a rebase or a merge, the default branch's own commits came along, and are not this push's to answer for.
  const isElsewhere = main && push.branch && push.branch !== main.name && !isOnMain;
  return {
    label: `${abbreviate(before)}..${abbreviate(head)}`,
    why: `the pushed commits${isElsewhere ? ` that are not on ${main.shown}` : ''}`,
    log: walk(head, isElsewhere ? [before, main.sha] : [before]),
  };
}

/** A build that is run again has itself, or a later one, as its last. */
function oldTipOfBuild(repository: Repository, lastBuilt: string | undefined, head: string): string | undefined {
  const sha = lastBuilt && repository.resolve(lastBuilt);
  return sha && sha !== head && repository.contains(head, sha) ? sha : undefined;
}
