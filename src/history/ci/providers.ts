import type { Provider } from './event';
import { forgejo, gitea, github } from './github';
import { gitlab } from './gitlab';
import { TABLED_PROVIDERS } from './rows';

export function detectProvider(env: NodeJS.ProcessEnv): Provider | undefined {
  // Forgejo also says that it is Gitea, and both that they are GitHub.
  return [forgejo, gitea, github, gitlab, ...TABLED_PROVIDERS].find((provider) => provider.isActive(env));
}

/** How to get the history that a shallow clone lacks. */
export function depthAdvice(env: NodeJS.ProcessEnv): string {
  const elsewhere = 'run "git fetch --unshallow"; in CI, set fetch-depth: 0 (GitHub) or GIT_DEPTH: 0 (GitLab)';
  return detectProvider(env)?.fullHistory ?? elsewhere;
}
