import { NO_COMMIT } from '../../git/repository';
import { type CiEvent, type Provider, withoutDraftMark } from './event';

function readEvent(env: NodeJS.ProcessEnv): CiEvent {
  const head = env.CI_COMMIT_SHA || 'HEAD';
  if (env.CI_MERGE_REQUEST_IID || env.CI_MERGE_REQUEST_DIFF_BASE_SHA) {
    // GitLab sets both variables only in a merged results pipeline or a merge train, where CI_COMMIT_SHA
    // is a temporary merge.
    const { CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: source, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: target } = env;
    return {
      kind: 'pull-request',
      name: 'merge request',
      head: source || head,
      merged: source ? { head, base: target || undefined } : undefined,
      base: env.CI_MERGE_REQUEST_DIFF_BASE_SHA || target,
      targetBranch: env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME,
      defaultBranch: env.CI_DEFAULT_BRANCH,
      title: withoutDraftMark(env.CI_MERGE_REQUEST_TITLE),
      isFromFork: env.CI_PROJECT_ID !== env.CI_MERGE_REQUEST_PROJECT_ID && Boolean(env.CI_MERGE_REQUEST_PROJECT_ID),
    };
  }
  if (env.CI_EXTERNAL_PULL_REQUEST_IID || env.CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME) {
    return {
      kind: 'pull-request',
      name: 'pull request',
      head: env.CI_EXTERNAL_PULL_REQUEST_SOURCE_BRANCH_SHA || head,
      base: env.CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_SHA,
      targetBranch: env.CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME,
      defaultBranch: env.CI_DEFAULT_BRANCH,
    };
  }
  const before = env.CI_COMMIT_BEFORE_SHA;
  const isPush = (env.CI_PIPELINE_SOURCE ?? 'push') === 'push';
  return {
    kind: 'push',
    head,
    // GitLab sets `before` to all zeros for a branch's first push, but also in scheduled and manual pipelines.
    // So keep the zeros only in a push pipeline.
    before: isPush || !NO_COMMIT.test(before ?? '') ? before : undefined,
    isTag: Boolean(env.CI_COMMIT_TAG),
    branch: env.CI_COMMIT_BRANCH || env.CI_COMMIT_TAG || env.CI_COMMIT_REF_NAME,
    defaultBranch: env.CI_DEFAULT_BRANCH,
  };
}

export const gitlab: Provider = {
  name: 'GitLab CI',
  isActive: (env) => Boolean(env.GITLAB_CI),
  readEvent,
  fullHistory: 'set the variable "GIT_DEPTH: 0" on the job',
};
