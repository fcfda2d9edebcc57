import { expect } from 'vitest';
import { colleaguePushes, describeAdvice, obey, ownCall, printed } from '../helpers/advice';

const RANGE = ['--range', 'main..HEAD'];
const REWORD = [...RANGE, '--reword', '--fix'];
const isDetached = (state) => state.includes('detached');
const remoteOf = (repo) => repo.git('remote');
const onRemote = (repo, branch) => repo.at(`${repo.top}/remote.git`).git('log', '--format=%s', `main..${branch}`);

/** A new branch with a failing commit, pushed. */
function pushedFault(repo) {
  repo.git('switch', '--quiet', '-c', 'mine');
  repo.store('Fix: mine.');
  repo.git('push', '--quiet', '--set-upstream', remoteOf(repo), 'mine');
}

/** A clone of one branch, with the remote's name and the HEAD that `repo` has. */
function cloneLike(repo, state, ...options) {
  const job = repo.at(`${repo.top}/remote.git`).clone('job', '--origin', remoteOf(repo), '--single-branch', ...options);
  if (isDetached(state)) job.git('switch', '--quiet', '--detach');
  return job;
}

describeAdvice({
  rewordRange(repo, state) {
    repo.store('fix:a', 'fix: b');
    const { stderr } = repo.ccval(RANGE);
    if (isDetached(state)) return expect(stderr).not.toContain('--reword');
    obey(repo, stderr, ownCall(/.* --reword/), repo.editor('fix: a', { replace: true }));
    expect(repo.ccval(RANGE).status).toBe(0);
  },
  checkRange(repo, state) {
    repo.git('push', '--quiet', remoteOf(repo), `${repo.store('old words')}:refs/heads/develop`);
    repo.store('fix: a');
    const { stderr } = repo.ccval(RANGE);
    if (isDetached(state)) return expect(printed(stderr, ownCall())).toEqual([]);
    expect(obey(repo, stderr, ownCall()).stderr).toContain('1 commit in');
  },
  foldFixups(repo, state) {
    repo.git('add', repo.write('a', 'a'));
    repo.store('fix: a');
    repo.git('add', repo.write('b', 'b'));
    repo.store('fixup! fix: a');
    repo.write('a', 'not committed');
    const { stderr } = repo.ccval(RANGE);
    if (isDetached(state)) return expect(printed(stderr, /git /)).toEqual([]);
    obey(repo, stderr, /git rebase/, { env: { GIT_SEQUENCE_EDITOR: ':' } });
    expect([repo.ccval(RANGE).status, repo.git('show', '--name-only', '--format=%s')]).toEqual([0, 'fix: a\n\na\nb']);
  },
  moveBranch(repo) {
    pushedFault(repo);
    const old = repo.git('rev-parse', 'HEAD');
    const { stderr } = repo.ccval(REWORD);
    repo.git('switch', '--quiet', '-c', 'later');
    const later = repo.store('fix: later');
    obey(repo, stderr, /git update-ref/);
    expect(repo.git('rev-parse', 'mine', 'HEAD')).toBe(`${old}\n${later}`);
  },
  replaceOnRemote(repo) {
    pushedFault(repo);
    repo.git('tag', 'mine', 'main');
    obey(repo, repo.ccval(REWORD).stderr, /git push/);
    expect(onRemote(repo, 'mine')).toMatch(/^fix: mine\n/);
  },
  takeInCommits(repo) {
    pushedFault(repo);
    colleaguePushes(repo, 'mine');
    repo.git('fetch', '--quiet');
    const { stderr } = repo.ccval(REWORD);
    expect(printed(stderr, /git push/)).toEqual([]);
    obey(repo, stderr, /git cherry-pick/);
    expect(onRemote(repo, 'mine')).toMatch(/^feat: add their work\nfix: mine\n/);
  },
  fetchBranch(repo, state) {
    const job = cloneLike(repo, state, '--branch', 'topic');
    const env = { BUILDKITE: 'true', BUILDKITE_PULL_REQUEST: '1', BUILDKITE_PULL_REQUEST_BASE_BRANCH: 'main' };
    obey(job, job.ccval(['--ci'], { env }).stderr, /git fetch/);
    expect(job.ccval(['--ci'], { env }).status).toBe(0);
  },
  fetchCommit(repo, state) {
    const job = cloneLike(repo, state);
    const head = repo.git('rev-parse', 'topic');
    const env = { TF_BUILD: 'True', SYSTEM_PULLREQUEST_TARGETBRANCH: 'main', SYSTEM_PULLREQUEST_SOURCECOMMITID: head };
    obey(job, job.ccval(['--ci'], { env }).stderr, /git fetch/);
    expect(job.json(['--ci'], { env }).summary.valid).toBe(1);
  },
  fetchAllHistory(repo, state) {
    const job = cloneLike(repo, state, '--branch', 'topic', '--depth=1');
    const args = ['-r', job.dir, '--range', `${remoteOf(repo)}/main..HEAD`];
    obey(repo, repo.ccval(args).stderr, /git -C \S+ fetch/);
    expect(repo.ccval(args).status).toBe(0);
  },
});
