import { describe, expect, test } from 'vitest';
import { checked, checkOut, GONE, hostedProject, ZERO } from '../helpers/git-host';
import { PROVIDERS } from '../helpers/providers';

/** The same, with develop at `one`: between the default branch and topic. */
function withDevelop() {
  const repo = hostedProject();
  repo.origin.git('branch', 'develop', repo.one);
  return repo;
}

/** Woodpecker's clone: one ref, under a local name of its choice. */
function checkOutAs(origin, ref, name) {
  const job = checkOut(origin, ref, { branches: false });
  job.git('switch', '--quiet', '-c', name);
  return job;
}

function github(origin, name, payload, more) {
  const path = origin.write('../event.json', { repository: { default_branch: 'main' }, ...payload });
  return { GITHUB_ACTIONS: 'true', GITHUB_EVENT_NAME: name, GITHUB_EVENT_PATH: path, ...more };
}

describe.each(Object.entries(PROVIDERS))('%s', (name, { push, request, since }) => {
  test('a push to main fails on a bad tip', () => {
    const { origin, base } = hostedProject();
    const tip = origin.store('just words');
    const job = origin.clone('job');
    expect(job.ccval(['--ci'], { env: push(tip) })).toMatchObject({ status: 2, stderr: expect.stringContaining(name) });
    expect(checkOutAs(origin, 'main', 'main').ccval(['--ci'], { env: push(tip) }).status).toBe(2);
    if (!since) return;
    expect(checked(job, { ...push(tip), ...since(base, tip) })).toEqual(['later', 'malformed']);
    expect(checked(job, { ...push(tip), ...since(tip, tip) })).toEqual(['malformed']);
  });

  test("a pull request into develop leaves out develop's commits", () => {
    const { origin, two } = withDevelop();
    origin.git('branch', 'copy-of-topic', two);
    expect(checked(checkOut(origin, 'topic'), request(two))).toEqual(['two']);
  });
});

test("a request that is checked out under its target's name exits 6, and the remedy works", () => {
  const { origin, two } = withDevelop();
  const job = checkOutAs(origin, 'topic', 'develop');
  const env = PROVIDERS.Woodpecker.request(two);
  const { status, stderr } = job.ccval(['--ci'], { env });
  expect(status).toBe(6);
  job.git(.../run "git (.*?)"/.exec(stderr)[1].split(' '));
  expect(checked(job, env)).toEqual(['two']);
});

describe('GitLab CI', () => {
  const common = { GITLAB_CI: 'true', CI_DEFAULT_BRANCH: 'main' };

  test('a child pipeline keeps a real old tip, and takes zeros for no first push', () => {
    const { origin, root, later } = hostedProject();
    const env = { ...common, CI_PIPELINE_SOURCE: 'parent_pipeline', CI_COMMIT_SHA: later, CI_COMMIT_BRANCH: 'main' };
    const job = checkOut(origin, 'main');
    expect(checked(job, { ...env, CI_COMMIT_BEFORE_SHA: root })).toEqual(['base', 'later']);
    expect(checked(job, { ...env, CI_COMMIT_BEFORE_SHA: ZERO })).toEqual(['later']);
  });

  test('a merge train whose source was squashed away checks what will land', () => {
    const { origin, base, later } = hostedProject();
    origin.git('checkout', '--quiet', '-b', 'train');
    const env = {
      ...common,
      CI_COMMIT_SHA: origin.store('feat: squashed'),
      CI_MERGE_REQUEST_IID: '1',
      CI_MERGE_REQUEST_EVENT_TYPE: 'merge_train',
      CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
      CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: GONE,
      CI_MERGE_REQUEST_TARGET_BRANCH_SHA: later,
      CI_MERGE_REQUEST_TARGET_BRANCH_NAME: 'main',
    };
    expect(checked(checkOut(origin, 'train', { branches: false }), env)).toEqual(['squashed']);
  });

  test("in a fork's pipeline, what the fork's default branch holds is not excluded", () => {
    const { origin, base, one, two } = hostedProject();
    origin.git('update-ref', 'refs/heads/main', one);
    const env = {
      ...common,
      CI_COMMIT_SHA: two,
      CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
      CI_MERGE_REQUEST_TARGET_BRANCH_NAME: 'main',
      CI_MERGE_REQUEST_PROJECT_ID: '1',
    };
    const job = checkOut(origin, 'topic');
    expect(['2', '1'].map((CI_PROJECT_ID) => checked(job, { ...env, CI_PROJECT_ID }))).toEqual([
      ['one', 'two'],
      ['two'],
    ]);
  });

  test('an external pull request starts at its target', () => {
    const { origin, one, two } = withDevelop();
    const env = {
      ...common,
      CI_PIPELINE_SOURCE: 'external_pull_request_event',
      CI_COMMIT_SHA: two,
      CI_EXTERNAL_PULL_REQUEST_IID: '1',
      CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME: 'develop',
      CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_SHA: one,
    };
    expect(checked(checkOut(origin, 'topic'), env)).toEqual(['two']);
  });
});

describe('GitHub Actions', () => {
  test.each(['workflow_run', 'issue_comment', 'workflow_dispatch'])('%s checks what is checked out', (name) => {
    const { origin, later } = hostedProject();
    const env = github(origin, name, {}, { GITHUB_SHA: later, GITHUB_REF: 'refs/heads/main' });
    expect(checked(checkOut(origin, 'topic'), env)).toEqual(['one', 'two']);
    expect(checked(checkOut(origin, 'main'), env)).toEqual(['later']);
  });

  test('a tag on a checked commit is no failure, and one elsewhere is checked', () => {
    const { origin, base, two } = hostedProject();
    const tag = (after) => github(origin, 'push', { ref: 'refs/tags/v1', before: ZERO, after });
    const job = checkOut(origin, 'topic');
    expect(job.ccval(['--ci', '--fail-on-empty'], { env: tag(base) }).status).toBe(0);
    expect(checked(job, tag(two))).toEqual(['one', 'two']);
  });

  test.each(['GITEA_ACTIONS', 'FORGEJO_ACTIONS'])('under %s, WIP: marks a draft', (variable) => {
    const { origin, two, later } = hostedProject();
    const pull = { title: 'WIP: feat: title', head: { sha: two }, base: { sha: later, ref: 'main' } };
    const env = github(origin, 'pull_request', { pull_request: pull }, { [variable]: 'true' });
    expect(checked(checkOut(origin, 'topic'), env, '--pr-title')).toEqual(['one', 'title', 'two']);
  });
});

test.each([
  { gitlabMergeRequestId: '1', gitlabTargetBranch: 'main', gitlabMergeRequestTitle: 'Draft: feat: title' },
  {
    CHANGE_TARGET: 'main',
    CHANGE_URL: 'https://example.com/a/b/-/merge_requests/1',
    CHANGE_TITLE: 'Draft: feat: title',
  },
])("Jenkins' title of a GitLab draft is read without its mark", (variables) => {
  const env = { JENKINS_URL: 'https://ci.example.com', ...variables };
  expect(checked(checkOut(hostedProject().origin, 'topic'), env, '--pr-title')).toEqual(['one', 'title', 'two']);
});

test('a request that is merged or closed has nothing to check, also where its head is gone', () => {
  const { origin } = hostedProject();
  for (const env of [
    github(origin, 'pull_request', { pull_request: { state: 'closed', title: 'words', head: { sha: GONE } } }),
    { CI: 'woodpecker', CI_PIPELINE_EVENT: 'pull_request_closed', CI_COMMIT_SHA: GONE },
    { JENKINS_URL: 'https://ci.example.com', gitlabMergeRequestId: '1', gitlabMergeRequestState: 'merged' },
  ]) {
    expect(origin.ccval(['--ci', '--pr-title', '--fail-on-empty'], { env })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('merged or closed'),
    });
  }
});

test('trunk is known, and default-branch names any other', () => {
  const { origin, two } = withDevelop();
  origin.git('branch', '--move', 'main', 'trunk');
  const job = checkOut(origin, 'topic');
  const env = { TF_BUILD: 'True', BUILD_SOURCEVERSION: two, BUILD_SOURCEBRANCH: 'refs/heads/topic' };
  expect(checked(job, env)).toEqual(['one', 'two']);
  job.write('conventional-commits.yaml', 'default-branch: develop');
  expect(checked(job, env)).toEqual(['two']);
});

test('an unknown provider checks the tip, and cannot pass where the only base is the checked-out branch', () => {
  const { origin } = hostedProject();
  const env = { TEAMCITY_VERSION: '1' };
  expect(origin.ccval(['--ci'], { env })).toMatchObject({
    status: 6,
    stderr: expect.stringMatching(/TeamCity[\s\S]*fetch main as origin\/main/),
  });
  origin.store('just words');
  expect([origin, origin.clone('job')].map((job) => job.ccval(['--ci'], { env }).status)).toEqual([2, 2]);
});

test('with no target, only a long-lived branch of another name that lacks the head is a base', () => {
  const { origin, one, two } = hostedProject();
  origin.git('branch', 'earlier-copy', one);
  origin.git('branch', 'next', two);
  const env = PROVIDERS.CircleCI.request(two);
  expect(checked(checkOut(origin, 'topic'), env)).toEqual(['one', 'two']);
  origin.git('branch', 'develop', one);
  expect(checked(checkOut(origin, 'topic'), { ...env, CIRCLE_BRANCH: 'develop' })).toEqual(['one', 'two']);
});

test('with no old tip, a clone of depth 1 shows a last commit, but not what a merge brought', () => {
  const { origin, later, merge } = hostedProject();
  const job = () => checkOut(origin, 'main', { depth: 1, branches: true });
  expect(checked(job(), PROVIDERS.CircleCI.push(later))).toEqual(['later']);
  origin.git('reset', '--quiet', '--hard', merge);
  expect(job().ccval(['--ci'], { env: PROVIDERS.CircleCI.push(merge) }).status).toBe(6);
});

test("a tag that is checked out under the default branch's name is checked", () => {
  const { origin, two } = hostedProject();
  const env = { ...PROVIDERS.Woodpecker.push(two), CI_COMMIT_TAG: 'v1' };
  expect(checked(checkOutAs(origin, 'topic', 'main'), env)).toEqual(['two']);
});

test('a request that its target holds already has its last commit checked', () => {
  const { origin, two } = hostedProject();
  origin.git('branch', 'develop', two);
  expect(checked(checkOut(origin, 'topic'), PROVIDERS.Buildkite.request(two))).toEqual(['two']);
});

test("with no target branch in the clone, the made-up merge's first parent is the base", () => {
  const { origin, two } = hostedProject();
  const job = checkOut(origin, 'refs/pull/1/merge', { branches: false });
  expect(checked(job, PROVIDERS['Travis CI'].request(two))).toEqual(['one', 'two']);
});

test("a merge at a shallow clone's edge hides the parent that is in the range", () => {
  const { origin, later } = hostedProject();
  const job = checkOut(origin, 'refs/pull/1/merge', { depth: 1, branches: false });
  job.git('fetch', '--quiet', '--depth=1', `file://${origin.dir}`, 'main');
  expect(job.ccval(['--range', `${later}..HEAD`]).status).toBe(6);
});

test("a first push at the default branch's tip is everything, unless it is of another branch", () => {
  const { origin } = hostedProject();
  const job = checkOut(origin, 'main');
  const count = () => job.json(['--range', `${ZERO}..HEAD`]).summary.total;
  expect(count()).toBe(3);
  job.git('switch', '--quiet', '-c', 'new');
  expect(count()).toBe(0);
});

test('a first push of a branch that is not checked out leaves out the default branch', () => {
  const { origin, base } = hostedProject();
  const count = (tip) => origin.json(['--range', `${ZERO}..${tip}`]).summary.total;
  expect([count('topic'), count(base), count('main')]).toEqual([2, 0, 3]);
});

test('a whole range in a shallow clone passes, although HEAD is cut off elsewhere', () => {
  const { origin, base, two } = hostedProject();
  origin.git('checkout', '--quiet', '--orphan', 'other');
  origin.store(...Array(5).fill('chore: other'));
  const job = checkOut(origin, 'other', { depth: 3, branches: true });
  expect(job.json(['--range', `${base}..${two}`])).toMatchObject({ status: 0, summary: { total: 2 } });
});

test("--cleanup on history takes git's comment character", () => {
  const { origin } = hostedProject();
  origin.store('; note\nfix: x');
  origin.git('config', 'core.commentChar', ';');
  expect([[], ['--cleanup', 'strip']].map((flags) => origin.ccval(['--range', 'HEAD', ...flags]).status)).toEqual([
    2, 0,
  ]);
});

test('git replace hides no commit', () => {
  const { origin, later } = hostedProject();
  origin.git('replace', origin.store('just words'), later);
  expect(origin.ccval(['--range', `${later}..HEAD`]).status).toBe(2);
});

test('"-- --stdin" checks the piped revisions, and never HEAD in their place', () => {
  const { origin, one, two } = hostedProject();
  const { results } = origin.json(['--', '--stdin'], { input: `\n${two}\r\n^${one}\n` });
  expect(results.map(({ source }) => source.sha)).toEqual([two]);
  expect(origin.ccval(['--', '--stdin']).status).toBe(4);
  expect(origin.ccval(['--', '--stdin'], { input: 'nowhere\n' }).status).toBe(6);
});

test('a git in the current folder is never run', () => {
  const { origin } = hostedProject();
  origin.write('git', '#!/bin/sh\n: > ran\n', 0o755);
  expect(origin.ccval(['--range', 'HEAD'], { env: { PATH: `.::${origin.env.PATH}` } }).status).toBe(0);
  expect(origin.has('ran')).toBe(false);
});

test("on Jenkins, a fork's branches exclude nothing, and blame nothing on the request", () => {
  const { origin, two } = hostedProject();
  const fork = origin.clone('fork');
  fork.git('reset', '--quiet', '--hard', two);
  const job = checkOut(fork, 'main');
  const env = { JENKINS_URL: 'x', CHANGE_ID: '1', CHANGE_TARGET: 'main', CHANGE_FORK: 'li', GIT_COMMIT: two };
  const fromCloud = { ...env, CHANGE_URL: 'https://bitbucket.org/a/b/pull-requests/1' };
  expect(job.ccval(['--ci'], { env: fromCloud }).status).toBe(6);
  job.git('fetch', '--quiet', origin.dir, 'main:refs/remotes/upstream/main');
  expect([checked(job, env), checked(job, fromCloud)]).toEqual(Array(2).fill(['one', 'two']));
});
