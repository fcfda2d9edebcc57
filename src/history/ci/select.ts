import type { Message } from '../../check/check';
import { AS_STORED } from '../../check/cleanup';
import { CcvalError } from '../../errors';
import type { Branch, Repository } from '../../git/repository';
import { abbreviate, mustResolve, NO_COMMIT, notOnDefaultBranch, type Selection, walk } from '../selection';
import type { CiEvent, PullRequest, Push } from './event';
import { depthAdvice, detectProvider } from './providers';

export interface CiSelection extends Selection {
  /** The pull request, if its title is wanted and there is one to check. */
  request?: PullRequest;
}

/** The commits of this CI run. `titleFlag` is the flag that asks for the pull request's title. */
export function selectForCi(repository: Repository, env: NodeJS.ProcessEnv, titleFlag?: string): CiSelection {
  const provider = detectProvider(env);
  const event = provider?.readEvent(env);
  const request = titleFlag ? titledRequest(event, provider?.name ?? 'this environment', titleFlag) : undefined;
  const selection = event ? selectForEvent(repository, event, env) : selectElsewhere(repository);
  const aside = titleFlag && !request ? '; there is no pull request title to check' : '';
  return { ...selection, request, why: `${provider?.name ?? 'no known CI provider'}, ${selection.why}${aside}` };
}

function titledRequest(event: CiEvent | undefined, provider: string, flag: string): PullRequest | undefined {
  if (event && (event.kind !== 'pull-request' || event.isQueued)) return undefined;
  if (event?.title !== undefined) return event;
  const hint = `drop ${flag}, and pass the title to a second run with --message`;
  throw new CcvalError('usage', `${provider} does not tell a job the pull request's title`, hint);
}

export function titleMessage({ name, title = '', author }: PullRequest): Message {
  return {
    source: { kind: 'argument', name: `${name} title` },
    text: title,
    cleanup: AS_STORED,
    author,
    isFinal: true,
  };
}

function selectForEvent(repository: Repository, event: CiEvent, env: NodeJS.ProcessEnv): Selection {
  if (event.kind === 'deletion' || NO_COMMIT.test(event.head)) {
    return { label: 'this push', why: 'the branch was deleted', log: null };
  }
  return event.kind === 'push' ? selectPush(repository, event) : selectPullRequest(repository, event, env);
}

function selectPullRequest(repository: Repository, request: PullRequest, env: NodeJS.ProcessEnv): Selection {
  const missing = (what: string, fetch: string): CcvalError =>
    new CcvalError(
      'git',
      `the ${request.name}'s ${what} is not in this clone`,
      repository.isShallow ? depthAdvice(env) : fetch,
    );

  const [head, named, mergedInto, merged] = repository.resolveAll([
    request.head,
    request.base ?? '-',
    'HEAD^1',
    'HEAD^2',
  ]);
  if (!head) throw missing(`head ${abbreviate(request.head)}`, 'fetch it before this step');
  // A made-up merge has the target's tip as its first parent.
  const base = named ?? (merged === head ? mergedInto : undefined);
  const target = request.targetBranch ? repository.findBranch(request.targetBranch) : undefined;
  // The target's later commits may have been merged into the request. But once it holds the head, it would hide all.
  const later = target && !(base && repository.contains(target.sha, head)) ? target : undefined;

  const from = base ? abbreviate(base) : later?.shown;
  if (!from) {
    const name = request.targetBranch ?? abbreviate(request.base ?? '');
    throw missing(`base ${name}`, `run "git fetch origin ${name}" before this step`);
  }
  const bases = [base, later?.sha].filter((sha) => sha !== undefined);
  return {
    label: `${from}..${abbreviate(head)}`,
    why: `the commits of the ${request.name}`,
    base: request.targetBranch ? `origin/${request.targetBranch}` : from,
    log: walk(head, bases),
  };
}

function selectPush(repository: Repository, push: Push): Selection {
  const [head = ''] = mustResolve(repository, push.head);
  const main = repository.defaultBranch(push.defaultBranch);
  if (!push.before) return selectWithoutOldTip(repository, head, main, push.branch);

  const isFirst = NO_COMMIT.test(push.before);
  const before = isFirst ? undefined : repository.resolve(push.before);
  if (!before) {
    const fallback = notOnDefaultBranch(repository, head, main, push.branch);
    return { ...fallback, why: `${isFirst ? 'a first push' : 'a push whose old tip is gone'}: ${fallback.why}` };
  }
  // After a rebase or a merge, the default branch's own commits came along, and are not this push's to answer for.
  const isElsewhere = main && push.branch && push.branch !== main.name && !repository.contains(main.sha, head);
  return {
    label: `${abbreviate(before)}..${abbreviate(head)}`,
    why: `the pushed commits${isElsewhere ? ` that are not on ${main.shown}` : ''}`,
    log: walk(head, isElsewhere ? [before, main.sha] : [before]),
  };
}

/** On the default branch nothing is ever "not yet on it", so there the last commit or merge is what to check. */
function selectWithoutOldTip(
  repository: Repository,
  head: string,
  main: Branch | undefined,
  branch?: string,
): Selection {
  if (!main || (branch ?? main.name) !== main.name || !repository.contains(main.sha, head)) {
    return notOnDefaultBranch(repository, head, main, branch);
  }
  const parent = repository.resolve(`${head}^`);
  return {
    label: parent ? `${abbreviate(parent)}..${abbreviate(head)}` : abbreviate(head),
    why: `the last commit or merge on ${main.name}, as the run names no earlier tip`,
    log: walk(head, parent ? [parent] : []),
  };
}

function selectElsewhere(repository: Repository): Selection {
  const [head = ''] = mustResolve(repository, 'HEAD');
  const main = repository.defaultBranch();
  if (!main) return notOnDefaultBranch(repository, head, main);
  return { label: `${main.shown}..HEAD`, why: `what is not yet on ${main.shown}`, log: walk(head, [main.sha]) };
}
