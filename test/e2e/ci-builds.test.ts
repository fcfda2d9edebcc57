// Runs that follow one another: pushes, cancelled runs and rebuilds.
import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { obey } from '../helpers/advice';
import { checkOut, hostedProject } from '../helpers/git-host';
import { repository } from '../helpers/sandbox';
import { generatedCommits } from '../helpers/via';

/** The variables for a run of `head`, from the branch's earlier runs, as each provider's source picks them. */
const BUILDERS = {
  Jenkins: (head, branch, runs) => ({
    JENKINS_URL: 'https://ci.example.com',
    GIT_COMMIT: head,
    BRANCH_NAME: branch,
    GIT_PREVIOUS_COMMIT: runs.at(-1)?.head,
    GIT_PREVIOUS_SUCCESSFUL_COMMIT: runs.findLast(({ status }) => status === 'success')?.head,
  }),
  Woodpecker: (head, branch, runs) => ({
    CI: 'woodpecker',
    CI_PIPELINE_EVENT: 'push',
    CI_COMMIT_SHA: head,
    CI_COMMIT_BRANCH: branch,
    CI_REPO_DEFAULT_BRANCH: 'main',
    CI_PREV_COMMIT_SHA: runs.at(-1)?.head,
    CI_PREV_PIPELINE_STATUS: runs.at(-1)?.status,
    CI_PREV_PIPELINE_EVENT: runs.at(-1)?.event,
  }),
};

/** One branch, and a runner whose clone has it. */
function pipeline(provider, branch) {
  const job = repository();
  job.git('update-ref', 'refs/remotes/origin/main', job.store('chore: root'));
  job.git('switch', '--quiet', '--detach');
  const runs = [];
  const run = (head) => {
    const { status, stderr } = job.ccval(['--ci'], { env: BUILDERS[provider](head, branch, runs) });
    runs.push({ head, event: 'push', status: status === 0 ? 'success' : 'failure' });
    return { status, stderr };
  };
  const push = (...messages) => {
    const head = job.store(...messages);
    job.git('update-ref', `refs/remotes/origin/${branch}`, head);
    return head;
  };
  return { job, runs, run, push };
}

const { FUZZ_SEED = 2026 } = process.env;
const step = fc.record({
  areBad: fc.array(fc.constantFrom(false, false, true), { minLength: 1, maxLength: 3 }),
  // A failure may come from a step before ccval's.
  ending: fc.constantFrom('finished', 'finished', 'killed', 'failure', 'running'),
  rebuild: fc.option(fc.nat(9), { freq: 2 }),
  isWiped: fc.constantFrom(false, false, true),
});

describe.each(Object.keys(BUILDERS))('%s', (provider) => {
  test.each(['main', 'topic'])('on %s, no run is green while a bad commit is unreported', (branch) => {
    const stories = fc.sample(fc.array(step, { minLength: 3, maxLength: 5 }), {
      seed: Number(FUZZ_SEED) + branch.length,
      numRuns: generatedCommits(5),
    });
    for (const story of stories) {
      const { job, runs, run, push } = pipeline(provider, branch);
      const pushes = [];
      const bad = [];
      let reported = '';
      const build = (built) => {
        const { status, stderr } = run(built.head);
        reported += stderr;
        const unreported = built.bad.filter((sha) => !reported.includes(sha.slice(0, 7)));
        expect([[0, 2].includes(status), status === 0 ? unreported : []], JSON.stringify(story)).toEqual([true, []]);
        if (built.status === 2) expect(status, JSON.stringify(story)).toBe(2);
        built.status ??= status;
      };
      for (const { areBad, ending, rebuild, isWiped } of story) {
        for (const isBad of areBad) {
          const sha = push(isBad ? 'just words' : 'fix: a');
          if (isBad) bad.push(sha);
        }
        pushes.push({ head: job.git('rev-parse', 'HEAD'), bad: [...bad] });
        if (isWiped || provider === 'Woodpecker') rmSync(job.path('.git/ccval'), { recursive: true, force: true });
        if (ending === 'finished') build(pushes.at(-1));
        else runs.push({ head: pushes.at(-1).head, event: 'push', status: ending });
        if (rebuild !== null) build(pushes[rebuild % pushes.length]);
      }
    }
  });

  test('after a run that passed, only what is new is checked', () => {
    const { job, run, push } = pipeline(provider, 'main');
    run(push('fix: a'));
    rmSync(job.path('.git/ccval'), { recursive: true });
    expect(run(push('fix: b', 'fix: c')).stderr).toContain('2 commits in');
  });
});

test('in a clone that is kept, a bad commit on the default branch fails its own build and rebuild alone', () => {
  const { run, push } = pipeline('Jenkins', 'main');
  const [first, red] = [push('fix: a'), push('just words', 'fix: b')];
  const heads = [first, red, red, push('fix: c'), red];
  expect([...heads, heads[3]].map((head) => run(head).status)).toEqual([0, 2, 2, 0, 2, 0]);
});

test("Woodpecker's last pipeline counts only if it was a push", () => {
  const { runs, run, push } = pipeline('Woodpecker', 'main');
  runs.push({ head: push('just words'), event: 'cron', status: 'success' });
  expect(run(push('fix: a')).status).toBe(2);
});

test.each([
  ['Drone', (sha) => ({ DRONE: 'true', DRONE_COMMIT_SHA: sha, DRONE_BRANCH: 'topic', DRONE_REPO_BRANCH: 'main' })],
  ['Woodpecker', (sha) => BUILDERS.Woodpecker(sha, 'topic', [])],
])("%s's clone of one branch gets the fetch, and then a verdict on that branch alone", (_, variables) => {
  const { origin, two } = hostedProject();
  const job = checkOut(origin, 'topic', { branches: false });
  const { status, stderr } = job.ccval(['--ci'], { env: variables(two) });
  expect(status).toBe(6);
  obey(job, stderr, /git fetch/);
  expect(job.json(['--ci'], { env: variables(two) }).summary.total).toBe(2);
});

test("Buildkite's old origin/main blames no branch for it, and no build of main for an earlier one", () => {
  const { origin } = hostedProject();
  const job = origin.clone('job');
  origin.store('words on main');
  const tip = origin.store('fix: on main');
  origin.git('switch', '--quiet', '-c', 'rebased');
  const build = (sha, branch) => {
    job.git('fetch', '--quiet', 'origin', sha);
    return { env: { BUILDKITE: 'true', BUILDKITE_COMMIT: sha, BUILDKITE_BRANCH: branch } };
  };
  expect(job.ccval(['--ci'], build(tip, 'main')).status).toBe(0);
  const options = build(origin.store('fix: mine'), 'rebased');
  const { status, stderr } = job.ccval(['--ci'], options);
  expect([status, stderr.includes('--reword')]).toEqual([6, false]);
  obey(job, stderr, /git fetch/);
  expect(job.ccval(['--ci'], options).status).toBe(0);
  expect(job.ccval(['--ci'], build(origin.store('my words'), 'rebased')).status).toBe(2);
});
