import { CcvalError } from '../../../core/errors';
import { ciInfo } from '../../../core/lazy';
import { currentBranch, defaultBranch, isCurrentBranch } from '../../git/branches';
import { NO_COMMIT, type Repository } from '../../git/repository';
import { mustResolve } from '../selection';
import type { CiSelection } from './ci-selection';
import { type CiEvent, DELETION } from './event';
import { detectProvider } from './providers';
import { selectPush } from './push';
import { fetchAdvice, selectPullRequest, selectWithoutTarget } from './request';
import { staleBaseError } from './stale';
import { titledRequest } from './title';

/** The commits of this CI run. `titleFlag` is the flag that asks for the pull request's title. */
export function selectForCi(repository: Repository, env: NodeJS.ProcessEnv, titleFlag?: string): CiSelection {
  const provider = detectProvider(env);
  const event = provider?.readEvent(env);
  const name = provider?.name ?? ciInfo().name;
  const request = titleFlag ? titledRequest(event, name ?? 'this environment', titleFlag) : undefined;
  const selection = event ? selectForEvent(repository, event, env) : selectElsewhere(repository);
  const aside = titleFlag && !request && selection.log ? '; there is no pull request title to check' : '';
  const head = event && 'head' in event ? event.head : 'HEAD';
  const errorIfFailing = (failing: readonly string[]): CcvalError | undefined =>
    provider?.reusesCheckout && !failing.includes(repository.resolve(head) ?? '')
      ? staleBaseError(repository, selection.base)
      : undefined;
  const branch =
    event?.kind === 'push' ? event.branch : event?.kind === 'pull-request' ? event.targetBranch : undefined;
  return {
    ...selection,
    branch,
    request,
    errorIfFailing,
    why: `${name ?? 'no known CI provider'}, ${selection.why}${aside}`,
  };
}

function selectForEvent(repository: Repository, event: CiEvent, env: NodeJS.ProcessEnv): CiSelection {
  if (event.kind === 'nothing') return { label: 'this run', why: event.why, log: null };
  if (NO_COMMIT.test(event.head)) return selectForEvent(repository, DELETION, env);
  if (event.kind === 'push') return selectPush(repository, event, env);
  const upstream = event.upstreamTarget && repository.resolve(event.upstreamTarget);
  const request = upstream ? { ...event, base: upstream, isFromFork: true } : event;
  return { ...selectPullRequest(repository, request, env), isQueued: request.isQueued, isFromFork: request.isFromFork };
}

function selectElsewhere(repository: Repository): CiSelection {
  const [head = ''] = mustResolve(repository, 'HEAD');
  const main = defaultBranch(repository);
  const selection = selectWithoutTarget(repository, head, currentBranch(repository.git));
  if (!main || !isCurrentBranch(repository.git, main)) return selection;
  const message = `the only base here is ${main.name}, the branch that is checked out, so ccval cannot tell what is new`;
  return {
    ...selection,
    errorIfAllPass: new CcvalError('git', message, `${fetchAdvice(repository, { branch: main.name })}, or use --range`),
  };
}
