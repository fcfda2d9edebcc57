import { branchName, type CiEvent, type Provider } from './event';
import { github } from './github';

const gitlab: Provider = {
  name: 'GitLab CI',
  isActive: (env) => Boolean(env.GITLAB_CI),
  fullHistory: 'set the variable "GIT_DEPTH: 0" on the job',
  readEvent(env): CiEvent {
    const head = env.CI_COMMIT_SHA || 'HEAD';
    if (env.CI_MERGE_REQUEST_IID || env.CI_MERGE_REQUEST_DIFF_BASE_SHA) {
      return {
        kind: 'pull-request',
        name: 'merge request',
        // Set only in a merged results pipeline, where CI_COMMIT_SHA is a made-up merge.
        head: env.CI_MERGE_REQUEST_SOURCE_BRANCH_SHA || head,
        base: env.CI_MERGE_REQUEST_DIFF_BASE_SHA || env.CI_MERGE_REQUEST_TARGET_BRANCH_SHA,
        targetBranch: env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME,
        // A draft cannot be merged, so its prefix is never stored.
        title: env.CI_MERGE_REQUEST_TITLE?.replace(/^(?:Draft:|\[Draft\]|\(Draft\)) */i, ''),
      };
    }
    return {
      kind: 'push',
      head,
      // It is all zeros in scheduled and manual pipelines too, which are no first push.
      before: (env.CI_PIPELINE_SOURCE ?? 'push') === 'push' ? env.CI_COMMIT_BEFORE_SHA : undefined,
      branch: env.CI_COMMIT_BRANCH || env.CI_COMMIT_TAG || env.CI_COMMIT_REF_NAME,
      defaultBranch: env.CI_DEFAULT_BRANCH,
    };
  },
};

const bitbucket: Provider = {
  name: 'Bitbucket Pipelines',
  isActive: (env) => Boolean(env.BITBUCKET_BUILD_NUMBER || env.BITBUCKET_COMMIT),
  fullHistory: 'set "clone: { depth: full }" in bitbucket-pipelines.yml',
  readEvent(env): CiEvent {
    const head = env.BITBUCKET_COMMIT || 'HEAD';
    const targetBranch = env.BITBUCKET_PR_DESTINATION_BRANCH;
    if (!targetBranch) return { kind: 'push', head, branch: env.BITBUCKET_BRANCH || env.BITBUCKET_TAG };
    return {
      kind: 'pull-request',
      name: 'pull request',
      head,
      base: env.BITBUCKET_PR_DESTINATION_COMMIT,
      targetBranch,
    };
  },
};

const azure: Provider = {
  name: 'Azure Pipelines',
  isActive: (env) => Boolean(env.TF_BUILD),
  fullHistory: 'set "fetchDepth: 0" on the checkout step',
  readEvent(env): CiEvent {
    const head = env.BUILD_SOURCEVERSION || 'HEAD';
    const targetBranch = branchName(env.SYSTEM_PULLREQUEST_TARGETBRANCH);
    if (!targetBranch) return { kind: 'push', head, branch: branchName(env.BUILD_SOURCEBRANCH) };
    return {
      kind: 'pull-request',
      name: 'pull request',
      head: env.SYSTEM_PULLREQUEST_SOURCECOMMITID || head,
      targetBranch,
    };
  },
};

export function detectProvider(env: NodeJS.ProcessEnv): Provider | undefined {
  return [github, gitlab, bitbucket, azure].find((provider) => provider.isActive(env));
}

/** How to get the history that a shallow clone lacks. */
export function depthAdvice(env: NodeJS.ProcessEnv): string {
  const elsewhere = 'run "git fetch --unshallow"; in CI, set fetch-depth: 0 (GitHub) or GIT_DEPTH: 0 (GitLab)';
  return detectProvider(env)?.fullHistory ?? elsewhere;
}
