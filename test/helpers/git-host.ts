import { expect } from 'vitest';
import { HAS_GIT_3_DEFAULTS, repository } from './sandbox';

export const ZERO = '0'.repeat(40);
export const GONE = 'dead'.repeat(HAS_GIT_3_DEFAULTS ? 16 : 10);

/**
 *     root ── base ── later ── merge     main is at `later`; the provider made up `merge`
 *               └── one ── two ──┘       topic
 */
export function hostedProject() {
  const origin = repository();
  const root = origin.store('chore: root');
  const base = origin.store('chore: base');
  origin.git('checkout', '--quiet', '-b', 'topic');
  const one = origin.store('fix: one');
  const two = origin.store('fix: two');
  origin.git('checkout', '--quiet', 'main');
  const later = origin.store('chore: later');
  const merge = origin.git('commit-tree', '-p', later, '-p', two, '-m', 'made up', 'HEAD^{tree}');
  origin.git('update-ref', 'refs/pull/1/merge', merge);
  return { origin, root, base, one, two, later, merge };
}

let jobs = 0;

/** As a runner does it: a detached head, no local branch and no origin/HEAD. A shallow one fetches that ref alone. */
export function checkOut(origin, ref, { depth, branches = !depth } = {}) {
  const job = origin.at(`../job-${jobs++}`);
  job.git('init', '--quiet', '--initial-branch=unborn');
  job.git('remote', 'add', 'origin', `file://${origin.dir}`);
  const refspecs = [`+${ref}:refs/job`, ...(branches ? ['+refs/heads/*:refs/remotes/origin/*'] : [])];
  job.git('fetch', '--quiet', ...(depth ? [`--depth=${depth}`] : []), `file://${origin.dir}`, ...refspecs);
  job.git('checkout', '--quiet', '--detach', 'refs/job');
  return job;
}

export function checked(job, env, ...flags) {
  const { results, stderr } = job.json(['--ci', ...flags], { env });
  expect(stderr).toMatch(/^ccval: checking .+ \(.+\)\n$/);
  return results.map(({ commit, status }) => commit?.description ?? status).sort();
}

export function expectCutShort(job, env, setting) {
  expect(job.ccval(['--ci'], { env })).toMatchObject({ status: 6, stderr: expect.stringContaining(setting) });
}
