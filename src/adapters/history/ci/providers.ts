import { fetchAllHistory } from '../../../core/advice/history';
import type { Repository } from '../../git/repository';
import { typed } from '../../io/typed-word';
import type { Provider } from './event';
import { forgejo, gitea, github } from './github';
import { gitlab } from './gitlab';
import { TABLED_PROVIDERS } from './rows';

export function detectProvider(env: NodeJS.ProcessEnv): Provider | undefined {
  // The order matters: Forgejo also sets Gitea's variables, and both set GitHub's.
  return [forgejo, gitea, github, gitlab, ...TABLED_PROVIDERS].find((provider) => provider.isActive(env));
}

/** How to get the history that a shallow clone lacks. */
export function depthAdvice(repository: Repository, env: NodeJS.ProcessEnv): string {
  const remote = repository.remote();
  const fetch = remote ? `run "${typed(fetchAllHistory(repository.git.command, remote))}"` : 'fetch the whole history';
  return detectProvider(env)?.fullHistory ?? `${fetch}; in CI, set fetch-depth: 0 (GitHub) or GIT_DEPTH: 0 (GitLab)`;
}
