import type { Message } from '../../check/check';
import { AS_STORED } from '../../check/cleanup';
import { CcvalError } from '../../errors';
import { NO_COMMIT, type Repository } from '../../git/repository';
import { ciInfo } from '../../lazy';
import { mustResolve, type Selection } from '../selection';
import type { CiEvent, PullRequest } from './event';
import { detectProvider } from './providers';
import { selectPush } from './push';
import { fetchAdvice, selectPullRequest, selectWithoutTarget } from './request';

export interface CiSelection extends Selection {
  /** The pull request, if its title is wanted and there is one to check. */
  request?: PullRequest;
  /** Why passing these commits is not enough. */
  doubt?: CcvalError;
}

/** The commits of this CI run. `titleFlag` is the flag that asks for the pull request's title. */
export function selectForCi(repository: Repository, env: NodeJS.ProcessEnv, titleFlag?: string): CiSelection {
  const provider = detectProvider(env);
  const event = provider?.readEvent(env);
  const name = provider?.name ?? ciInfo().name;
  const request = titleFlag ? titledRequest(event, name ?? 'this environment', titleFlag) : undefined;
  const selection = event ? selectForEvent(repository, event, env) : selectElsewhere(repository);
  const aside = titleFlag && !request ? '; there is no pull request title to check' : '';
  return { ...selection, request, why: `${name ?? 'no known CI provider'}, ${selection.why}${aside}` };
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

function selectElsewhere(repository: Repository): CiSelection {
  const [head = ''] = mustResolve(repository, 'HEAD');
  const main = repository.defaultBranch();
  const selection = selectWithoutTarget(repository, head, repository.currentBranch());
  if (!main || !repository.isCheckedOut(main)) return selection;
  const message = `the only base here is ${main.name}, the branch that is checked out, so ccval cannot tell what is new`;
  return {
    ...selection,
    doubt: new CcvalError('git', message, `${fetchAdvice(repository, { branch: main.name })}, or use --range`),
  };
}
