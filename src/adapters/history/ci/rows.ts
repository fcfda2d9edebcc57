// Defines the CI providers that need only a table of environment variables.
import { branchName, type CiEvent, CLOSED_REQUEST, isTagRef, type Provider, withoutDraftMark } from './event';

/** How to read a value: from the first of these environment variables that is set, or with a function. */
type Lookup = readonly string[] | ((env: NodeJS.ProcessEnv) => string | undefined);

interface Row {
  name: string;
  fullHistory: string;
  reusesCheckout?: boolean;
  mayBeForeign?: boolean;
  marker: Lookup;
  head: Lookup;
  branch: Lookup;
  tag?: Lookup;
  before?: Lookup;
  /** If this variable is set, the provider also reports the previous build, if there was one. */
  namesBuilds?: Lookup;
  /** The head of an earlier build that passed. */
  passed?: Lookup;
  defaultBranch?: Lookup;
  /** Set in a pull request's run. */
  request: Lookup;
  closed?: Lookup;
  /** Set if `origin` may be a fork, in which case the target branch is under `upstream`. */
  fork?: Lookup;
  /** Set if `origin` is certainly a fork. */
  clonesFork?: Lookup;
  requestHead?: Lookup;
  base?: Lookup;
  target?: Lookup;
  title?: Lookup;
}

const ROWS: readonly Row[] = [
  {
    name: 'Bitbucket Pipelines',
    fullHistory: 'set "clone: { depth: full }" in bitbucket-pipelines.yml',
    marker: ['BITBUCKET_BUILD_NUMBER', 'BITBUCKET_COMMIT'],
    head: ['BITBUCKET_COMMIT'],
    branch: ['BITBUCKET_BRANCH'],
    tag: ['BITBUCKET_TAG'],
    request: ['BITBUCKET_PR_DESTINATION_BRANCH'],
    base: ['BITBUCKET_PR_DESTINATION_COMMIT'],
    target: ['BITBUCKET_PR_DESTINATION_BRANCH'],
  },
  {
    name: 'Azure Pipelines',
    fullHistory: 'set "fetchDepth: 0" on the checkout step',
    // In Azure, the Build.Source* variables describe the repository that triggered the run, which may be another one.
    // See Microsoft's "Check out multiple repositories in your pipeline".
    mayBeForeign: true,
    marker: ['TF_BUILD'],
    head: ['BUILD_SOURCEVERSION'],
    branch: ['BUILD_SOURCEBRANCH'],
    request: ['SYSTEM_PULLREQUEST_TARGETBRANCH'],
    requestHead: ['SYSTEM_PULLREQUEST_SOURCECOMMITID'],
    target: ['SYSTEM_PULLREQUEST_TARGETBRANCH'],
  },
  // Woodpecker must come before Drone, because it also sets Drone's variables for plugins.
  {
    name: 'Woodpecker',
    fullHistory: 'set "partial: false" and "depth: 0" in the clone step\'s settings',
    marker: (env) => [env.CI, env.CI_SYSTEM_NAME].find((name) => name === 'woodpecker'),
    head: ['CI_COMMIT_SHA'],
    branch: ['CI_COMMIT_BRANCH'],
    tag: ['CI_COMMIT_TAG'],
    namesBuilds: (env) => ((env.CI_PIPELINE_EVENT ?? 'push') === 'push' ? 'yes' : undefined),
    // Woodpecker's previous pipeline for a branch may be for a pull request or a schedule, so accept only a push.
    passed: (env) =>
      env.CI_PREV_PIPELINE_STATUS === 'success' && env.CI_PREV_PIPELINE_EVENT === 'push'
        ? env.CI_PREV_COMMIT_SHA
        : undefined,
    closed: (env) => env.CI_PIPELINE_EVENT?.match(/^pull_request_closed$/)?.[0],
    defaultBranch: ['CI_REPO_DEFAULT_BRANCH'],
    request: (env) => env.CI_PIPELINE_EVENT?.match(/^pull_request/)?.[0] ?? env.CI_COMMIT_PULL_REQUEST,
    target: ['CI_COMMIT_TARGET_BRANCH', 'CI_COMMIT_BRANCH'],
  },
  {
    name: 'Drone',
    fullHistory: 'remove "depth" under "clone"',
    marker: ['DRONE'],
    head: ['DRONE_COMMIT_SHA', 'DRONE_COMMIT'],
    branch: ['DRONE_BRANCH', 'DRONE_COMMIT_BRANCH'],
    tag: ['DRONE_TAG'],
    before: (env) => ((env.DRONE_BUILD_EVENT ?? 'push') === 'push' ? env.DRONE_COMMIT_BEFORE : undefined),
    defaultBranch: ['DRONE_REPO_BRANCH'],
    request: (env) => (env.DRONE_BUILD_EVENT === 'pull_request' ? 'yes' : env.DRONE_PULL_REQUEST),
    target: ['DRONE_TARGET_BRANCH', 'DRONE_BRANCH'],
    title: ['DRONE_PULL_REQUEST_TITLE'],
  },
  {
    name: 'Buildkite',
    fullHistory: 'remove "--depth" from BUILDKITE_GIT_CLONE_FLAGS and BUILDKITE_GIT_FETCH_FLAGS',
    reusesCheckout: true,
    marker: ['BUILDKITE'],
    head: ['BUILDKITE_COMMIT'],
    branch: ['BUILDKITE_BRANCH'],
    tag: ['BUILDKITE_TAG'],
    defaultBranch: ['BUILDKITE_PIPELINE_DEFAULT_BRANCH'],
    request: ['BUILDKITE_PULL_REQUEST'],
    target: ['BUILDKITE_PULL_REQUEST_BASE_BRANCH'],
  },
  {
    name: 'CircleCI',
    fullHistory: 'set "method: full" on the checkout step',
    marker: ['CIRCLECI'],
    head: ['CIRCLE_SHA1'],
    branch: ['CIRCLE_BRANCH'],
    tag: ['CIRCLE_TAG'],
    request: ['CIRCLE_PULL_REQUEST', 'CIRCLE_PR_NUMBER'],
  },
  {
    name: 'Travis CI',
    fullHistory: 'set "git: { depth: false }" in .travis.yml',
    marker: ['TRAVIS'],
    head: ['TRAVIS_COMMIT'],
    branch: ['TRAVIS_BRANCH'],
    tag: ['TRAVIS_TAG'],
    before: (env) => env.TRAVIS_COMMIT_RANGE?.split('..')[0],
    request: ['TRAVIS_PULL_REQUEST'],
    requestHead: ['TRAVIS_PULL_REQUEST_SHA'],
    target: ['TRAVIS_BRANCH'],
  },
  // Jenkins must come last, because a Jenkins machine may also run other providers' jobs.
  // Three Jenkins plugins can report a pull request, each through its own variables.
  {
    name: 'Jenkins',
    fullHistory: 'switch off "Shallow clone" in the advanced clone behaviours',
    marker: ['JENKINS_URL', 'JENKINS_HOME'],
    head: ['GIT_COMMIT'],
    branch: (env) => env.BRANCH_NAME || env.GIT_BRANCH?.replace(/^(?:refs\/remotes\/)?origin\//, ''),
    tag: ['TAG_NAME'],
    // Jenkins's git plugin sets GIT_COMMIT, and names the previous build too.
    // A scripted pipeline gets none of that plugin's variables.
    namesBuilds: ['GIT_COMMIT'],
    passed: ['GIT_PREVIOUS_SUCCESSFUL_COMMIT'],
    closed: (env) => env.gitlabMergeRequestState?.match(/^(?:merged|closed)$/)?.[0],
    defaultBranch: (env) => (env.BRANCH_IS_PRIMARY === 'true' ? env.BRANCH_NAME : undefined),
    request: ['CHANGE_ID', 'CHANGE_TARGET', 'ghprbPullId', 'gitlabMergeRequestId'],
    fork: ['CHANGE_FORK'],
    clonesFork: (env) => (env.CHANGE_URL?.startsWith('https://bitbucket.org/') ? env.CHANGE_FORK : undefined),
    requestHead: ['ghprbActualCommit'],
    target: ['CHANGE_TARGET', 'ghprbTargetBranch', 'gitlabTargetBranch'],
    title: (env) =>
      (env.CHANGE_URL?.includes('/merge_requests/') ? withoutDraftMark(env.CHANGE_TITLE) : env.CHANGE_TITLE) ||
      env.ghprbPullTitle ||
      withoutDraftMark(env.gitlabMergeRequestTitle),
  },
];

/**
 * Returns the value of a lookup. "false" counts as unset, since two providers write that when there is no pull request.
 */
function look(env: NodeJS.ProcessEnv, lookup: Lookup = []): string | undefined {
  const values = typeof lookup === 'function' ? [lookup(env)] : lookup.map((name) => env[name]);
  return values.find((value) => value && value !== 'false');
}

function readEvent(row: Row, env: NodeJS.ProcessEnv): CiEvent {
  const value = (
    key: Exclude<keyof Row, 'name' | 'fullHistory' | 'reusesCheckout' | 'mayBeForeign'>,
  ): string | undefined => look(env, row[key]);
  const head = value('head') ?? 'HEAD';
  const branch = branchName(value('branch'));
  if (value('request')) {
    if (value('closed')) return CLOSED_REQUEST;
    return {
      kind: 'pull-request',
      name: 'pull request',
      head: value('requestHead') ?? head,
      base: value('base'),
      sourceBranch: row.target ? undefined : branch,
      targetBranch: branchName(value('target')),
      defaultBranch: value('defaultBranch'),
      title: value('title'),
      isFromFork: value('clonesFork') !== undefined,
      upstreamTarget: value('fork') && `refs/remotes/upstream/${value('target')}`,
    };
  }
  return {
    kind: 'push',
    head,
    mayBeForeign: row.mayBeForeign,
    before: value('before'),
    lastBuild: value('namesBuilds') ? { passed: value('passed') } : undefined,
    isTag: value('tag') !== undefined || isTagRef(branch),
    branch: value('tag') ?? branch,
    defaultBranch: value('defaultBranch'),
  };
}

export const TABLED_PROVIDERS: readonly Provider[] = ROWS.map((row) => ({
  name: row.name,
  fullHistory: row.fullHistory,
  reusesCheckout: row.reusesCheckout,
  isActive: (env) => look(env, row.marker) !== undefined,
  readEvent: (env) => readEvent(row, env),
}));
