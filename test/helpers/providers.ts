/** Each provider's variables for a push of `sha` to main, and for a pull request from topic into develop. */
export const PROVIDERS = {
  Jenkins: {
    push: (sha) => ({ JENKINS_URL: 'https://ci.example.com', GIT_COMMIT: sha, GIT_BRANCH: 'origin/main' }),
    request: (sha) => ({
      JENKINS_URL: 'https://ci.example.com',
      GIT_COMMIT: sha,
      BRANCH_NAME: 'PR-1',
      CHANGE_ID: '1',
      CHANGE_TARGET: 'develop',
    }),
    since: (old) => ({ GIT_PREVIOUS_SUCCESSFUL_COMMIT: old }),
  },
  CircleCI: {
    push: (sha) => ({ CIRCLECI: 'true', CIRCLE_SHA1: sha, CIRCLE_BRANCH: 'main' }),
    request: (sha) => ({
      CIRCLECI: 'true',
      CIRCLE_SHA1: sha,
      CIRCLE_BRANCH: 'topic',
      CIRCLE_PULL_REQUEST: 'https://example.com/a/b/pull/1',
    }),
  },
  Buildkite: {
    push: (sha) => ({
      BUILDKITE: 'true',
      BUILDKITE_COMMIT: sha,
      BUILDKITE_BRANCH: 'main',
      BUILDKITE_PULL_REQUEST: 'false',
    }),
    request: (sha) => ({
      BUILDKITE: 'true',
      BUILDKITE_COMMIT: sha,
      BUILDKITE_BRANCH: 'topic',
      BUILDKITE_PULL_REQUEST: '1',
      BUILDKITE_PULL_REQUEST_BASE_BRANCH: 'develop',
    }),
  },
  'Travis CI': {
    push: (sha) => ({
      TRAVIS: 'true',
      TRAVIS_COMMIT: sha,
      TRAVIS_BRANCH: 'main',
      TRAVIS_PULL_REQUEST: 'false',
      TRAVIS_TAG: '',
    }),
    request: (sha) => ({
      TRAVIS: 'true',
      TRAVIS_COMMIT: sha,
      TRAVIS_BRANCH: 'develop',
      TRAVIS_PULL_REQUEST: '1',
      TRAVIS_PULL_REQUEST_SHA: sha,
    }),
    since: (old, sha) => ({ TRAVIS_COMMIT_RANGE: `${old.slice(0, 12)}...${sha.slice(0, 12)}` }),
  },
  Drone: {
    push: (sha) => ({ DRONE: 'true', DRONE_BUILD_EVENT: 'push', DRONE_COMMIT_SHA: sha, DRONE_BRANCH: 'main' }),
    request: (sha) => ({
      DRONE: 'true',
      DRONE_BUILD_EVENT: 'pull_request',
      DRONE_COMMIT_SHA: sha,
      DRONE_BRANCH: 'develop',
      DRONE_TARGET_BRANCH: 'develop',
    }),
    since: (old) => ({ DRONE_COMMIT_BEFORE: old }),
  },
  Woodpecker: {
    push: (sha) => ({ CI: 'woodpecker', CI_PIPELINE_EVENT: 'push', CI_COMMIT_SHA: sha, CI_COMMIT_BRANCH: 'main' }),
    request: (sha) => ({
      CI: 'woodpecker',
      CI_PIPELINE_EVENT: 'pull_request',
      CI_COMMIT_SHA: sha,
      CI_COMMIT_BRANCH: 'develop',
      CI_COMMIT_TARGET_BRANCH: 'develop',
    }),
    since: (old) => ({ CI_PREV_COMMIT_SHA: old, CI_PREV_PIPELINE_STATUS: 'success', CI_PREV_PIPELINE_EVENT: 'push' }),
  },
};
