import { describe, expect, test } from 'vitest';
import { checked, checkOut, expectCutShort, GONE, hostedProject, ZERO } from '../helpers/git-host';

describe('GitHub Actions', () => {
  const event = (origin, name, payload, more) => ({
    GITHUB_ACTIONS: 'true',
    GITHUB_EVENT_NAME: name,
    GITHUB_EVENT_PATH: origin.write('../event.json', { repository: { default_branch: 'main' }, ...payload }),
    ...more,
  });
  const pullRequest = ({ origin, two, later, merge }, title = 'feat: title', name = 'pull_request') =>
    event(
      origin,
      name,
      { pull_request: { title, head: { sha: two }, base: { sha: later, ref: 'main' } } },
      { GITHUB_SHA: merge },
    );
  const push = (origin, branch, before, after) =>
    event(origin, 'push', { ref: `refs/heads/${branch}`, before, after, deleted: after === ZERO });

  test("a pull request is its head's commits, not the made-up merge", () => {
    const repo = hostedProject();
    const job = checkOut(repo.origin, 'refs/pull/1/merge');
    expect(checked(job, pullRequest(repo))).toEqual(['one', 'two']);
    expect(checked(job, pullRequest(repo), '--pr-title')).toEqual(['one', 'title', 'two']);
  });

  test('a bad title fails, as an annotation with the readable text kept', () => {
    const repo = hostedProject();
    const { status, stdout, stderr } = checkOut(repo.origin, 'refs/pull/1/merge').ccval(['--ci', '--pr-title'], {
      env: pullRequest(repo, 'Some words'),
    });
    expect(status).toBe(2);
    expect(stdout).toMatch(/^::error title=pull request title/);
    expect(stderr).toContain(
      `checking ${repo.later.slice(0, 7)}..${repo.two.slice(0, 7)} (GitHub Actions, the commits of the pull request)`,
    );
    expect(stderr).toContain('and the title: 2 passed, 1 could not be parsed');
  });

  test('a shallow checkout fails until it holds the whole pull request', () => {
    const repo = hostedProject();
    for (const depth of [1, 2]) {
      expectCutShort(checkOut(repo.origin, 'refs/pull/1/merge', { depth }), pullRequest(repo), 'fetch-depth: 0');
    }
    expect(checked(checkOut(repo.origin, 'refs/pull/1/merge', { depth: 3 }), pullRequest(repo))).toEqual([
      'one',
      'two',
    ]);
  });

  test('pull_request_target, which checks out the base, does not pass for the pull request', () => {
    const repo = hostedProject();
    const job = checkOut(repo.origin, 'main', { branches: false });
    expectCutShort(job, pullRequest(repo, 'fix: x', 'pull_request_target'), 'is not in this clone');
  });

  test('a pull request that is already merged is still checked on a re-run', () => {
    const repo = hostedProject();
    repo.origin.git('update-ref', 'refs/heads/main', repo.merge);
    expect(checked(checkOut(repo.origin, 'refs/pull/1/merge'), pullRequest(repo))).toEqual(['one', 'two']);
  });

  test('a merge queue entry', () => {
    const { origin, later, merge } = hostedProject();
    const env = event(origin, 'merge_group', {
      merge_group: { head_sha: merge, base_sha: later, base_ref: 'refs/heads/main' },
    });
    expect(checked(checkOut(origin, 'refs/pull/1/merge'), env, '--pr-title')).toEqual(['one', 'skipped', 'two']);
  });

  test('a push, a first push and a force push all check the whole branch, as the last run may have been cancelled', () => {
    const { origin, one, two } = hostedProject();
    const job = checkOut(origin, 'topic');
    expect(checked(job, push(origin, 'topic', one, two))).toEqual(['one', 'two']);
    expect(checked(job, push(origin, 'develop', one, two))).toEqual(['two']);
    expect(checked(job, push(origin, 'topic', ZERO, two))).toEqual(['one', 'two']);
    expect(checked(job, push(origin, 'topic', GONE, two))).toEqual(['one', 'two']);
  });

  test("a push does not answer for the default branch's commits that it took in", () => {
    const { origin, two, merge } = hostedProject();
    expect(checked(checkOut(origin, 'refs/pull/1/merge'), push(origin, 'topic', two, merge))).toEqual([
      'one',
      'skipped',
      'two',
    ]);
  });

  test('a title is final, so "fixup!" fails there', () => {
    const repo = hostedProject();
    const env = pullRequest(repo, 'fixup! fix: one');
    expect(checkOut(repo.origin, 'refs/pull/1/merge').ccval(['--ci', '--pr-title'], { env }).status).toBe(1);
  });

  test('on the default branch, a first push and a force push go back to the root', () => {
    const { origin, later } = hostedProject();
    const job = checkOut(origin, 'main');
    for (const before of [ZERO, GONE]) {
      expect(checked(job, push(origin, 'main', before, later))).toEqual(['base', 'later', 'root']);
    }
  });

  test('a shallow checkout fails until it holds the whole push', () => {
    const { origin, base, two } = hostedProject();
    for (const before of [base, ZERO]) {
      expectCutShort(checkOut(origin, 'topic', { depth: 1 }), push(origin, 'topic', before, two), 'fetch-depth: 0');
    }
    expect(checked(checkOut(origin, 'topic', { depth: 3, branches: true }), push(origin, 'topic', base, two))).toEqual([
      'one',
      'two',
    ]);
  });

  test('a deleted branch has nothing to check', () => {
    const { origin, two } = hostedProject();
    expect(
      checkOut(origin, 'main').ccval(['--ci', '--fail-on-empty'], { env: push(origin, 'topic', two, ZERO) }),
    ).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('the branch was deleted'),
    });
  });

  test('an event that cannot be read is an error', () => {
    const { origin } = hostedProject();
    expect(origin.ccval(['--ci'], { env: event(origin, 'push', {}, { GITHUB_EVENT_PATH: 'nowhere' }) }).status).toBe(5);
    expect(origin.ccval(['--ci'], { env: event(origin, 'pull_request', {}) }).status).toBe(5);
  });
});

describe('GitLab CI', () => {
  const common = { GITLAB_CI: 'true', CI_DEFAULT_BRANCH: 'main' };
  const mergeRequest = ({ base, two }) => ({
    ...common,
    CI_PIPELINE_SOURCE: 'merge_request_event',
    CI_COMMIT_SHA: two,
    CI_COMMIT_BEFORE_SHA: ZERO,
    CI_MERGE_REQUEST_IID: '1',
    CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
    CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: '',
    CI_MERGE_REQUEST_TARGET_BRANCH_NAME: 'main',
    CI_MERGE_REQUEST_TITLE: 'Draft: feat: title',
  });

  test('a merge request, and its merged results', () => {
    const repo = hostedProject();
    const job = checkOut(repo.origin, 'topic', { branches: false });
    expect(checked(job, mergeRequest(repo), '--pr-title')).toEqual(['one', 'title', 'two']);
    const merged = { ...mergeRequest(repo), CI_COMMIT_SHA: repo.merge, CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: repo.two };
    expect(checked(checkOut(repo.origin, 'refs/pull/1/merge'), merged)).toEqual(['one', 'two']);
  });

  test('a shallow clone', () => {
    const repo = hostedProject();
    expectCutShort(checkOut(repo.origin, 'topic', { depth: 1 }), mergeRequest(repo), 'GIT_DEPTH: 0');
    expect(checked(checkOut(repo.origin, 'topic', { depth: 3 }), mergeRequest(repo))).toEqual(['one', 'two']);
  });

  test('a push, a first push, and a schedule, whose all-zero SHA is no first push', () => {
    const { origin, one, two, later } = hostedProject();
    const job = checkOut(origin, 'topic');
    const env = {
      ...common,
      CI_PIPELINE_SOURCE: 'push',
      CI_COMMIT_SHA: two,
      CI_COMMIT_BRANCH: 'topic',
      CI_COMMIT_BEFORE_SHA: ZERO,
    };
    expect(checked(job, { ...env, CI_COMMIT_BEFORE_SHA: one })).toEqual(['one', 'two']);
    expect(checked(job, env, '--pr-title')).toEqual(['one', 'two']);
    expect(
      checked(job, { ...env, CI_PIPELINE_SOURCE: 'schedule', CI_COMMIT_SHA: later, CI_COMMIT_BRANCH: 'main' }),
    ).toEqual(['later']);
  });
});

describe.each([
  {
    name: 'Bitbucket Pipelines',
    setting: 'depth: full',
    push: (sha, branch) => ({ BITBUCKET_BUILD_NUMBER: '7', BITBUCKET_COMMIT: sha, BITBUCKET_BRANCH: branch }),
    request: ({ two, later }) => ({
      BITBUCKET_BUILD_NUMBER: '7',
      BITBUCKET_COMMIT: two.slice(0, 12),
      BITBUCKET_PR_DESTINATION_BRANCH: 'main',
      BITBUCKET_PR_DESTINATION_COMMIT: later.slice(0, 12),
    }),
  },
  {
    name: 'Azure Pipelines',
    setting: 'fetchDepth: 0',
    push: (sha, branch) => ({ TF_BUILD: 'True', BUILD_SOURCEVERSION: sha, BUILD_SOURCEBRANCH: `refs/heads/${branch}` }),
    request: ({ two, merge }) => ({
      TF_BUILD: 'True',
      BUILD_SOURCEVERSION: merge,
      SYSTEM_PULLREQUEST_SOURCECOMMITID: two,
      SYSTEM_PULLREQUEST_TARGETBRANCH: 'refs/heads/main',
    }),
  },
])('$name', ({ setting, push, request }) => {
  test('a pull request, whose title it does not give', () => {
    const repo = hostedProject();
    const job = checkOut(repo.origin, 'refs/pull/1/merge');
    expect(checked(job, request(repo))).toEqual(['one', 'two']);
    expect(job.ccval(['--ci', '--pr-title'], { env: request(repo) })).toMatchObject({
      status: 4,
      stderr: expect.stringContaining('--title'),
    });
  });

  test('a shallow clone', () => {
    const repo = hostedProject();
    expectCutShort(checkOut(repo.origin, 'refs/pull/1/merge', { depth: 2 }), request(repo), setting);
    expectCutShort(checkOut(repo.origin, 'topic', { depth: 1 }), push(repo.two, 'topic'), setting);
  });

  test('a push to a branch, and a merge on the default one', () => {
    const { origin, two, merge } = hostedProject();
    expect(checked(checkOut(origin, 'topic'), push(two, 'topic'))).toEqual(['one', 'two']);
    origin.git('update-ref', 'refs/heads/main', merge);
    expect(checked(checkOut(origin, 'main'), push(merge, 'main'))).toEqual(['one', 'skipped', 'two']);
  });
});

describe('elsewhere', () => {
  test('whatever is not yet on the default branch, by any name', () => {
    const { origin } = hostedProject();
    origin.git('branch', '--move', 'main', 'trunk');
    const clone = origin.clone('clone');
    expect(checked(clone, {})).toEqual(['later']);
    clone.git('checkout', '--quiet', 'topic');
    expect(checked(clone, {})).toEqual(['one', 'two']);
  });

  test('with no default branch here, the fetch to run; with no remote either, everything', () => {
    const { origin } = hostedProject();
    const job = checkOut(origin, 'topic', { branches: false });
    expectCutShort(job, {}, 'git fetch origin');
    job.git('remote', 'remove', 'origin');
    expect(checked(job, {})).toEqual(['base', 'one', 'root', 'two']);
    expectCutShort(checkOut(origin, 'topic', { depth: 1 }), {}, 'git fetch --unshallow');
  });

  test('a partial clone is not made to fetch', () => {
    const { origin } = hostedProject();
    origin.git('config', 'uploadpack.allowFilter', 'true');
    const clone = origin.clone('clone', '--filter=blob:none');
    const unfetched = origin.store('fix: unfetched');
    expect(clone.ccval(['--range', unfetched]).status).toBe(6);
    expect(clone.git('cat-file', '--batch-all-objects', '--batch-check')).not.toContain(unfetched);
  });
});
